#pragma once

#include "loop/contributor.hpp"

#include <utility>

namespace frond::detail {

/// Which solution the neighbourhoods lie around. When they stop improving on the best, they make
/// a detour from another that may be worse (Lourenço, Martin and Stützle 2003).
class Itinerary {
public:
    /// One that keeps apart goes on with its own descent when it is overtaken, as a detour. So two
    /// threads need not end in one local optimum.
    explicit Itinerary(bool keepsApart = false) : keepsApart_(keepsApart) {}

    /// Otherwise a new best solution ends a detour.
    void follow(const Incumbent& best, Work now) {
        if (best.cost >= home_.solution.cost)
            return;
        if (first_.values.empty())
            first_ = best;
        else if (!keepsApart_ || best.cost == solution().cost || present().hasStalled())
            detour_.reset();
        else if (!detour_)
            detour_ = home_;
        home_ = {best};
        arrivedAt_ = now;
        staysUntil_ = patience;
    }

    [[nodiscard]] const Incumbent& solution() const { return present().solution; }
    /// The searches since that became cheaper.
    [[nodiscard]] std::uint64_t failures() const { return present().failures; }
    /// Of a search around the solution. What it found costs no more.
    void record(std::optional<Incumbent> found) {
        Descent& descent = detour_ ? *detour_ : home_;
        ++descent.searches;
        descent.failures = found && found->cost < descent.solution.cost ? 0 : descent.failures + 1;
        if (found)
            descent.solution = std::move(*found);
        if (detour_ && descent.hasStalled())
            comeBack();
    }

    /// A search that has long been gaining gets a long time to gain again.
    [[nodiscard]] bool shouldLeave(Work now) const {
        return !detour_ && home_.failures > staysUntil_ && now - arrivedAt_ > arrivedAt_ / 2;
    }
    /// Without a start, it goes back to the first solution that it had.
    void leave(std::optional<Incumbent> start) { detour_ = {std::move(start).value_or(first_)}; }

private:
    /// In failures.
    static constexpr std::uint64_t patience = 60;

    struct Descent {
        Incumbent solution;
        std::uint64_t searches = 0;
        std::uint64_t failures = 0;

        [[nodiscard]] bool hasStalled() const {
            return failures > patience + (searches - failures) / 2;
        }
    };

    [[nodiscard]] const Descent& present() const { return detour_ ? *detour_ : home_; }
    void comeBack() {
        Descent detour = std::exchange(detour_, std::nullopt).value();
        staysUntil_ = home_.failures + detour.searches / 2;
        if (detour.solution.cost == home_.solution.cost)
            home_.solution = std::move(detour.solution);
    }

    bool keepsApart_;
    Incumbent first_;
    /// Its solution is as good as the best.
    Descent home_{.solution = {.values = {}, .cost = maxValue + 1}};
    std::optional<Descent> detour_;
    Work arrivedAt_ = 0;
    /// In the failures at home.
    std::uint64_t staysUntil_ = 0;
};

} // namespace frond::detail
