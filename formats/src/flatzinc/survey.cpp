#include "flatzinc/survey.hpp"

#include "flatzinc/builtins.hpp"
#include "flatzinc/output.hpp"
#include "flatzinc/parser.hpp"
#include "flatzinc/search_annotations.hpp"

#include <algorithm>

namespace frond::detail::flatzinc {
namespace {

/// Goes through the motions of loading, with one variable in the place of all.
class Surveyor {
public:
    explicit Surveyor(const Source& source)
        : source_(source), variables_(scratch_, scratch_.boolVar()), warnings_(source),
          search_(source, variables_, warnings_) {}

    void check(const VariableItem& item) {
        search_.note(item);
        outputOf(source_, item, variables_);
    }

    void check(const ConstraintItem& item) {
        twins_.note(item);
        if (canAfford(item))
            translate(source_, item, variables_);
    }

    void check(const SolveItem& item) {
        SolveOptions unused;
        search_.apply(item, scratch_, unused);
    }

    Twins takeTwins() { return std::move(twins_); }

private:
    /// Short items can name a long array again and again. Loading finds the faults of those that
    /// would take too long here.
    bool canAfford(const ConstraintItem& item) {
        constexpr std::size_t alwaysAfforded = 100;
        constexpr std::size_t neverAfforded = 1'000'000;
        std::size_t size = 0;
        for (const Expr& argument : item.arguments)
            size += argument.entries().size() + argument.intervals().size();
        if (size <= alwaysAfforded)
            return true;
        if (size >= std::min(neverAfforded, allowance_))
            return false;
        allowance_ -= size;
        return true;
    }

    const Source& source_;
    Model scratch_;
    Variables variables_;
    Warnings warnings_;
    SearchAnnotations search_;
    Twins twins_;
    std::size_t allowance_ = 10'000'000;
};

} // namespace

std::optional<Twins> survey(const Source& source, const std::function<bool()>& shouldStop) {
    Surveyor surveyor(source);
    if (!forEachItem(source, shouldStop, [&](const auto& item) { surveyor.check(item); }))
        return {};
    return surveyor.takeTwins();
}

} // namespace frond::detail::flatzinc
