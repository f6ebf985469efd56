#include "propagation/creep.hpp"

#include "propagation/filter.hpp"
#include "propagation/summation.hpp"
#include "rounding.hpp"

#include <algorithm>
#include <map>
#include <tuple>

namespace frond::detail {

namespace {

constexpr std::size_t manyRises = 16;

/// The cause of an event as `terms <= limit`, which holds under the premises unless the view that
/// it raised reaches `cap`.
struct LinearCause final : Outline {
    LinearCause(const Engine& engine, const Event& event) {
        const Cause cause = event.cause;
        if (cause.kind() == Cause::Kind::ArcPush) {
            const Difference arc = engine.differences().arc(cause.id());
            terms = {{1, arc.from}, {1, -arc.to}};
            limit = -Wide{arc.weight};
            premises = {arc.guard};
        } else if (cause.isFilter() && engine.store().isTrue(engine.guardOf(cause.id()))) {
            premises = {engine.guardOf(cause.id())};
            const Filter& filter = engine.filter(cause.id());
            filter.outline(*this);
            if (const std::optional<Push> push = filter.pushOn(engine.store(), event.fact.view())) {
                terms = {{1, push->from}, {1, -event.fact.view()}};
                premises.insert(premises.end(), push->premises.begin(), push->premises.end());
                cap = push->cap;
            }
        }
    }
    void sumAtMost(std::span<const Term> given, Wide most) override {
        terms.assign(given.begin(), given.end());
        limit = most;
    }
    void pieceOfSum(std::span<const Term> given, Wide most) override { sumAtMost(given, most); }

    std::vector<Term> terms;
    Wide limit = 0;
    Facts premises;
    std::optional<Value> cap;
};

class CreepAdder {
public:
    /// With `dropsSides`, a term that does not creep gives way to its bound if it spoils a common
    /// factor. That settles more, but makes the result depend on that bound.
    CreepAdder(const Engine& engine, EventId start, bool dropsSides)
        : engine_(engine), store_(engine.store()), start_(start), dropsSides_(dropsSides) {}

    /// Adds up to `mostCauses`, and returns how many of them gave the most; 0 if none helps.
    int addFrom(EventId event, int mostCauses) {
        subject_ = store_.event(event).fact.view();
        const Wide stride = Wide{store_.event(event).fact.value()} - store_.event(event).extent;
        farthest_ = store_.min(subject_) + 16 * stride;
        int best = 0;
        for (int count = 1; count <= mostCauses && event != none && add(event); ++count) {
            round();
            const std::optional<Wide> slack = presentSlack();
            if (!slack)
                break;
            if ((slack_ = *slack) < 0 && !ceiling_)
                return count;
            if (const Wide bound = std::min(boundAt(slack_), ceiling_.value_or(maxValue));
                bound > farthest_) {
                farthest_ = bound;
                best = count;
            }
            if (slack_ < 0 || (ceiling_ && *ceiling_ <= farthest_))
                break;
            event = newestCreepBefore(event, subject_);
        }
        return best;
    }

    /// After an `addFrom` whose last cause gave the most.
    [[nodiscard]] CreepSum result() const {
        CreepSum sum = slack_ < 0 ? conclude(none, slack_) : conclude(subject_.var(), 0);
        if (slack_ >= 0 || ceiling_)
            sum.bound = atLeast(subject_, static_cast<Value>(farthest_));
        return sum;
    }

private:
    static View viewOf(VarId var, Wide coefficient) {
        return coefficient < 0 ? -View::of(var) : View::of(var);
    }
    [[nodiscard]] Wide coefficientOf(View x) const {
        const auto term = terms_.find(x.var());
        return term == terms_.end() ? 0 : x.isNegated() ? -term->second : term->second;
    }
    [[nodiscard]] bool moves(VarId var) const {
        return isCreeping(View::of(var), start_, store_) ||
               isCreeping(-View::of(var), start_, store_);
    }

    /// What the sum makes of the subject's lower bound, within its domain, if it has this slack.
    [[nodiscard]] Wide boundAt(Wide slack) const {
        const Wide weight = coefficientOf(-subject_);
        if (slack < 0)
            return store_.max(subject_);
        return weight > 0 ? store_.max(subject_) - slack / weight : store_.min(subject_);
    }

    /// The next cause may fail to hold once `x` reaches `cap`. The sum so far says how far the
    /// subject has come by then, and no more than that can be concluded.
    bool limitTo(View x, Value cap) {
        Wide bound = std::min(cap, store_.max(x));
        if (!causes_.empty()) {
            std::optional<Wide> slack = presentSlack();
            if (!slack || coefficientOf(-subject_) <= 0 ||
                !addProduct<Wide>(*slack, -coefficientOf(x), Wide{cap} - store_.min(x)))
                return false;
            bound = boundAt(*slack);
            for (const auto& [var, coefficient] : terms_)
                if (var != x.var() && var != subject_.var())
                    summation_.parts.push_back(
                        {.premises = {store_.minFact(viewOf(var, coefficient))}});
        }
        ceiling_ = std::min(bound, ceiling_.value_or(bound));
        return true;
    }

