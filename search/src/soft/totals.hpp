#pragma once

#include "soft/ranking.hpp"

#include <list>

namespace frond::detail {

/// A tier as a hidden variable that is at least what a solution pays.
///
/// A sum is rewritten as searches find cores: sets of charges of which one at least is paid. They
/// give their common amount to a new counter, whose lower bound then shows in the total (Andres et
/// al. 2012). Rewriting changes no solution's sum, so it stays right when constraints go.
class Total {
public:
    explicit Total(Tier tier) : tier_(std::move(tier)), charges_(tier_.charges) {}

    [[nodiscard]] const Tier& tier() const { return tier_; }
    /// As rewritten; those of the newest counter come first.
    [[nodiscard]] const std::vector<Charge>& charges() const { return charges_; }
    /// Whether a solve has used it before.
    [[nodiscard]] bool isSeasoned() const { return isSeasoned_; }
    void season() { isSeasoned_ = true; }
    /// Whether it has more counters than one solve is likely to need.
    [[nodiscard]] bool isCluttered() const { return counters_.size() > 2 * tier_.charges.size(); }

    [[nodiscard]] bool hasVariable() const { return sum_ != none; }
    /// It is made on demand, and lasts until the next `rewrite`.
    View variable(ModelState& state);
    /// `core` holds the negations of charged facts.
    void rewrite(ModelState& state, Facts core);
    /// Erases its constraints, and with them what was learned about it.
    void erase(Engine& engine);

private:
    void eraseVariable(Engine& engine);

    Tier tier_;
    std::vector<Charge> charges_;
    std::vector<Owner> counters_;
    Owner sum_ = none;
    bool isSeasoned_ = false;
};

/// The totals of a model. They outlast a solve, so that the next one has its proofs at hand.
class Totals {
public:
    Total& of(const Tier& tier);
    /// Erases those of other tiers, and then frees the soft constraints that the user has erased.
    void keepOnly(ModelState& state, std::span<const Tier> tiers);

private:
    std::list<Total> totals_;
};

} // namespace frond::detail
