// A limit gets a variable by which it gives way, and a search minimises that: first the largest
// move among the constraints of one line, and then the sum of the moves.

#include "questions/moves.hpp"

#include "linear/sum.hpp"
#include "loop/purpose.hpp"
#include "loop/result_access.hpp"
#include "rounding.hpp"
#include "words/groups.hpp"
#include "words/wording.hpp"

#include <algorithm>

namespace frond::detail {

namespace {

/// The variables of a `Loosening`.
struct Slacks {
    std::vector<View> each;
    View largest;
    View total;
};

class Loosening final : public Definition {
public:
    Loosening(std::vector<Limit> limits, Value farthest, Slacks& slacks)
        : limits_(std::move(limits)), farthest_(farthest), slacks_(&slacks) {}

    void enforce(Builder& builder, Fact guard) const override {
        *slacks_ = {
            {}, builder.newVar(0, farthest_), builder.newVar(0, Wide{farthest_} * limits_.size())};
        builder.decideLast(slacks_->largest);
        builder.decideLast(slacks_->total);
        Sum total{{{1, -slacks_->total}}};
        for (const Limit& limit : limits_) {
            const View slack = slacks_->each.emplace_back(builder.newVar(0, farthest_));
            builder.decideLast(slack);
            limit.enforceLoosened(builder, slack);
            builder.addDifference(slack, slacks_->largest, 0, guard);
            total.terms.push_back({1, slack});
        }
        addAtMost(builder, std::move(total), guard);
    }
    void print(std::ostream& out) const override { out << "a limit that gives way"; }

private:
    std::vector<Limit> limits_;
    Value farthest_;
    Slacks* slacks_;
};

/// Keeps a definition posted, unseen, for as long as it lives.
class Passing {
public:
    Passing(ModelState& state, std::shared_ptr<const Definition> definition)
        : engine_(state.engine), owner_(state.post(std::move(definition), true)) {}
    Passing(const Passing&) = delete;
    Passing& operator=(const Passing&) = delete;
    ~Passing() {
        engine_.retract(owner_);
        engine_.erase(owner_);
    }

private:
    Engine& engine_;
    Owner owner_;
};

/// Loosens the limits of `owners`, which are retracted, as little as it can.
std::optional<LimitRepair> leastMove(Inquiry& inquiry, const Owners& owners,
                                     const std::vector<Limit>& limits) {
    // A repair is worth more than the proof that it is the least.
    constexpr std::uint64_t patience = 20'000;
    constexpr double sumsFirst = 1;
    ModelState& state = inquiry.state();
    Value farthest = 1'000'000;
    for (const Limit& limit : limits)
        farthest = std::max(farthest, saturate(4 * magnitude(Wide{limit.written})));
    Slacks slacks;
    const Passing loosened(state,
                           std::make_shared<Loosening>(
                               limits, std::min(farthest, maxValue / std::ssize(limits)), slacks));

    const SolveOptions options{.conflictLimit = patience, .relaxationShare = sumsFirst};
    Result best = search(state, {.goal = Goal{slacks.largest}}, options, inquiry.limits());
    if (!best.hasSolution())
        return std::nullopt;
    LimitRepair repair{.alike = owners.size(), .isLeast = best.status() == Status::Optimal};
    const auto valueOf = [](const Result& result, View x) {
        return ResultAccess::values(result)[x.var()];
    };
    if (owners.size() > 1) {
        const Facts given{atMost(slacks.largest, valueOf(best, slacks.largest)),
                          atMost(slacks.total, valueOf(best, slacks.total))};
        Result fewer =
            search(state, {.goal = Goal{slacks.total}, .given = given}, options, inquiry.limits());
        repair.isLeast = repair.isLeast && fewer.status() == Status::Optimal;
        if (fewer.hasSolution())
            best = std::move(fewer);
    }
    if (!confirmSolution(state, best, inquiry.limits()))
        return std::nullopt;

    for (std::size_t i = 0; i < owners.size(); ++i) {
        const Wide to =
            limits[i].written + Wide{limits[i].direction} * valueOf(best, slacks.each[i]);
        if (to != static_cast<Value>(to))
            return std::nullopt;
        if (to != limits[i].written)
            repair.limits.push_back({state.handles({owners[i]}).front(),
                                     Wording(state).citation(owners[i]), limits[i].written,
                                     static_cast<Value>(to)});
    }
    ResultAccess::status(best) = Status::Feasible;
    ResultAccess::exhaustive(best) = false;
    ResultAccess::objective(best) = ResultAccess::bound(best) = std::nullopt;
    repair.solution = std::move(best);
    return repair;
}

} // namespace

std::vector<LimitRepair> findMoves(Inquiry& inquiry, const Owners& all, const Owners& conflict,
                                   std::size_t most) {
    const Wording wording(inquiry.state());
    std::vector<LimitRepair> moves;
    for (const Group& group : groupsOf(wording.passages(all))) {
        const auto isBlamed = [&](std::size_t i) {
            return std::find(conflict.begin(), conflict.end(), all[i]) != conflict.end();
        };
        if (std::none_of(group.begin(), group.end(), isBlamed))
            continue;
        for (std::size_t way = 0; way < 2 && moves.size() < most && !inquiry.limits().reached();
             ++way) {
            Owners owners;
            std::vector<Limit> limits;
            for (const std::size_t i : group) {
                if (const std::vector<Limit> own = wording.limits(all[i]); way < own.size()) {
                    owners.push_back(all[i]);
                    limits.push_back(own[way]);
                }
            }
            if (owners.empty())
                break;
            Owners rest = all;
            std::erase_if(rest, [&](Owner owner) {
                return std::find(owners.begin(), owners.end(), owner) != owners.end();
            });
            inquiry.keepOnly(rest);
            if (std::optional<LimitRepair> move = leastMove(inquiry, owners, limits);
                move && !move->limits.empty())
                moves.push_back(std::move(*move));
        }
    }
    return moves;
}

} // namespace frond::detail
