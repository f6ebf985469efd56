#pragma once

#include "loop/scout.hpp"

namespace frond::detail {

/// Shares the work between a complete search and its contributors. The search runs for a round,
/// and then each contributor for its share of one. Rounds grow, so the search stays complete.
class Turns final : public Arena {
public:
    /// `zeal` multiplies all shares.
    Turns(Search& search, const Enlist& enlist, bool isAssistant, double zeal);

    /// Asked at each fixpoint of the complete search.
    [[nodiscard]] bool isDue();
    /// While the complete search is closed. It leaves the engine between searches.
    void take();

    [[nodiscard]] const Engine& engine() const override;
    [[nodiscard]] std::optional<View> objective() const override;
    [[nodiscard]] const std::optional<Incumbent>& best() const override;
    [[nodiscard]] Result bestAsResult() const override;
    [[nodiscard]] Value bound() const override;
    [[nodiscard]] const Facts& relaxedValues() const override;
    [[nodiscard]] bool isAssistant() const override { return isAssistant_; }
    Random& random() override { return random_; }
    [[nodiscard]] const Limits& limits() const override;
    [[nodiscard]] bool mustStop() const override;
    Findings explore(const Neighbourhood& neighbourhood) override;
    void raiseBound(Value bound) override;
    void spend(Work work) override;
    [[nodiscard]] Work work() const override;
    ModelState& modelAtRest() override;
    void offerRestriction(Fact fact) override;
    Result searchAtRest(Guide& guide, Work allowance) override;

private:
    struct Account {
        std::unique_ptr<Contributor> contributor;
        Contributor::Traits traits;
        double share = 0;
        /// The work that it is owed. A long step leaves a debt.
        double credit = 0;
        bool hasSucceeded = false;
    };

    [[nodiscard]] bool wantsTurn(const Account& account) const;
    void giveTurn(Account& account, Work round);
    void stopScouting();

    Search* search_;
    bool isAssistant_;
    double zeal_;
    Random random_;
    std::vector<Account> accounts_;
    std::optional<Scout> scout_;
    bool isScouting_ = false;
    /// Before the complete search has begun.
    bool isOpening_ = true;
    Work round_;
    Work roundStart_ = 0;
};

} // namespace frond::detail
