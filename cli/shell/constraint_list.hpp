#pragma once

#include <frond/explanation.hpp>

#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace frond::cli {

/// Answers name picks rather than rules, and repairs drop them.
enum class Role { Rule, Pick };

/// The constraints that a user may name, posted or retracted.
class ConstraintList {
public:
    void add(const ConstraintId& id, const Citation& citation, Role role = Role::Rule);
    /// Takes the citation that it was added with.
    void removeLast(const Citation& citation);

    /// In order of posting. `#1` is the first.
    [[nodiscard]] const std::vector<ConstraintId>& all() const { return ids_; }
    /// Those that the user means by `#3`, a label or `file:line`; the last two may be followed by
    /// `with` and loop values. Labels may be in quotes.
    [[nodiscard]] std::vector<ConstraintId> called(std::string_view text) const;
    /// `label` if no constraint has it, or else `Error`; without one, `c1`, `c2`, ..., or `pick1`,
    /// `pick2`, ...
    [[nodiscard]] std::string freshLabel(const std::optional<std::string>& label, Role role) const;
    /// In the order of their making.
    [[nodiscard]] const std::vector<ConstraintId>& picks() const { return picks_; }

private:
    [[nodiscard]] std::vector<std::string> namesOfLast(const Citation& citation) const;

    std::vector<ConstraintId> ids_;
    std::vector<ConstraintId> picks_;
    std::unordered_map<std::string, std::vector<ConstraintId>> byName_;
};

} // namespace frond::cli
