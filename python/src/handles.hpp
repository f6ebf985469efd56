#pragma once

// What the Python objects of this module hold. Each knows its model, so that it keeps that alive
// and can reserve it. It is null in the answer of a call that made a model only for itself.

#include "shared_model.hpp"

#include <frond/propagator.hpp>

#include <any>
#include <optional>
#include <vector>

namespace frond::python {

/// There is one for each model. `frond.Model` holds it.
struct ModelHandle {
    explicit ModelHandle(ModelRef model) : shared(std::move(model)) {}
    ModelHandle(const ModelHandle&) = delete;
    ModelHandle& operator=(const ModelHandle&) = delete;
    ~ModelHandle() { Callback::releaseAll(*shared); }

    ModelRef shared;
};

/// Whatever can stand in a sum. It has no model if it names no variable.
struct Expression {
    ModelRef shared;
};

struct Variable : Expression {
    IntVar variable;
};

struct Boolean : Variable {};

/// The first `count` of `parts`. A longer sum appends to the same list where it can, so Python's
/// `sum` takes linear time.
struct Sum : Expression {
    std::shared_ptr<std::vector<LinearExpr>> parts;
    std::size_t count = 0;

    [[nodiscard]] LinearExpr total() const;
};

struct Statement : Expression {
    Constraint constraint;
    /// Set if it compares a variable with a number, and so can be part of a reason.
    std::optional<Condition> condition{};
    /// Set for `x == x`, which a dictionary asks of two handles to one variable.
    bool isIdentity = false;
};

struct Posting {
    ModelRef shared;
    ConstraintId id;
    /// A copy, so that an answer can name a constraint that has been erased since.
    std::string label;
};

/// A `Pruner`, which is null except during the call that got it.
struct LentPruner {
    ModelRef shared;
    Pruner* pruner = nullptr;
};

/// A `shared_ptr` to an object of the library that Python only hands back, such as a `Result`.
struct Native {
    ModelRef shared;
    std::any object;
};

/// Null unless the object is a `T` that has been initialised.
template <class T>
T* as(nb::handle object) {
    return nb::isinstance<T>(object) && nb::inst_ready(object) ? nb::inst_ptr<T>(object) : nullptr;
}

} // namespace frond::python
