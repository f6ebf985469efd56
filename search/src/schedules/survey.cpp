#include "schedules/survey.hpp"

namespace frond::detail {

namespace {

class ResourceLister final : public Outline {
public:
    explicit ResourceLister(const Store& store) : store_(&store) {}

    void begin(Owner /*owner*/, Fact guard) override { isInForce_ = store_->isTrue(guard); }
    void resource(std::span<const Activity> activities, Quantity capacity) override {
        if (!isInForce_)
            return;
        SurveyedResource resource{{}, capacity};
        for (const Activity& activity : activities)
            if (!store_->isFalse(activity.isPresent) && mayBePositive(activity.length) &&
                mayBePositive(activity.demand))
                resource.activities.push_back(activity);
        if (!resource.activities.empty())
            resources.push_back(std::move(resource));
    }

    std::vector<SurveyedResource> resources;

private:
    [[nodiscard]] bool mayBePositive(Quantity amount) const {
        return store_->max(amount.view) + amount.offset > 0;
    }

    const Store* store_;
    bool isInForce_ = false;
};

} // namespace

std::vector<SurveyedResource> surveyResources(const Engine& engine) {
    ResourceLister lister(engine.store());
    engine.outlineFilters(lister);
    return std::move(lister.resources);
}

Survey::Survey(const Engine& engine, std::optional<View> objective)
    : store_(&engine.store()), objective_(objective), spans_(2 * store_->varCount()) {
    engine.outlineFilters(*this);
    engine.nogoods().forEachPostedClause([&](const Nogood& nogood) {
        const auto isHidden = [&](Fact fact) { return engine.variables().isHidden(fact.var()); };
        if (std::ranges::none_of(nogood.facts, isHidden))
            noteClause(nogood.facts);
    });
    // A sum of two Booleans is kept as a difference.
    for (const VarId var : engine.variables().declared()) {
        if (const View x = -View::of(var); store_->isBinary(x)) {
            engine.differences().forEachArc(x, [&](View to, Value weight, Fact guard) {
                if (store_->isTrue(guard))
                    noteChoice(std::array{Term{1, x}, Term{1, -to}}, -weight);
            });
        }
    }
    std::sort(choices_.begin(), choices_.end());
    std::sort(implications_.begin(), implications_.end());
}

void Survey::sumAtMost(std::span<const Term> terms, Wide limit) {
    if (!isInForce_)
        return;
    noteSpan(terms, limit);
    noteChoice(terms, limit);
    const auto isObjective = [&](const Term& term) { return objective_ == -term.view; };
    if (terms.size() > objectiveTerms_.size() && std::ranges::any_of(terms, isObjective)) {
        objectiveTerms_.assign(terms.begin(), terms.end());
        std::erase_if(objectiveTerms_, isObjective);
    }
}

void Survey::noteSpan(std::span<const Term> terms, Wide limit) {
    if (terms.size() != 3 || limit != saturate(limit) ||
        std::ranges::any_of(terms, [](const Term& term) { return term.coefficient != 1; }))
        return;
    for (std::size_t i = 0; i < 3; ++i) {
        const View a = terms[(i + 1) % 3].view;
        const View b = terms[(i + 2) % 3].view;
        if (terms[i].view.isNegated() && !a.isNegated() && !b.isNegated()) {
            spans_[a.index()].push_back({-terms[i].view, b, Value(-limit)});
            spans_[b.index()].push_back({-terms[i].view, a, Value(-limit)});
        }
    }
}

void Survey::noteChoice(std::span<const Term> terms, Wide limit) {
    Facts choice;
    for (const auto& [coefficient, x] : terms) {
        if (store_->max(x) - store_->min(x) > 1)
            return;
        limit -= Wide{coefficient} * store_->max(x);
        if (!store_->isFixed(x))
            choice.push_back(atMost(x, store_->min(x)));
    }
    std::sort(choice.begin(), choice.end());
    if (limit < 0)
        choices_.push_back(std::move(choice));
}

void Survey::noteClause(const Facts& nogood) {
    Facts choice;
    for (const Fact fact : nogood)
        if (!store_->isTrue(fact))
            choice.push_back(!fact);
    if (choice.size() == 2)
        implications_.insert(implications_.end(),
                             {{!choice[0], choice[1]}, {!choice[1], choice[0]}});
    std::sort(choice.begin(), choice.end());
    choices_.push_back(std::move(choice));
}

Facts Survey::consequences(Fact fact) const {
    constexpr std::size_t most = 64;
    Facts found;
    auto next = std::partition_point(implications_.begin(), implications_.end(),
                                     [&](const auto& entry) { return entry.first < fact; });
    for (; next != implications_.end() && next->first == fact && found.size() < most; ++next)
        found.push_back(next->second);
    return found;
}

Fact Survey::representative(Fact fact) const {
    Fact first = fact;
    for (const Fact other : consequences(fact))
        if (other < first &&
            std::binary_search(implications_.begin(), implications_.end(), std::pair(other, fact)))
            first = other;
    return first;
}

Value Survey::minGiven(Fact condition, View x) const {
    Value min = store_->min(x);
    if (store_->isFixed(x))
        return min;
    const auto heed = [&](Fact fact) {
        if (fact.isBound() && fact.view() == x)
            min = std::max(min, fact.value());
        else if (fact.isEqual() && fact.var() == x.var())
            min = std::max(min, x.orient(fact.value()));
    };
    for (const Fact near : consequences(condition)) {
        heed(near);
        std::ranges::for_each(consequences(near), heed);
    }
    return min;
}

} // namespace frond::detail
