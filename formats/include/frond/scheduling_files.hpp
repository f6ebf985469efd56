#pragma once

// The files of docs/scheduling-files.md.

#include <frond/plan.hpp>
#include <frond/source.hpp>

namespace frond::scheduling {

/// The longest texts that `readProblem` and `readPlan` take.
inline constexpr std::size_t maxProblemFileBytes = std::size_t{8} << 20;
inline constexpr std::size_t maxPlanFileBytes = std::size_t{64} << 20;

/// The forms of a problem's file.
enum class FileForm {
    Sheet,           ///< A planner's table, with a row for each step of each job.
    JobShop,         ///< Pairs of machine and time, or Taillard's two matrices.
    FlexibleJobShop, ///< As Brandimarte (1993) published it.
    Psplib,          ///< `.sm` (Kolisch and Sprecher 1997).
    Patterson,       ///< `.rcp`.
};

/// What `readProblem` gives.
struct ProblemFile {
    /// Its aim is the lateness if a job has a due date.
    Problem problem{};
    FileForm form = FileForm::Sheet;
    /// What the user should hear of, such as columns that were ignored.
    std::vector<std::string> notes{};
};

/// Without `form`, it is told by the content, and failing that by the name's extension. Throws
/// `InputError` for a file that is malformed or open to two readings.
ProblemFile readProblem(const Source& source, std::optional<FileForm> form = {});

/// The stored form of a plan, which every later release reads. Bytes of names that are not UTF-8
/// become U+FFFD.
std::string toJson(const Plan& plan);
/// Reads what `toJson` wrote. Throws `InputError`.
Plan readPlan(const Source& source);

/// A row for each task, for a spreadsheet. A name that could pass for a formula gets a `'` first.
std::string toCsv(const Plan& plan);

} // namespace frond::scheduling