    /// Adds the event's cause, so that the view that it raised cancels.
    bool add(EventId id) {
        const Event& event = store_.event(id);
        const LinearCause cause(engine_, event);
        const auto pushed = std::find_if(cause.terms.begin(), cause.terms.end(), [&](Term term) {
            return term.view == -event.fact.view();
        });
        if (pushed == cause.terms.end() || (cause.cap && !limitTo(event.fact.view(), *cause.cap)))
            return false;
        const Wide held = causes_.empty() ? pushed->coefficient : coefficientOf(event.fact.view());
        const Wide shared = commonFactor<Wide>(held, pushed->coefficient);
        const Wide factor = held / shared;
        bool fits = scale(pushed->coefficient / shared) && addProduct(limit_, factor, cause.limit);
        for (const auto& [coefficient, x] : cause.terms)
            fits = fits && addProduct<Wide>(terms_[x.var()], factor, x.orient(coefficient));
        std::erase_if(terms_, [](const auto& term) { return term.second == 0; });
        causes_.push_back(event.cause);
        summation_.parts.push_back(
            {.owners = {engine_.ownerOf(event.cause)}, .premises = cause.premises});
        return fits && addProduct(summation_.parts.back().total, factor * reduced_, cause.limit);
    }

    bool scale(Wide factor) {
        if (factor == 1)
            return true;
        const auto multiply = [&](Wide& number) {
            const Wide before = std::exchange(number, 0);
            return addProduct(number, before, factor);
        };
        bool fits = multiply(limit_);
        for (auto& [var, coefficient] : terms_)
            fits = fits && multiply(coefficient);
        for (Summation::Part& part : summation_.parts)
            fits = fits && multiply(part.total);
        return fits;
    }

    void round() {
        Wide factor = 0;
        for (const auto& [var, coefficient] : terms_)
            if (factor != 1 && (!dropsSides_ || moves(var)))
                factor = commonFactor(factor, coefficient);
        if (factor <= 1 || factor > maxValue / reduced_)
            return;
        std::erase_if(terms_, [&](const auto& term) {
            const View x = viewOf(term.first, term.second);
            Wide limit = limit_;
            if (term.second % factor == 0 ||
                !addProduct<Wide>(limit, -magnitude(term.second), store_.min(x)))
                return false;
            limit_ = limit;
            summation_.parts.push_back({.premises = {store_.minFact(x)}});
            summation_.divisor = factor;
            return true;
        });
        if (std::any_of(terms_.begin(), terms_.end(),
                        [&](const auto& term) { return term.second % factor != 0; }))
            return;
        for (auto& [var, coefficient] : terms_)
            coefficient /= factor;
        if (limit_ % factor != 0)
            summation_.divisor = factor;
        limit_ = floorDiv(limit_, factor);
        reduced_ *= factor;
    }

    [[nodiscard]] std::optional<Wide> presentSlack() const {
        Wide slack = limit_;
        for (const auto& [var, coefficient] : terms_)
            if (magnitude(coefficient) > maxValue ||
                !addProduct<Wide>(slack, -magnitude(coefficient),
                                  store_.min(viewOf(var, coefficient))))
                return std::nullopt;
        return slack;
    }

    [[nodiscard]] EventId newestCreepBefore(EventId time, View subject) const {
        EventId newest = none;
        for (const auto& [var, coefficient] : terms_) {
            const View x = viewOf(var, coefficient);
            if (x == -subject || !isCreeping(x, start_, store_))
                continue;
            const EventId event = store_.eventOf(atLeast(x, store_.minBefore(x, time)));
            if (event != none && event >= start_ && (newest == none || event > newest))
                newest = event;
        }
        return newest;
    }

    /// The premises are the guards, and the bounds of all terms but that of `skipped`.
    [[nodiscard]] CreepSum conclude(VarId skipped, Wide slack) const {
        Summation summation = summation_;
        Wide spare = -slack - 1;
        for (const auto& [var, coefficient] : terms_) {
            const View x = viewOf(var, coefficient);
            const Wide gain =
                magnitude(coefficient) * (Wide{store_.min(x)} - store_.declaredMin(x));
            if (var == skipped)
                continue;
            if (gain <= std::max<Wide>(spare, 0)) {
                spare -= gain;
                continue;
            }
            summation.parts.push_back({.premises = {store_.minFact(x)}});
            std::ignore = addProduct<Wide>(summation.parts.back().total,
                                           -magnitude(coefficient) * reduced_, store_.min(x));
        }
        std::ignore = addProduct(summation.missing, spare + 1, reduced_);
        CreepSum sum{{.facts = {}, .causes = causes_}};
        for (const Summation::Part& part : summation.parts)
            sum.conflict.facts.insert(sum.conflict.facts.end(), part.premises.begin(),
                                      part.premises.end());
        sum.conflict.summation = std::make_shared<Summation>(std::move(summation));
        return sum;
    }

    const Engine& engine_;
    const Store& store_;
    EventId start_;
    bool dropsSides_;
    View subject_;
    Wide farthest_ = 0;
    Wide slack_ = 0;
    /// Set if a cause has a cap: the sum may fail to hold once the subject reaches this.
    std::optional<Wide> ceiling_;

    /// The sum so far is `terms_ <= limit_`. The totals of its parts are not divided by `reduced_`.
    std::map<VarId, Wide> terms_;
    Wide limit_ = 0;
    Wide reduced_ = 1;
    std::vector<Cause> causes_;
    Summation summation_;
};

} // namespace

bool isCreeping(View x, EventId start, const Store& store) {
    return store.risesSince(x, start) >= manyRises;
}

std::optional<CreepSum> sumCreep(const Engine& engine, EventId event, EventId start) {
    // A cycle has gone round many times by now, so it is only a small part of the events.
    const auto mostCauses =
        static_cast<int>(std::min<std::size_t>((engine.store().now() - start) / manyRises, 1'000));
    for (const bool dropsSides : {false, true}) {
        // Adding twice costs less than drawing a conclusion from each better sum.
        if (const int count = CreepAdder(engine, start, dropsSides).addFrom(event, mostCauses)) {
            CreepAdder adder(engine, start, dropsSides);
            adder.addFrom(event, count);
            return adder.result();
        }
    }
    return std::nullopt;
}

} // namespace frond::detail
