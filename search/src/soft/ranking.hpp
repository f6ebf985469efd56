#pragma once

#include "reuse/baseline.hpp"
#include "reuse/losses.hpp"
#include "soft/charge_sum.hpp"
#include "soft/internal.hpp"
#include "soft/softs.hpp"

namespace frond::detail {

/// One whole number to minimise.
struct Tier {
    enum class Kind : std::uint8_t {
        Sum,      ///< Of the charges that are paid.
        Worst,    ///< The largest of them.
        Objective ///< The value of `objective`.
    };

    Kind kind = Kind::Sum;
    /// In normal form, no fact twice, and the bounds of one grade together and rising.
    std::vector<Charge> charges{};
    View objective{};

    [[nodiscard]] Value combine(Value a, Value b) const {
        return kind == Kind::Worst ? std::max(a, b) : a + b;
    }
    friend bool operator==(const Tier&, const Tier&) = default;
};

/// A number for each tier. The lexicographically smaller one is better.
using Rating = std::vector<Value>;

/// The weighted number of variables that differ from the baseline.
Tier distanceFrom(const ModelState& state, const Baseline& baseline,
                  const std::vector<ChangeWeight>& weights);

/// Fills in what a solution gives up, and what that costs.
void describeSofts(const std::vector<const Soft*>& softs, bool isFuzzy, Result& result);

/// All that makes one solution better than another in one call, as tiers: the distance, the soft
/// constraints under their criterion, the objective, and how often its values were lost.
class Ranking {
public:
    Ranking(ModelState& state, const SolveOptions& options, std::optional<Tier> distance,
            const Losses& losses);
    Ranking(const Ranking&) = delete;
    Ranking& operator=(const Ranking&) = delete;
    ~Ranking();

    [[nodiscard]] const std::vector<Tier>& tiers() const { return tiers_; }
    /// The number of tiers up to the last one of the soft constraints.
    [[nodiscard]] std::size_t softEnd() const { return softEnd_; }
    [[nodiscard]] const std::vector<const Soft*>& softs() const { return softs_; }
    [[nodiscard]] const std::optional<Goal>& goal() const { return goal_; }

    [[nodiscard]] Rating rate(const std::vector<Value>& values) const;
    /// No solution within the present domains is better in any tier.
    [[nodiscard]] Rating rate(const Store& store) const;
    /// Fills in the objective of a solution, what it gives up and what that costs.
    void describe(Result& result) const;

private:
    void addSums(bool byLevel);
    void addMaxMin();
    void addLeximin();
    void addStability(const Losses& losses);

    ModelState* state_;
    bool isFuzzy_;
    std::vector<const Soft*> softs_;
    std::optional<Goal> goal_;
    std::vector<Tier> tiers_;
    std::size_t softEnd_ = 0;
    /// The tiers before this one name no variable of the scaffold.
    std::size_t lastingEnd_ = 0;
    Scaffold scaffold_;
};

} // namespace frond::detail
