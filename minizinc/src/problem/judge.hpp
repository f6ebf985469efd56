// The loaded model has the user's variables, a switch for each constraint, and a *body* that says
// what the switches imply. The first body is one compilation with switches. That makes the compiler
// use reified forms, which have faults, so it is only a guess: each answer is checked against the
// constraints that it speaks of, compiled as they are written. If it is wrong, the body is replaced
// by one that relies on less, and the question is asked again.
#pragma once

#include "calls/referee.hpp"
#include "problem/scratch_model.hpp"

#include <deque>

namespace frond::detail::minizinc {

/// One constraint of the loaded model.
struct Instance {
    std::size_t item = 0;
    /// None if it is the whole item.
    std::optional<std::size_t> site{};
    std::string key{};
    IntVar on{};
};

class Judge final : public Referee {
public:
    using VariableOf = std::function<IntVar(const flatzinc::Expr&)>;

    /// The state owns it.
    Judge(ModelState& state, std::unique_ptr<Workshop> workshop, Census census);

    [[nodiscard]] const Workshop& workshop() const { return *workshop_; }
    [[nodiscard]] const Census& census() const { return census_; }
    [[nodiscard]] ModelState& state() const { return state_; }

    /// Makes it known that a posting turns this instance on. `alone` is it compiled by itself,
    /// unless it has a switch in the first body.
    void add(const ConstraintId& id, Instance instance, Part alone);
    /// After the last `add`. `base` has all that is not alone. Returns the variables that it got.
    VariableOf start(const Part& base);

    /// What some posted constraints are in the model as written, and the others among them, with
    /// the permanent ones.
    [[nodiscard]] Selection selectionOf(const std::vector<Owner>& constraints) const;
    [[nodiscard]] ScratchModel::Definitions extrasOf(const std::vector<Owner>& constraints) const;
    /// What the compiler said of the conflict that was last confirmed.
    [[nodiscard]] const std::string& lastMessages() const { return lastMessages_; }

    [[nodiscard]] Snapshot snapshotOf(const Result& solution) const override;
    bool confirmSolutions(const std::vector<Owner>& constraints,
                          const std::vector<const Snapshot*>& solutions,
                          const Limits& limits) override;
    bool confirmConflict(const std::vector<Owner>& constraints,
                         const std::optional<Constraint>& supposed, const Limits& limits) override;
    std::optional<Counterpart> counterpart(const std::vector<IntVar>& variables,
                                           const Limits& limits) override;
    [[nodiscard]] bool isSuspect(Owner constraint) const override;
    [[nodiscard]] const Branching& advice() const override { return advice_; }
    void doubt() override;
    void mend(const Limits& limits) override;

private:
    /// What the body is made of, from the quickest to the safest.
    enum class Body {
        Switched,
        /// The same, without the library's reified forms of the globals that are called.
        WithoutLibrary,
        /// Each suspect instance is compiled alone.
        SuspectsAlone,
        AllAlone,
        /// Only the sets of constraints whose solutions were wrong, each compiled as a whole. It
        /// is for constraints that read the bounds which others set.
        Subsets,
    };
    struct Compiled {
        Selection selection;
        Workshop::Markers markers;
        std::shared_ptr<ScratchModel> model;
    };

    [[nodiscard]] std::optional<std::size_t> instanceOf(Owner owner) const;
    [[nodiscard]] Numbers instancesOf(const std::vector<Owner>& constraints) const;
    [[nodiscard]] Selection selectionOf(const Numbers& instances) const;
    [[nodiscard]] Numbers aloneIn(Body body) const;
    /// Null if it does not compile.
    std::shared_ptr<ScratchModel> plainModel(const Selection& selection, Workshop::Markers markers,
                                             const Limits& limits);
    /// `tooWeak` are the instances that a wrong solution broke, if that is the fault.
    [[noreturn]] void overrule(const std::optional<Numbers>& tooWeak = {});
    [[nodiscard]] Error disagreement() const;

    /// Returns false if something does not compile.
    bool rebuild(Body body, const Limits& limits);
    VariableOf replaceBody(const Part& base, const std::vector<std::pair<Numbers, Part>>& guarded);
    [[nodiscard]] FlatPart::Placed place(const FlatPart& part) const;

    ModelState& state_;
    std::unique_ptr<Workshop> workshop_;
    Census census_;

    std::vector<Instance> instances_;
    std::unordered_map<std::uint32_t, std::size_t> instanceBySerial_;
    /// How many instances each item and each site has.
    std::map<std::size_t, std::size_t> itemSizes_;
    std::map<std::size_t, std::size_t> siteSizes_;
    /// Then no item has instances, although it is not known to say nothing.
    bool declarationsConflict_ = false;
    Numbers suspectItems_;
    Numbers neverSwitched_;
    /// By instance.
    std::map<std::size_t, Part> alone_;
    std::map<Numbers, Part> subsets_;

    Owner bodyOwner_ = none;
    Body body_ = Body::Switched;
    Branching advice_;
    /// Set from an overruling until the mending is done.
    std::optional<Body> wanted_;
    std::deque<Compiled> recent_;
    std::string lastMessages_;
};

} // namespace frond::detail::minizinc
