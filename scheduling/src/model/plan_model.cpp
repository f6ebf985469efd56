#include <frond/plan_model.hpp>

#include "model/formulation.hpp"
#include "problem/checks.hpp"

namespace frond::scheduling {
namespace {

std::size_t operationAt(const detail::Formulation& formulation, std::size_t index) {
    if (index >= formulation.shop().size())
        throw Error("there is no operation with the index " + std::to_string(index));
    return index;
}

} // namespace

PlanModel::PlanModel(const Problem& problem, Value slack) {
    detail::requireValid(problem);
    detail::Shop shop(problem);
    if (slack < 0 || slack > detail::maxTime - shop.horizon)
        throw Error("the slack cannot be negative, or take the times past 10^18");
    shop.horizon += slack;
    formulation_ = std::make_unique<detail::Formulation>(std::move(shop));
}

PlanModel::PlanModel(PlanModel&& other) noexcept = default;
PlanModel& PlanModel::operator=(PlanModel&& other) noexcept = default;
PlanModel::~PlanModel() = default;

detail::Formulation& PlanModel::formulation() const {
    if (!formulation_)
        throw Error("the model has been moved from");
    return *formulation_;
}

Model& PlanModel::model() {
    return formulation().model();
}

const std::vector<PlanRule>& PlanModel::rules() const {
    return formulation().rules();
}

IntVar PlanModel::start(std::size_t operation) const {
    return formulation().start(operationAt(formulation(), operation));
}

LinearExpr PlanModel::end(std::size_t operation) const {
    return formulation().end(operationAt(formulation(), operation));
}

Constraint PlanModel::uses(std::size_t operation, std::size_t mode) const {
    const std::vector<Operation>& operations = formulation().shop().problem.operations;
    if (mode >= operations[operationAt(formulation(), operation)].modes.size())
        throw Error("the operation has no mode with the index " + std::to_string(mode));
    return formulation().uses(operation, mode);
}

IntVar PlanModel::makespan() const {
    return formulation().makespan();
}

Plan PlanModel::plan(const Result& result) const {
    std::ignore = result.value(makespan());
    return detail::planOf(formulation().shop(), formulation().schedule(result));
}

} // namespace frond::scheduling
