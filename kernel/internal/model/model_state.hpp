#pragma once

#include "model/access.hpp"
#include "propagation/engine.hpp"

#include <frond/model.hpp>

#include <map>

namespace frond::detail {

class Decomposition;
class Referee;
class Witnesses;
struct Blueprint;
struct Glossary;
struct History;
struct KeptSum;
struct SoftMemory;

/// Data of a later layer, which alone knows the type. It is made on first use.
template <class T>
class OnDemand {
public:
    T& operator*() {
        if (!owned_)
            owned_ = std::make_shared<T>();
        return *owned_;
    }
    T* operator->() { return &**this; }

private:
    std::shared_ptr<T> owned_;
};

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

    std::shared_ptr<Anchor> anchor = std::make_shared<Anchor>();
    Engine engine;
    std::optional<Objective> objective;
    std::map<std::uint32_t, std::string> permanentLabels;
    /// The permanent constraints, for scratch models to copy; nothing once they are too many.
    std::optional<std::vector<std::shared_ptr<const Definition>>> permanents{std::in_place};
    bool isBusy = false;
    /// Set in a scratch model that takes the constraints of another: its variable for one of
    /// theirs.
    std::function<View(const IntVar&)> standInFor;

    // What later layers keep with the model between calls.

    /// The variable that stands for the objective: search/src/objectives/goal.cpp.
    OnDemand<KeptSum> objectiveSum;
    /// Soft constraints, and what solves have proved about them: search/src/soft/memory.hpp.
    OnDemand<SoftMemory> soft;
    /// What the next solve starts from: search/src/calls/solve.cpp.
    OnDemand<History> history;
    /// The words of the file that the model was read from: explain/internal/words/glossary.hpp.
    OnDemand<Glossary> glossary;
    /// Null unless the model is a guess at a file: search/internal/calls/referee.hpp.
    std::shared_ptr<Referee> referee;
    /// Null unless it was read from FlatZinc: search/src/symmetries/breaker.cpp.
    std::shared_ptr<Blueprint> blueprint;
    /// The parts of the constraint graph, and their results: search/src/parts/decomposition.hpp.
    OnDemand<Decomposition> decomposition;
    /// Solutions that show values to be viable: explain/src/witnesses/witnesses.hpp.
    OnDemand<Witnesses> witnesses;
};

/// The model for one public call that changes it. Throws `Error` if it is inside another. It
/// keeps the state alive, whatever a callback does to the `Model`.
class Exclusive {
public:
    explicit Exclusive(const Model& model);
    Exclusive(const Exclusive&) = delete;
    Exclusive& operator=(const Exclusive&) = delete;
    ~Exclusive() { state_->isBusy = false; }

    ModelState* operator->() const { return state_.get(); }
    ModelState& operator*() const { return *state_; }

private:
    std::shared_ptr<ModelState> state_;
};

} // namespace frond::detail
