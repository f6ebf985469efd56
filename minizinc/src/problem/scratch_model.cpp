#include "problem/scratch_model.hpp"

#include <frond/linear.hpp>

#include <algorithm>

namespace frond::detail::minizinc {

ScratchModel::ScratchModel(Part part, const ModelState& loaded, const Census& census)
    : part_(std::move(part)), loaded_(loaded), census_(census) {
    ModelState& state = Access::state(model_);
    if (part_) {
        FlatPart::Placed placed = part_->place(state, {});
        for (const Constraint& constraint : placed.constraints)
            model_.postPermanent(constraint);
        variableOf_ = std::move(placed.variableOf);
        for (const FlatPart::Marked& each : part_->marked())
            marked_.emplace(each.key, each.scalar);
    }
    // Made now, since nothing can be posted while another constraint is being built.
    if (const auto objective = census.variables.find({});
        part_ && part_->goal().objective && objective != census.variables.end() &&
        census.keyOf.at(Access::id(objective->second)) == VariableKey()) {
        IntVar own = variableOf(*part_->goal().objective);
        if (const Value scale = part_->compilation().objectiveScale;
            scale != census.objectiveScale) {
            const IntVar scaled = model_.intVar(-maxValue, maxValue);
            model_.postPermanent(scale * scaled == census.objectiveScale * own);
            own = scaled;
        }
        counterparts_.emplace(Access::id(objective->second), own);
    }
    state.standInFor = [this, own = state.anchor.get()](const IntVar& variable) {
        return View::of(
            Access::id(Access::anchor(variable) == own ? variable : counterpartOf(variable)));
    };
}

IntVar ScratchModel::counterpartOf(const IntVar& loaded) {
    const VarId var = loaded_.view(loaded).var();
    const auto found = counterparts_.find(var);
    return found != counterparts_.end()
               ? found->second
               : counterparts_.emplace(var, newCounterpart(var)).first->second;
}

IntVar ScratchModel::newCounterpart(VarId var) {
    ModelState& state = Access::state(model_);
    IntervalSet domain = loaded_.engine.store().declaredMembers(var);
    const auto key = census_.keyOf.find(var);
    if (part_ && !part_->compilation().isInconsistent && key != census_.keyOf.end()) {
        if (const auto marked = marked_.find(key->second); marked != marked_.end())
            return variableOf(marked->second);
        if (key->second.member.empty())
            throw Error("a compilation lacks one of the variables");
        domain = {{0, 0}}; // The compiler has ruled this member out.
    } else if (census_.introduced.contains(var) || loaded_.engine.variables().isHidden(var)) {
        throw Error("the model as written has no such variable");
    }
    return state.handle(state.engine.declare(domain, {}));
}

bool ScratchModel::adopt(const Definitions& definitions) {
    const std::set<std::shared_ptr<const Definition>> wanted(definitions.begin(),
                                                             definitions.end());
    std::erase_if(adopted_, [&](const auto& each) {
        return !wanted.contains(each.first) && (model_.erase(each.second), true);
    });
    bool isComplete = true;
    for (const auto& definition : definitions) {
        try {
            if (!adopted_.contains(definition))
                adopted_.emplace(definition, model_.post(Access::makeConstraint(definition)));
        } catch (const Error&) {
            isComplete = false;
        }
    }
    return isComplete;
}

Status ScratchModel::solve(const Limits& limits) {
    // A conflict that is confirmed here is often a shortage.
    constexpr double shareOfSums = 0.5;
    return frond::solve(model_, {.timeLimit = limits.timeLeft(),
                                 .stopToken = limits.stopToken(),
                                 .relaxationShare = shareOfSums})
        .status();
}

// Rows are much alike, so only the values that differ are retracted and propagated.
Status ScratchModel::solveAt(const Columns& columns,
                             const std::vector<const std::vector<Value>*>& rows,
                             const Limits& limits) {
    std::vector<ConstraintId> pins(columns.size());
    const std::vector<Value>* last = nullptr;
    Status status = Status::Feasible;
    for (const std::vector<Value>* row : rows) {
        const auto differs = [&](std::size_t place) { return (*row)[place] != (*last)[place]; };
        for (std::size_t i = 0; i < columns.size() && last != nullptr; ++i)
            if (differs(columns[i].second))
                model_.erase(pins[i]);
        for (std::size_t i = 0; i < columns.size(); ++i)
            if (const auto& [variable, place] = columns[i]; last == nullptr || differs(place))
                pins[i] = model_.post(variable == (*row)[place]);
        last = row;
        status = solve(limits);
        if (status == Status::Infeasible || status == Status::Unknown)
            break;
    }
    for (std::size_t i = pins.size(); last != nullptr && i-- > 0;)
        model_.erase(pins[i]);
    return status;
}

} // namespace frond::detail::minizinc
