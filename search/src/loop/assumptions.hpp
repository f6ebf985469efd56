#pragma once

#include "model/model_state.hpp"

#include <frond/solve.hpp>

namespace frond::detail {

/// What holds for one search only: the objective bound, blocked solutions, symmetry breaking. The
/// supports of nogoods say which of them rest on these, so that none outlasts the search unless it
/// is made conditional.
class Assumptions {
public:
    /// Builds the constraints, and throws `Error` if one is bad.
    Assumptions(ModelState& state, const SolveOptions& options, std::optional<View> objective);
    Assumptions(const Assumptions&) = delete;
    Assumptions& operator=(const Assumptions&) = delete;
    ~Assumptions();

    /// Whether those on the objective hold, and what was learned from them.
    enum class Bounds : std::uint8_t { Hold, Ignored };

    /// After `Engine::beginSearch`. The facts hold throughout; like the bound on the objective,
    /// they become conditions of what is learned from them.
    void impose(const Facts& given);
    /// After `Engine::endSearch`: all that rests on them sleeps.
    void pause();
    /// After `Engine::beginSearch`, if they were paused.
    void resume(Bounds bounds);
    /// From now on the objective is below `value`.
    void requireBelow(Value value);
    /// The caller vouches that no solution is left within the bound on the objective.
    void concede();
    /// From now on these facts do not all hold.
    NogoodId block(Facts facts);
    /// Keeps, as a nogood, that the constraints of `support` are infeasible under the assumptions.
    void recordProof(Support support);
    /// After `Engine::endSearch`.
    void lift();

private:
    struct Bound {
        std::uint64_t birth;
        Value below;
    };

    struct Sleeper {
        NogoodId id;
        /// Tells it from a later nogood with the same id.
        std::uint64_t birth;
    };

    NogoodId assume(Facts facts, Owner owner);
    void addCondition(NogoodId id, Fact condition);

    Engine* engine_;
    std::optional<View> objective_;
    Parts symmetryBreaking_;
    std::uint64_t start_;
    Facts given_;
    /// The nogoods of the given facts were born before this.
    std::uint64_t givenEnd_ = 0;
    bool isPaused_ = false;
    std::vector<Sleeper> sleepers_;
    /// Oldest and loosest first.
    std::vector<Bound> bounds_;
    /// Whether a proof that rests on `assumptionOwner` may be kept.
    bool keepsProof_;
};

} // namespace frond::detail
