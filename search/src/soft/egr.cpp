// Iterative improvement with the enumeration of global revisions (Meyer auf'm Hofe 1998).
//
// Each step searches one region for a better solution, with all other variables as they are. The
// paper needs a Boolean abstraction of each constraint to say which regions are promising. Here the
// constraints say it through their explanations: a step that fails names outside variables of which
// every better solution changes one. Regions are the sets that meet all these revision sets, small
// ones first. A failure that names no variable proves the solution optimal.

#include "soft/strategies.hpp"

#include <algorithm>

namespace frond::detail {

namespace {

using Vars = std::vector<VarId>;

class Regions {
public:
    Regions(Vars vars, Random& random) : vars_(std::move(vars)), random_(&random) {}

    /// Every later region holds one of these variables.
    void requireOneOf(Vars vars) { revisionSets_.push_back(std::move(vars)); }
    /// Revision sets are relative to a solution.
    void restart() {
        revisionSets_.clear();
        size_ = 1;
        triesAtSize_ = 0;
    }

    Vars next() {
        // Regions of one size soon become too many to try them all. That costs no solution, since
        // the last region is the whole problem.
        constexpr std::size_t mostTriesAtSize = 16;
        for (; size_ < vars_.size(); size_ += 1 + size_ / 4, triesAtSize_ = 0) {
            if (++triesAtSize_ > mostTriesAtSize)
                continue;
            if (Vars region = meetRevisionSets(); region.size() <= size_)
                return pad(std::move(region));
        }
        return vars_;
    }

private:
    /// Greedily: each time the variable that is in most of the sets that are not met yet.
    Vars meetRevisionSets() {
        Vars region;
        for (std::vector<Vars> unmet = revisionSets_; !unmet.empty() && region.size() <= size_;) {
            const VarId var = region.emplace_back(byFrequency(unmet).front());
            std::erase_if(unmet, [&](const Vars& set) { return contains(set, var); });
        }
        return region;
    }

    Vars pad(Vars region) {
        for (const VarId var : byFrequency(revisionSets_))
            if (region.size() < size_ && !contains(region, var))
                region.push_back(var);
        return region;
    }

    /// All variables, those in most sets first, and ties at random.
    Vars byFrequency(const std::vector<Vars>& sets) {
        std::vector<std::size_t> count(vars_.back() + 1);
        for (const Vars& set : sets)
            for (const VarId var : set)
                ++count[var];
        Vars vars = vars_;
        random_->shuffle(vars);
        std::stable_sort(vars.begin(), vars.end(),
                         [&](VarId a, VarId b) { return count[a] > count[b]; });
        return vars;
    }

    static bool contains(const Vars& set, VarId var) {
        return std::find(set.begin(), set.end(), var) != set.end();
    }

    /// Increasing.
    Vars vars_;
    Random* random_;
    std::vector<Vars> revisionSets_;
    std::size_t size_ = 1;
    std::size_t triesAtSize_ = 0;
};

class Improver {
public:
    explicit Improver(Optimizer& optimizer)
        : optimizer_(&optimizer), state_(&optimizer.state()), random_(optimizer.options().seed),
          regions_(state_->engine.variables().declared(), random_), scaffold_(*state_) {}

    bool run() {
        requireBetter();
        Vars region;
        for (bool hasImproved = false; !optimizer_->mustStop();) {
            // A region is searched until it holds nothing better.
            if (!hasImproved && !chooseRegion(region))
                return false;
            Guide guide;
            guide.assume(valuesOutside(region));
            const Result result = optimizer_->search(guide);
            if (result.isExhaustive())
                return true;
            hasImproved = result.hasSolution();
            if (hasImproved) {
                requireBetter();
                regions_.restart();
            } else if (guide.isRefuted()) {
                Vars revisionSet;
                for (const Fact fact : guide.core())
                    revisionSet.push_back(fact.var());
                regions_.requireOneOf(std::move(revisionSet));
            }
        }
        return false;
    }

private:
    /// From now on a solution is better than the best: lower in one tier, and no higher before it.
    void requireBetter() {
        const Facts noWorse = optimizer_->noWorseIn(optimizer_->rating().size());
        scaffold_.post("better than the best solution", [&](Builder& builder) {
            Fact isTied = Fact::always();
            for (const Fact bound : noWorse) {
                const Fact staysTied = builder.newFlag();
                builder.addClause({!isTied, bound});
                builder.addClause({!isTied, bound.withValue(bound.value() + 1), staysTied});
                isTied = staysTied;
            }
            builder.addClause({!isTied});
        });
    }

    bool chooseRegion(Vars& region) {
        const auto& askUser = optimizer_->options().chooseRegion;
        if (!askUser) {
            region = regions_.next();
            return true;
        }
        region.clear();
        for (const IntVar& variable : askUser(optimizer_->best()))
            region.push_back(state_->view(variable).var());
        return !region.empty();
    }

    /// In random order, so that explanations differ. An objective variable is always free.
    Facts valuesOutside(const Vars& region) {
        std::vector<bool> isFree(state_->engine.store().varCount());
        for (const VarId var : region)
            isFree[var] = true;
        if (const std::optional<Goal>& goal = optimizer_->ranking().goal())
            isFree[goal->view.var()] = true;
        Facts facts = Baseline(*state_, optimizer_->best()).facts();
        std::erase_if(facts, [&](Fact fact) { return isFree[fact.var()]; });
        random_.shuffle(facts);
        return facts;
    }

    Optimizer* optimizer_;
    ModelState* state_;
    Random random_;
    Regions regions_;
    Scaffold scaffold_;
};

} // namespace

bool enumerateGlobalRevisions(Optimizer& optimizer) {
    const Rating least = optimizer.ranking().rate(optimizer.state().engine.store());
    return optimizer.rating() == least || Improver(optimizer).run();
}

} // namespace frond::detail
