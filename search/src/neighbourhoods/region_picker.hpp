#pragma once

#include "loop/contributor.hpp"
#include "neighbourhoods/constraint_graph.hpp"
#include "objectives/terms.hpp"

namespace frond::detail {

/// Chooses the variables that a neighbourhood frees.
class RegionPicker {
public:
    enum class Kind : std::uint8_t {
        Random,
        Runs,      ///< Next to each other in order of declaration, as the rows of an array are.
        Connected, ///< Near each other in the constraint graph.
        Alike,     ///< With the same few values, or close ones: some bins, or a window of time.
        Costly,    ///< Near terms of the objective that are far above their least.
        Blamed,    ///< What the last failure rests on (Prud'homme, Lorca and Jussien 2014).
        Disputed,  ///< With other values in the relaxation (Danna, Rothberg and Le Pape 2005).
    };
    static constexpr std::size_t kindCount = 7;

    /// It chooses among those of `candidates` that are open; if none is, among all declared. With
    /// an empty `pool` it is of no use.
    RegionPicker(Arena& arena, const std::vector<VarId>& candidates);

    [[nodiscard]] const std::vector<VarId>& pool() const { return pool_; }
    /// Those of the objective.
    [[nodiscard]] const std::vector<Term>& terms() const { return terms_; }
    /// The last one that was picked.
    [[nodiscard]] const std::vector<VarId>& region() const { return region_; }
    [[nodiscard]] bool isFree(VarId var) const { return marks_[var] == Mark::Free; }

    /// `values` are by variable.
    void pick(Kind kind, std::size_t size, const std::vector<Value>& values);
    /// For the next `Blamed` region: what the search of the present one failed on.
    void noteBlame(const Findings& findings);

private:
    enum class Mark : std::uint8_t { Outside, InPool, Free };

    [[nodiscard]] bool isFull() const { return region_.size() >= size_; }
    [[nodiscard]] VarId anyVar() const { return pool_[random_->below(pool_.size())]; }
    void free(VarId var);
    void pickRandom();
    void pickRuns();
    void pickAlike(const std::vector<Value>& values);
    void pickBlamed();
    void pickDisputed(const std::vector<Value>& values);
    [[nodiscard]] std::vector<VarId> costlyTerms(const std::vector<Value>& values) const;
    void growFrom(std::vector<VarId> queue);

    Arena* arena_;
    Random* random_;
    std::vector<VarId> pool_;
    std::optional<ConstraintGraph> graph_;
    std::vector<Term> terms_;
    /// By variable.
    std::vector<Mark> marks_;

    std::vector<VarId> region_;
    std::size_t size_ = 0;
    /// The most blamed first, and the region whose search blamed them.
    std::vector<VarId> blamed_;
    std::vector<VarId> failed_;
};

} // namespace frond::detail
