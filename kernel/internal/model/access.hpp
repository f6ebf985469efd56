#pragma once

// The bridge between public handles and the kernel's ids.

#include "propagation/definition.hpp"
#include "store/event.hpp"

#include <frond/constraint.hpp>
#include <frond/error.hpp>

#include <memory>

namespace frond {
class Model;
}

namespace frond::detail {

struct ModelState;

/// What all handles of a model point to. It outlives the model, so a stale handle is detected.
struct Anchor {
    /// Owned by the model; null once that is gone.
    ModelState* state = nullptr;
};

struct Access {
    static IntVar makeVar(std::shared_ptr<Anchor> anchor, VarId var) {
        IntVar handle;
        handle.anchor_ = std::move(anchor);
        handle.index_ = var;
        return handle;
    }
    static const Anchor* anchor(const IntVar& variable) { return variable.anchor_.get(); }
    static VarId id(const IntVar& variable) { return variable.index_; }

    static ConstraintId makeId(std::shared_ptr<Anchor> anchor, Owner owner, std::uint32_t serial) {
        ConstraintId handle;
        handle.anchor_ = std::move(anchor);
        handle.serial_ = serial;
        handle.slot_ = owner;
        return handle;
    }
    static const Anchor* anchor(const ConstraintId& id) { return id.anchor_.get(); }
    static Owner owner(const ConstraintId& id) { return id.slot_; }
    static std::uint32_t serial(const ConstraintId& id) { return id.serial_; }

    static Constraint makeConstraint(std::shared_ptr<const Definition> definition) {
        return Constraint(std::move(definition));
    }
    static const std::shared_ptr<const Definition>& definition(const Constraint& constraint) {
        if (!constraint.definition_)
            throw Error("the constraint has been moved from");
        return constraint.definition_;
    }

    /// These throw `Error` if the model has been moved from.
    static ModelState& state(const Model& model) { return *sharedState(model); }
    static const std::shared_ptr<ModelState>& sharedState(const Model& model);
    /// A second owner of the same state, for a call that is made of several.
    static Model sharing(const Model& model);
};

template <class ConcreteDefinition, class... Arguments>
Constraint makeConstraint(Arguments&&... arguments) {
    return Access::makeConstraint(
        std::make_shared<ConcreteDefinition>(std::forward<Arguments>(arguments)...));
}

inline const Definition& definitionOf(const Constraint& constraint) {
    return *Access::definition(constraint);
}

} // namespace frond::detail
