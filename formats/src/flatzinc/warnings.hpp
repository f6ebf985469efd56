#pragma once

#include "flatzinc/syntax.hpp"

#include <unordered_set>

namespace frond::detail::flatzinc {

/// Collects a warning for each annotation that is ignored, once for each name.
class Warnings {
public:
    explicit Warnings(const Source& source) : source_(source) {}

    void ignore(const Expr& annotation);
    /// Ignores the annotations of a variable or a constraint that MiniZinc does not define.
    void check(const Annotated& item);
    [[nodiscard]] const std::vector<std::string>& messages() const { return messages_; }

private:
    const Source& source_;
    std::unordered_set<std::string_view> seen_;
    std::vector<std::string> messages_;
};

} // namespace frond::detail::flatzinc
