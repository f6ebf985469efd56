#include "shared_model.hpp"

#include <utility>

namespace frond::python {

Use::Use(ModelRef shared) {
    if (!shared || shared->user == std::this_thread::get_id())
        return;
    if (shared->user != std::thread::id())
        throw Error("the model is in use by another thread; give each thread a model of its own");
    shared->user = std::this_thread::get_id();
    reserved_ = std::move(shared);
}

Use::~Use() {
    if (!reserved_)
        return;
    reserved_->user = {};
    std::vector<nb::object>().swap(reserved_->dropped);
}

std::vector<IntVar> declaredVariables(const ModelRef& shared) {
    const Use use(shared);
    std::unordered_set<IntVar> constants;
    for (const auto& constant : shared->constants)
        constants.insert(constant.second);
    std::vector<IntVar> variables = shared->model->variables();
    std::erase_if(variables, [&](const IntVar& variable) { return constants.contains(variable); });
    return variables;
}

Callback::~Callback() {
    const Locked locked;
    if (const ModelRef shared = model()) {
        shared->callbacks.erase(this);
        if (shared->user != std::thread::id())
            shared->dropped.push_back(std::move(function_));
    }
    function_.reset();
}

void Callback::belongTo(const ModelRef& shared) {
    if (!shared || !model_.expired())
        return;
    model_ = shared;
    shared->callbacks.insert(this);
}

nb::object Callback::operator()(const nb::tuple& arguments) const {
    if (!function_.is_valid())
        throw Error("this constraint was posted to a model that is gone");
    return call(nb::object(function_), arguments);
}

int Callback::visitAll(const SharedModel& shared, visitproc visit, void* argument) {
    for (const Callback* callback : shared.callbacks)
        if (const int result = visit(callback->function_.ptr(), argument); result != 0)
            return result;
    return 0;
}

void Callback::releaseAll(SharedModel& shared) {
    // Dropping a function runs arbitrary code, which may destroy callbacks.
    std::vector<nb::object> functions;
    for (Callback* callback : std::exchange(shared.callbacks, {}))
        functions.push_back(std::move(callback->function_));
}

} // namespace frond::python
