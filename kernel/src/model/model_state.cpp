#include "model/model_state.hpp"

#include "model/builder.hpp"

#include <algorithm>

namespace frond::detail {

const std::shared_ptr<ModelState>& Access::sharedState(const Model& model) {
    if (!model.state_)
        throw Error("the model has been moved from");
    return model.state_;
}

Model Access::sharing(const Model& model) {
    return Model(sharedState(model));
}

Exclusive::Exclusive(const Model& model) : state_(Access::sharedState(model)) {
    if (state_->isBusy)
        throw Error("a callback or propagator may not change or propagate its model; "
                    "stop, change and solve again instead");
    state_->isBusy = true;
}

View ModelState::view(const IntVar& variable) const {
    if (standInFor)
        return standInFor(variable);
    if (Access::anchor(variable) != anchor.get())
        throw Error(Access::anchor(variable) == nullptr ? "the variable handle is empty"
                                                        : "the variable belongs to another model");
    return View::of(Access::id(variable));
}

Fact ModelState::fact(const Condition& condition) const {
    const View x = view(condition.variable);
    const Value value = saturate(condition.value);
    switch (condition.relation) {
    case Relation::Equal:
        return engine.store().normal(equal(x, value));
    case Relation::NotEqual:
        return engine.store().normal(notEqual(x, value));
    case Relation::AtLeast:
        return engine.store().normal(atLeast(x, value));
    default:
        return engine.store().normal(atMost(x, value));
    }
}

Condition ModelState::condition(Fact fact) const {
    if (!fact.isBound())
        return {handle(fact.var()), fact.isEqual() ? Relation::Equal : Relation::NotEqual,
                fact.value()};
    const View x = fact.view();
    return {handle(x.var()), x.isNegated() ? Relation::AtMost : Relation::AtLeast,
            x.orient(fact.value())};
}

Owner ModelState::owner(const ConstraintId& id) const {
    if (Access::anchor(id) != anchor.get())
        throw Error(Access::anchor(id) == nullptr ? "the constraint handle is empty"
                                                  : "the constraint belongs to another model");
    const Owner owner = Access::owner(id);
    if (owner != permanentOwner && !engine.postings().isCurrent({owner, Access::serial(id)}))
        throw Error("the constraint has been erased");
    return owner;
}

std::vector<ConstraintId> ModelState::handles(const std::vector<Owner>& owners) const {
    std::vector<ConstraintId> ids;
    for (const Owner owner : owners)
        if (const Posting& posting = engine.postings()[owner]; !posting.isInternal)
            ids.push_back(Access::makeId(anchor, owner, posting.serial));
    std::sort(ids.begin(), ids.end());
    ids.erase(std::unique(ids.begin(), ids.end()), ids.end());
    return ids;
}

Parts ModelState::build(const Definition& definition, Owner owner) {
    Parts parts;
    try {
        Builder builder(*this, owner, parts);
        definition.enforce(builder, Fact::always());
    } catch (...) {
        engine.discard(parts);
        throw;
    }
    return parts;
}

Owner ModelState::post(std::shared_ptr<const Definition> definition, bool isInternal) {
    Postings& postings = engine.postings();
    const Owner owner = postings.add();
    try {
        postings[owner].parts = build(*definition, owner);
    } catch (...) {
        postings.remove(owner);
        throw;
    }
    postings[owner].definition = std::move(definition);
    postings[owner].isInternal = isInternal;
    engine.reinstate(owner);
    return owner;
}

} // namespace frond::detail
