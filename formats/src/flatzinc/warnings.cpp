#include "flatzinc/warnings.hpp"

#include "quote.hpp"

#include <algorithm>

namespace frond::detail::flatzinc {
namespace {

/// Finding a warning's line reads the text, so there may not be many.
constexpr std::size_t maxWarnings = 20;

bool isStandard(std::string_view name) {
    // The commonest come first.
    static constexpr std::string_view names[] = {"var_is_introduced",
                                                 "is_defined_var",
                                                 "defines_var",
                                                 "output_var",
                                                 "output_array",
                                                 "domain",
                                                 "domain_propagation",
                                                 "bounds",
                                                 "bounds_propagation",
                                                 "boundsZ",
                                                 "boundsR",
                                                 "boundsD",
                                                 "value_propagation",
                                                 "priority",
                                                 "domain_change_constraint",
                                                 "is_reverse_map",
                                                 "maybe_partial",
                                                 "promise_total",
                                                 "no_cse",
                                                 "add_to_output",
                                                 "no_output",
                                                 "output",
                                                 "doc_comment",
                                                 "expression_name",
                                                 "constraint_name",
                                                 "empty_annotation"};
    return std::find(std::begin(names), std::end(names), name) != std::end(names) ||
           name.starts_with("mzn_") || name.starts_with("ctx_") || name.starts_with("promise_ctx_");
}

} // namespace

void Warnings::ignore(const Expr& annotation) {
    if (messages_.size() == maxWarnings || !seen_.insert(annotation.text()).second)
        return;
    const std::string cause = "ignoring the unknown annotation " + quote(annotation.text());
    messages_.emplace_back(errorAt(source_, annotation.offset, cause).what());
}

void Warnings::check(const Annotated& item) {
    for (const Expr& annotation : item.annotations)
        if (!isStandard(annotation.text()))
            ignore(annotation);
}

} // namespace frond::detail::flatzinc
