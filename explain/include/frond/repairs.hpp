#pragma once

// The ways in which a model is infeasible, and the ways out. Like the questions of why.hpp, these
// leave the posted constraints and the objective as they were.

#include <frond/bindings.hpp>
#include <frond/explanation.hpp>

#include <chrono>
#include <cstddef>
#include <functional>
#include <iosfwd>
#include <optional>
#include <stop_token>
#include <vector>

namespace frond {

/// At the time limit or a stop request, the answer holds the conflicts found so far.
struct ConflictOptions {
    /// The most conflicts to find.
    std::size_t limit = 3;
    std::optional<std::chrono::duration<double>> timeLimit{};
    std::stop_token stopToken{};
};

/// The answer of `conflicts`.
struct Conflicts {
    /// All different, and minimal but for a last one that was cut short. If the declared domains
    /// and the permanent constraints alone are infeasible, there is one, and it names nothing.
    std::vector<Explanation> found;
    /// Whether it is proved that there are no others. With none found, the model is feasible.
    bool isExhaustive = false;
};

/// Minimal sets of constraints that cannot hold together.
Conflicts conflicts(Model& model, const ConflictOptions& options = {});

/// At the time limit or a stop request, the answer holds the repairs found so far.
struct RepairOptions {
    /// The most repairs to find.
    std::size_t limit = 3;
    std::optional<std::chrono::duration<double>> timeLimit{};
    std::stop_token stopToken{};
    /// The price of retracting a constraint, within `1..2^40`; by default 1.
    std::function<Value(const ConstraintId&)> cost{};
    /// If there are any, a repair drops only these, such as a person's picks in the order of their
    /// making. Without a `cost`, of two repairs the one that keeps the earlier of these comes
    /// first. Those that are not posted are passed over.
    std::vector<ConstraintId> preferred{};
    /// Whether to work out `Repairs::moves` too.
    bool movesLimits = false;
};

/// Constraints whose retraction is enough, none of which could stay. Indirect constraints that
/// leave with their premises are neither listed nor paid for.
struct Repair {
    /// In order of posting. Empty if nothing needs repair.
    std::vector<ConstraintId> constraints;
    /// One for each of `constraints`.
    std::vector<Citation> citations;
    /// The sum of `RepairOptions::cost` over them.
    Value cost = 0;
    /// A solution of the constraints that remain.
    Result solution;
};

/// A number of a constraint, such as the 8 of `sum(x) <= 8`, and what it must become.
struct MovedLimit {
    ConstraintId id;
    Citation citation;
    Value from = 0;
    Value to = 0;
};

/// A repair that drops nothing. It moves the limits of some constraints that are alike: instances
/// of one line of a file, or constraints with one label.
struct LimitRepair {
    /// In order of posting.
    std::vector<MovedLimit> limits{};
    /// How many constraints are alike, moved or not.
    std::size_t alike = 1;
    /// Whether it is proved that the largest move is the least, and given that, their sum.
    bool isLeast = false;
    /// A solution under the new limits.
    Result solution{};
};

/// The answer of `repairs`.
struct Repairs {
    /// Cheapest first, and then in order of posting. No repair that is missing is cheaper than the
    /// last. But see `RepairOptions::preferred`.
    std::vector<Repair> found;
    /// Whether it is proved that there are no others. With none found, the declared domains and
    /// the permanent constraints alone stand in the way.
    bool isExhaustive = false;
    /// With `RepairOptions::movesLimits`, as many as `limit` at most.
    std::vector<LimitRepair> moves{};
    /// Whether `RepairOptions::preferred` was given, so that all this speaks of those alone.
    bool dropsOnlyPreferred = false;
};

/// The ways to make the model feasible. Throws `Error` for a cost out of range.
Repairs repairs(Model& model, const RepairOptions& options = {});
/// The ways to give the model a solution in which `wish`, such as `x == 3`, holds.
Repairs repairs(Model& model, const Constraint& wish, const RepairOptions& options = {});

/// These write the answer for a person.
std::ostream& operator<<(std::ostream& out, const Conflicts& conflicts);
std::ostream& operator<<(std::ostream& out, const Repairs& repairs);

/// One JSON object, on one line, with the keys that docs/explaining.md lists.
std::string toJson(const Repairs& repairs);

} // namespace frond

namespace frond::detail {

template <>
inline constexpr auto firstMembers<RepairOptions> =
    std::tuple{&RepairOptions::limit, &RepairOptions::timeLimit, &RepairOptions::stopToken,
               &RepairOptions::cost};
template <>
inline constexpr auto firstMembers<Repairs> = std::tuple{&Repairs::found, &Repairs::isExhaustive};

} // namespace frond::detail
