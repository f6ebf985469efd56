#pragma once

#include "policies/scribe.hpp"
#include "proofs/fact_names.hpp"
#include "propagation/closure.hpp"
#include "store/needs.hpp"

#include <queue>

namespace frond::detail {

/// One fact of a proof as the engine derived it, or a contradiction.
struct Inference {
    /// What was needed of an event, or more if that takes no further premise.
    Fact fact = Fact::never();
    /// For a hole of several values, the last of them.
    std::optional<Value> lastOfHole{};
    Cause::Kind kind = Cause::Kind::Stored;
    bool isSupposed = false;
    bool canBeStated = true;

    std::vector<Owner> owners{};
    /// The recorded lemma that it applies, if any. One that is not recorded makes it `isSearched`.
    std::uint32_t lemma = none;
    bool isSearched = false;
    FilterId filter = none;
    std::shared_ptr<const Summation> summation{};
    Facts reason{};
    /// The events of the facts in `reason`, or `none`.
    std::vector<EventId> sources{};
};

/// Suppositions, and the inferences that lead from them to a contradiction. The root's has none.
struct Lemma {
    /// By event; the conclusion is under `none`. Any other source is an event of the root.
    std::map<EventId, Inference> inferences;
};

/// Records antecedents while a question asks for steps: a lemma for each nogood that a search
/// learns, cut so that it supposes only facts that can be stated.
class Derivation final : public Scribe {
public:
    Derivation(Engine& engine, FactNames& names)
        : engine_(engine), store_(engine.store()), names_(names), closure_(engine) {}

    bool canName(VarId var) override;
    void analyze(Lesson& lesson) override;
    void noteSum(std::shared_ptr<const Summation> summation) override;
    void conclude() override { conclude(engine_.conflict()); }
    /// Records the root's part of a proof, trimmed to what it needs.
    void conclude(const Conflict& proof);

    /// Empty until `conclude`, or if the root has changed beyond recognition.
    [[nodiscard]] const std::optional<Lemma>& root() const { return root_; }
    [[nodiscard]] const std::vector<Lemma>& lemmas() const { return lemmas_; }
    /// The inferences of the trimmed proof.
    [[nodiscard]] std::size_t size() const { return size_; }
    /// The inferences of all lemmas, but for those that apply another.
    [[nodiscard]] std::size_t allWork() const { return allWork_; }
    /// How many of those each constraint made. An inference that several made is shared out.
    [[nodiscard]] const std::map<Owner, double>& work() const { return work_; }

private:
    void begin(const Conflict& conflict, Lemma& lemma);
    void require(Fact fact);
    void require(Inference& inference);
    void credit(Cause cause, Inference& inference);
    Inference expand(EventId id);
    Fact strongestAtHand(EventId id, Fact need, const Facts& reason) const;
    [[nodiscard]] bool isStatable(Fact fact, EventId time);
    [[nodiscard]] bool addsNothing(EventId id) const;
    bool requireGivenOf(std::uint32_t lemma, EventId time, std::vector<bool>& isUsed);
    const std::vector<Owner>& switchersOf(Fact fact);
    void countWork(const Lemma& lemma);

    Engine& engine_;
    const Store& store_;
    FactNames& names_;
    Closure closure_;

    Needs needs_;
    std::priority_queue<EventId> pending_;
    Support* support_ = nullptr;

    std::vector<Lemma> lemmas_;
    std::unordered_map<std::uint64_t, std::uint32_t> lemmaByBirth_;
    std::unordered_map<std::uint64_t, std::shared_ptr<const Summation>> sumByBirth_;
    std::size_t recorded_ = 0;
    std::optional<Lemma> root_;
    std::size_t size_ = 0;
    std::size_t allWork_ = 0;
    std::map<Owner, double> work_;
    std::map<Fact, std::vector<Owner>> switchers_;
};

} // namespace frond::detail
