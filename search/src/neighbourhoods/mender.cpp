#include "neighbourhoods/neighbourhoods.hpp"
#include "neighbourhoods/region_picker.hpp"
#include "neighbourhoods/region_size.hpp"

namespace frond::detail {

namespace {

class Mender final : public Contributor {
public:
    explicit Mender(std::vector<VarId> candidates) : candidates_(std::move(candidates)) {}

    /// On a model without a solution all its work is lost, so it starts small.
    [[nodiscard]] Traits traits() const override {
        return {.firstShare = 0.125, .leastShare = 1.0 / 32, .mostShare = 1};
    }
    bool isReady(const Arena& arena) override {
        return !arena.best() && (!picker_ || !picker_->pool().empty());
    }

    bool step(Arena& arena, Work /*allowance*/) override {
        if (!picker_) {
            picker_.emplace(arena, candidates_);
            return false;
        }
        constexpr std::uint64_t patience = 50;
        if (partial_.empty() || failures_ > patience)
            startAfresh(arena);
        else
            mend(arena);
        const bool isRecord = partial_.size() > record_;
        record_ = std::max(record_, partial_.size());
        return isRecord;
    }

private:
    /// The complete search tries least values first. This tries the greatest, and random ones.
    void startAfresh(Arena& arena) {
        const Store& store = arena.engine().store();
        const std::uint64_t style = starts_++ % 3;
        values_.resize(store.varCount());
        for (VarId var = 0; var < values_.size(); ++var)
            values_[var] = std::clamp<Value>(0, store.min(View::of(var)), store.max(View::of(var)));
        for (const VarId var : picker_.value().pool()) {
            constexpr Value widest = Value{1} << 30;
            const View x = View::of(var);
            const Value width = store.max(x) - store.min(x);
            if (width < widest && style != 2)
                values_[var] =
                    store.max(x) - (style == 0 ? Value(arena.random().below(width + 1)) : 0);
        }
        partial_.clear();
        failures_ = 0;
        explore(arena, {.heedsUser = style == 2});
    }

    void mend(Arena& arena) {
        RegionPicker& picker = picker_.value();
        const bool byBlame = arena.random().below(2) == 0;
        picker.pick(byBlame ? RegionPicker::Kind::Blamed : RegionPicker::Kind::Connected,
                    size_.of(picker.pool().size()), values_, anyUnassigned(arena.random()));
        const Findings findings =
            explore(arena, {.kept = picker.outside(partial_), .wantsBlame = true, .isBulk = true});
        picker.noteBlame(findings);
        size_.adapt(findings.isExhausted);
    }

    Findings explore(Arena& arena, Neighbourhood neighbourhood) {
        neighbourhood.near = &values_;
        neighbourhood.watched = picker_.value().pool();
        Findings findings = arena.explore(neighbourhood);
        failures_ = findings.deepest.size() > partial_.size() ? 0 : failures_ + 1;
        if (findings.deepest.size() >= partial_.size())
            partial_ = findings.deepest;
        for (const Fact fact : partial_)
            values_[fact.var()] = fact.value();
        return findings;
    }

    /// `partial_` is in the order of the pool.
    VarId anyUnassigned(Random& random) const {
        std::vector<VarId> unassigned;
        auto next = partial_.begin();
        for (const VarId var : picker_.value().pool()) {
            if (next != partial_.end() && next->var() == var)
                ++next;
            else
                unassigned.push_back(var);
        }
        return unassigned.empty() ? none : unassigned[random.below(unassigned.size())];
    }

    std::vector<VarId> candidates_;
    std::optional<RegionPicker> picker_;
    RegionSize size_;
    Facts partial_;
    /// By variable: those of `partial_`, and for the others the values to try first.
    std::vector<Value> values_;
    std::size_t record_ = 0;
    std::uint64_t failures_ = 0;
    std::uint64_t starts_ = 0;
};

} // namespace

std::unique_ptr<Contributor> makeMender(std::vector<VarId> candidates) {
    return std::make_unique<Mender>(std::move(candidates));
}

} // namespace frond::detail
