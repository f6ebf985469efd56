// A value is viable if a witness shows it, and not if a nogood rules it out. Both outlive the call,
// so the next one works only on the values that a change has left with neither.

#include "witnesses/viable_values.hpp"

#include "inquiry/inquiry.hpp"
#include "loop/purpose.hpp"
#include "loop/result_access.hpp"
#include "witnesses/witnesses.hpp"

namespace frond::detail {

namespace {

class ViableSearch {
public:
    ViableSearch(Inquiry& inquiry, const std::vector<VarId>& asked)
        : inquiry_(inquiry), store_(inquiry.engine().store()),
          witnesses_(*inquiry.state().witnesses), asked_(asked),
          mender_(inquiry.engine(), witnesses_.occurrences(), inquiry.limits(),
                  witnesses_.random()),
          settledBelow_(asked.size(), -maxValue) {}

    std::vector<ViableValues> run() {
        std::vector<ViableValues> answers(asked_.size());
        const Outcome outcome = inquiry_.propagate();
        if (outcome == Outcome::Conflict)
            return answers;
        witnesses_.noteChanges(inquiry_.engine(), asked_);
        const bool isInStep =
            outcome == Outcome::Fixpoint && witnesses_.catchUp(mender_, inquiry_.limits());
        if (isInStep && witnesses_.isEmpty() && !asked_.empty() && !inquiry_.limits().reached() &&
            searchFor({}) == Status::Infeasible)
            return answers;
        for (std::size_t i = 0; i < asked_.size() && isInStep && !witnesses_.isEmpty(); ++i)
            if (!settle(i))
                break;

        for (std::size_t i = 0; i < asked_.size(); ++i) {
            auto& [viable, undecided] = answers[i];
            if (isInStep)
                viable = witnesses_.shown(asked_[i]);
            if (settledBelow_[i] <= maxValue)
                undecided = subtract(
                    intersect(store_.members(asked_[i]), {{settledBelow_[i], maxValue}}), viable);
        }
        return answers;
    }

private:
    /// The first values of the domain, from `settledBelow_` on, that no witness shows.
    std::optional<Interval> nextGap(std::size_t i) {
        const View x = View::of(asked_[i]);
        Value& value = settledBelow_[i];
        for (value = std::max(value, store_.min(x)); value <= store_.max(x);
             value = store_.after(x, value))
            if (const Value shown = witnesses_.nextShown(x.var(), value);
                shown != value && store_.contains(x, value))
                return Interval{value, std::min(shown - 1, store_.max(x))};
        value = maxValue + 1;
        return std::nullopt;
    }

    /// Returns false at the limits.
    bool settle(std::size_t i) {
        while (const std::optional<Interval> gap = nextGap(i)) {
            if (inquiry_.limits().reached())
                return false;
            if (showOneOf(asked_[i], *gap) != Status::Infeasible)
                continue;
            settledBelow_[i] = gap->max + 1;
            if (inquiry_.propagate() != Outcome::Fixpoint)
                return false;
        }
        return true;
    }

    /// Best is to change a witness that loses nothing by it, next to change a copy of one.
    Status showOneOf(VarId var, Interval gap) {
        constexpr int tries = 4;
        std::optional<std::pair<Witnesses::Id, Patch>> lossy;
        for (int tried = 0; tried < tries && work() < searchDueAt_; ++tried) {
            const Witnesses::Id id = witnesses_.any();
            const Mender::Verdict verdict = mender_.reach(witnesses_.values(id), var, gap);
            if (verdict == Mender::Verdict::Refuted)
                return Status::Infeasible;
            if (verdict == Mender::Verdict::Failed)
                continue;
            if (!witnesses_.wouldLose(id, mender_.patch())) {
                witnesses_.apply(id, mender_.patch());
                return Status::Feasible;
            }
            lossy = {id, mender_.patch()};
        }
        if (!lossy)
            return searchFor(factsOfRange(var, gap, store_));
        witnesses_.apply(witnesses_.add(witnesses_.values(lossy->first)), lossy->second);
        return Status::Feasible;
    }

    /// It is steered towards all the values that lack a witness (Biere, Froleyks and Wang 2023).
    Status searchFor(Facts given) {
        SolveOptions options;
        for (std::size_t i = 0; i < asked_.size() && !witnesses_.isEmpty(); ++i)
            if (const std::optional<Interval> gap = nextGap(i))
                options.hint.push_back({inquiry_.state().handle(asked_[i]), gap->min});
        const std::uint64_t start = work();
        Result result =
            search(inquiry_.state(), {.given = std::move(given)}, options, inquiry_.limits());
        if (result.hasSolution())
            witnesses_.add(std::move(ResultAccess::values(result)));
        searchDueAt_ = work() + (work() - start);
        return result.status();
    }

    [[nodiscard]] std::uint64_t work() const { return inquiry_.engine().work(); }

    Inquiry& inquiry_;
    const Store& store_;
    Witnesses& witnesses_;
    const std::vector<VarId>& asked_;
    Mender mender_;
    /// For each that is asked: its lower values are shown or refuted.
    std::vector<Value> settledBelow_;
    /// Where changes spread far, a search shows more values for its work than mending does. So
    /// one is made whenever mending has cost as much as the last.
    std::uint64_t searchDueAt_ = work() + 16 * store_.varCount();
};

} // namespace

std::vector<ViableValues> findViable(Model& model, const std::vector<IntVar>& variables,
                                     const ViableOptions& options) {
    Inquiry inquiry(model, options.timeLimit, options.stopToken);
    std::vector<VarId> asked;
    asked.reserve(variables.size());
    for (const IntVar& variable : variables)
        asked.push_back(inquiry.state().view(variable).var());
    return ViableSearch(inquiry, asked).run();
}

} // namespace frond::detail
