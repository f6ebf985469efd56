#pragma once

#include <frond/constraint.hpp>

#include <iosfwd>
#include <string>
#include <vector>

namespace frond {

namespace detail {
struct ExplanationAccess;
}

enum class Verdict {
    Holds,   ///< The constraints named imply the claim.
    Refuted, ///< A solution shows the claim false.
    Unknown, ///< Not settled with the effort spent.
};

/// The answer to a question. It owns its data, and outlives later changes and the model itself.
class Explanation {
public:
    [[nodiscard]] Verdict verdict() const { return verdict_; }
    [[nodiscard]] bool holds() const { return verdict_ == Verdict::Holds; }
    /// Constraints that imply the claim, given the declared domains and the permanent constraints,
    /// in order of posting. Empty unless the claim holds.
    [[nodiscard]] std::vector<ConstraintId> constraints() const { return constraints_; }

    /// Writes the answer for a person, with the user's names and labels.
    friend std::ostream& operator<<(std::ostream& out, const Explanation& explanation);

private:
    friend struct detail::ExplanationAccess;

    Verdict verdict_ = Verdict::Unknown;
    std::vector<ConstraintId> constraints_;
    std::string headline_;
    std::vector<std::string> descriptions_;
};

} // namespace frond
