#pragma once

#include "proofs/arguments.hpp"
#include "proofs/reasoning.hpp"
#include "proofs/step_graph.hpp"

namespace frond::detail {

/// The most steps of a proof that is given whole.
inline constexpr std::size_t mostSteps = 5'000;

/// From the inferences behind a proof to steps that a person can follow.
class Narrator {
public:
    Narrator(const Inquiry& inquiry, const Claim& claim, const Owners& core, FactNames& names);

    /// The derivation ends in the claim's own fact if `isDirect`, and else in a contradiction.
    std::vector<Step> tell(const Derivation& derivation, bool isDirect, StepGraph::Brevity brevity);

private:
    using Indices = std::vector<std::size_t>;
    using NodeOf = std::unordered_map<EventId, std::size_t>;

    /// One step for a search that was not recorded to its end.
    std::vector<Step> tellOfSearch(const Derivation& derivation);
    /// Builds the graph. Unless it `spellsOut` the lemmas, those that the root uses become
    /// searches.
    void build(const Derivation& derivation, bool isDirect, bool spellsOut);
    void addLemmasFor(const Inference& inference);
    void addLemma(std::uint32_t index);
    StepGraph::Node nodeFor(const Inference& inference, const NodeOf& local);
    void argue(const Inference& inference, const NodeOf& local, Step& step);
    void credit(const std::vector<Owner>& owners, Step& step) const;
    [[nodiscard]] std::size_t nodeOf(EventId source, const NodeOf& local) const;
    /// Ends the proof with the claim, if it supposed the opposite.
    [[nodiscard]] std::vector<Step> closed(std::vector<Step> steps) const;
    [[nodiscard]] std::string whoWorked(const Derivation& derivation) const;
    /// The facts that constraints state outright.
    [[nodiscard]] Facts givenFacts(const Lemma& root) const;

    const Store& store_;
    const Claim& claim_;
    Owner supposition_;
    FactNames& names_;
    std::vector<Passage> passages_;
    Arguer arguer_;
    std::unordered_map<Owner, std::size_t> indexOf_;

    // While it builds.
    const Derivation* derivation_ = nullptr;
    StepGraph graph_;
    NodeOf rootNodes_;
    /// By lemma.
    std::vector<std::optional<std::size_t>> conclusions_;
    bool spellsOut_ = true;
};

} // namespace frond::detail
