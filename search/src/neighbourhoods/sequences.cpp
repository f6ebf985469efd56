#include "neighbourhoods/sequences.hpp"

#include <algorithm>

namespace frond::detail {

namespace {

class DistinctFinder final : public Outline {
public:
    explicit DistinctFinder(const Store& store) : store_(&store) {}

    void begin(Owner /*owner*/, Fact guard) override { isOn_ = store_->isTrue(guard); }
    void allDifferent(std::span<const View> views, std::span<const Value> exempt) override {
        if (isOn_ && exempt.empty())
            found.emplace_back(views.begin(), views.end());
    }

    std::vector<std::vector<View>> found;

private:
    const Store* store_;
    bool isOn_ = false;
};

} // namespace

Sequences::Sequences(const Engine& engine, const std::vector<VarId>& pool)
    : isCovered_(engine.store().varCount()) {
    constexpr std::size_t shortest = 6;
    std::vector<bool> isInPool(isCovered_.size());
    for (const VarId var : pool)
        isInPool[var] = true;
    DistinctFinder finder(engine.store());
    engine.outlineFilters(finder);
    for (const std::vector<View>& views : finder.found) {
        std::vector<VarId> vars;
        for (const View x : views)
            if (isInPool[x.var()] && !covers(x.var()))
                vars.push_back(x.var());
        if (vars.size() < shortest)
            continue;
        for (const VarId var : vars)
            isCovered_[var] = true;
        groups_.push_back(std::move(vars));
    }
}

std::vector<Difference> Sequences::order(const RegionPicker& picker,
                                         const std::vector<Value>& values) const {
    std::vector<Difference> chain;
    for (std::vector<VarId> vars : groups_) {
        std::erase_if(vars, [&](VarId var) { return picker.isFree(var); });
        std::ranges::sort(vars, {}, [&](VarId var) { return values[var]; });
        for (std::size_t i = 1; i < vars.size(); ++i)
            chain.push_back({View::of(vars[i - 1]), View::of(vars[i]), 1, Fact::always()});
    }
    return chain;
}

std::vector<Difference> Sequences::blocks(const RegionPicker& picker,
                                          const std::vector<Value>& values) const {
    std::vector<Difference> ties;
    for (const Difference& link : order(picker, values))
        if (values[link.to.var()] == values[link.from.var()] + 1)
            ties.insert(ties.end(), {link, {link.to, link.from, -1, Fact::always()}});
    return ties;
}

} // namespace frond::detail
