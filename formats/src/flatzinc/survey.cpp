#include "flatzinc/survey.hpp"

#include "flatzinc/builtins.hpp"
#include "flatzinc/output.hpp"
#include "flatzinc/parser.hpp"
#include "flatzinc/search_annotations.hpp"

#include <algorithm>
#include <map>

namespace frond::detail::flatzinc {
namespace {

/// Such a sum may overflow, depending on its domains and on which variables repeat. No other can.
bool isHugeSum(const ConstraintItem& item) {
    return item.arguments[0].summary().magnitude == std::numeric_limits<Value>::max() &&
           item.name.find("_lin_") != std::string_view::npos;
}

/// Of the values that the item's new variables get.
Value largestMagnitude(const VariableItem& item) {
    if (!item.domain)
        return item.type == Type::Bool ? 1 : maxValue;
    Value largest = 0;
    for (const auto [min, max] : *item.domain)
        if (min <= max)
            largest = std::max({largest, -min, max});
    return largest;
}

/// Finds each fault that loading would, with one variable in the place of all.
class Surveyor {
public:
    explicit Surveyor(const Source& source)
        : source_(source), standIn_(scratch_.boolVar()),
          variables_(scratch_, [this](const Expr&) -> const IntVar& { return standIn_; }),
          warnings_(source), search_(source, variables_, warnings_) {}

    void check(const VariableItem& item) {
        search_.note(item);
        outputOf(source_, item, variables_);
        savings_.shorthands.note(item);
        savings_.polarities.note(item);
        if (item.isNew)
            magnitudes_.resize(magnitudes_.size() + item.value.scalars().size(),
                               largestMagnitude(item));
        else if (item.domain)
            requireRepresentable(item.value.summary());
    }

    void check(const ConstraintItem& item) {
        checkCall(source_, item, variables_);
        savings_.twins.note(item);
        savings_.shorthands.note(item);
        savings_.polarities.note(item);
        if (isHugeSum(item))
            postAlone(item);
    }

    void check(const SolveItem& item) {
        if (item.objective)
            requireRepresentable(item.objective->summary());
        SolveOptions unused;
        search_.apply(item, unused);
        savings_.polarities.note(item);
    }

    /// Twins could make a variable repeat in a huge sum.
    Savings takeSavings() { return hugeTerms_ == 0 ? std::move(savings_) : Savings(); }

private:
    void postAlone(const ConstraintItem& sum) {
        constexpr std::size_t maxHugeTerms = 100'000;
        if ((hugeTerms_ += sum.arguments[0].entries().size()) > maxHugeTerms)
            throw Error("sums whose coefficients add up past 64 bits may have at most " +
                        std::to_string(maxHugeTerms) + " terms in all");
        Model model;
        std::map<std::pair<bool, Value>, IntVar> made;
        Variables variables(model, [&](const Expr& x) -> const IntVar& {
            const auto [entry, isNew] = made.try_emplace({x.isVariable, x.number});
            const Value max =
                x.isVariable ? magnitudes_[static_cast<std::size_t>(x.number)] : x.number;
            if (isNew)
                entry->second = model.intVar(x.isVariable ? -max : max, max);
            return entry->second;
        });
        model.postPermanent(translate(source_, sum, variables));
    }

    const Source& source_;
    Model scratch_;
    IntVar standIn_;
    Variables variables_;
    Warnings warnings_;
    SearchAnnotations search_;
    Savings savings_;
    /// By the number of a variable.
    std::vector<Value> magnitudes_;
    std::size_t hugeTerms_ = 0;
};

} // namespace

std::optional<Savings> survey(const Source& source, const std::function<bool()>& shouldStop) {
    Surveyor surveyor(source);
    if (!forEachItem(source, shouldStop, [&](const auto& item) { surveyor.check(item); }))
        return {};
    return surveyor.takeSavings();
}

} // namespace frond::detail::flatzinc
