#pragma once

#include "model/access.hpp"
#include "propagation/engine.hpp"

#include <frond/model.hpp>

#include <map>
#include <typeindex>

namespace frond::detail {

/// All that a `Model` owns, and the checked conversions between its handles and ids.
struct ModelState {
    ModelState() { anchor->state = this; }
    /// A bare copy of an engine, for another thread to search.
    explicit ModelState(const Engine& original) : engine(original) { anchor->state = this; }
    ModelState(const ModelState&) = delete;
    ModelState& operator=(const ModelState&) = delete;
    ~ModelState() { anchor->state = nullptr; }

    /// These throw `Error` for a handle that is empty, stale or of another model.
    [[nodiscard]] View view(const IntVar& variable) const;
    [[nodiscard]] Fact fact(const Condition& condition) const;
    [[nodiscard]] Owner owner(const ConstraintId& id) const;

    [[nodiscard]] IntVar handle(VarId var) const { return Access::makeVar(anchor, var); }
    [[nodiscard]] Condition condition(Fact fact) const;
    /// The handles of those that the user posted, in order of posting, each once.
    [[nodiscard]] std::vector<ConstraintId> handles(const std::vector<Owner>& owners) const;

    /// Expands a constraint into parts that are not connected yet. If it throws, nothing is left.
    [[nodiscard]] Parts build(const Definition& definition, Owner owner);
    /// Builds and connects a retractable constraint.
    Owner post(std::shared_ptr<const Definition> definition, bool isInternal = false);

    /// Data that a later layer keeps with the model between calls, made on first use.
    template <class T>
    T& memory() {
        std::shared_ptr<void>& slot = memories[typeid(T)];
        if (!slot)
            slot = std::make_shared<T>();
        return *static_cast<T*>(slot.get());
    }

    std::shared_ptr<Anchor> anchor = std::make_shared<Anchor>();
    Engine engine;
    std::optional<Objective> objective;
    std::map<std::uint32_t, std::string> permanentLabels;
    std::map<std::type_index, std::shared_ptr<void>> memories;
    bool isBusy = false;
};

/// The model for one public call that changes it. Throws `Error` if it is inside another.
class Exclusive {
public:
    explicit Exclusive(const Model& model);
    Exclusive(const Exclusive&) = delete;
    Exclusive& operator=(const Exclusive&) = delete;
    ~Exclusive() { state_->isBusy = false; }

    ModelState* operator->() const { return state_; }
    ModelState& operator*() const { return *state_; }

private:
    ModelState* state_;
};

} // namespace frond::detail
