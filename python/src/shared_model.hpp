#pragma once

#include "interpreter.hpp"

#include <frond/model.hpp>

#include <map>
#include <memory>
#include <thread>
#include <unordered_set>

namespace frond::python {

class Callback;

/// A model, which all Python objects that refer to it keep alive. The interpreter's lock guards
/// the members, and a `Use` guards the model.
struct SharedModel {
    explicit SharedModel(std::shared_ptr<Model> owned) : model(std::move(owned)) {}

    std::shared_ptr<Model> model;
    /// The variables that Python knows as `BoolVar`.
    std::unordered_set<IntVar> booleans;
    /// The fixed variables that stand for numbers where a constraint needs a variable.
    std::map<Value, IntVar> constants;
    std::unordered_set<Callback*> callbacks;
    /// Functions that the library has dropped during a call. Their finalizers wait for its end, or
    /// they could read the model in the middle of a change.
    std::vector<nb::object> dropped;
    /// The thread that is inside a call, if there is one.
    std::thread::id user;
};

using ModelRef = std::shared_ptr<SharedModel>;

/// Reserves a model, if there is one, for this thread. Throws `Error` if another thread has it:
/// waiting could deadlock with a callback.
class Use {
public:
    explicit Use(ModelRef shared);
    Use(const Use&) = delete;
    Use& operator=(const Use&) = delete;
    ~Use();

private:
    /// Null inside another `Use` of the same model.
    ModelRef reserved_;
};

/// The variables of the model, without the constants.
std::vector<IntVar> declaredVariables(const ModelRef& shared);

/// A Python function that the library holds.
///
/// A propagator refers to variables, they to their model, and that to the propagator. So that such
/// a cycle is collected, the function counts as a reference of the model's `ModelHandle`, and goes
/// with it. Without that handle nothing can call it.
class Callback {
public:
    explicit Callback(nb::handle function) : function_(nb::borrow(function)) {}
    Callback(const Callback&) = delete;
    Callback& operator=(const Callback&) = delete;
    ~Callback();

    /// Only the first model counts.
    void belongTo(const ModelRef& shared);
    [[nodiscard]] ModelRef model() const { return model_.lock(); }
    /// Throws `Error` once it is released.
    [[nodiscard]] nb::object operator()(const nb::tuple& arguments) const;

    /// For the garbage collector.
    static int visitAll(const SharedModel& shared, visitproc visit, void* argument);
    static void releaseAll(SharedModel& shared);

private:
    nb::object function_;
    std::weak_ptr<SharedModel> model_;
};

} // namespace frond::python
