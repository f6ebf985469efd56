#include "policies/reducer.hpp"

#include <algorithm>

namespace frond::detail {

namespace {

constexpr std::size_t limitStep = 100;
/// Memory levels off here.
constexpr std::size_t lastLimit = 25'000;
constexpr std::uint32_t preciousGlue = 2;

/// In a small model, a few thousand nogoods already cost more to watch than all else together.
std::size_t firstLimit(const Engine& engine) {
    return std::clamp<std::size_t>(2 * engine.store().varCount(), 2000, 20'000);
}

} // namespace

Reducer::Reducer(Engine& engine)
    : engine_(&engine), count_(engine.nogoods().derived().size()), limit_(firstLimit(engine)) {
    // Earlier searches counted in other units; their nogoods start as if used once at best.
    float most = 1;
    for (const NogoodId id : engine.nogoods().derived())
        most = std::max(most, engine.nogoods()[id].activity);
    rescale(1 / most);
}

void Reducer::rescale(float factor) {
    for (const NogoodId id : engine_->nogoods().derived())
        engine_->nogoods()[id].activity *= factor;
}

void Reducer::add(NogoodId id, std::uint32_t glue) {
    engine_->nogoods()[id].glue = glue;
    bump(id);
    ++count_;
}

void Reducer::onConflict() {
    constexpr float decayFactor = 0.999F;
    constexpr float ceiling = 1e20F;
    increment_ /= decayFactor;
    if (increment_ > ceiling) {
        rescale(1 / ceiling);
        increment_ /= ceiling;
    }
}

void Reducer::reduceIfDue() {
    if (count_ < limit_)
        return;
    Nogoods& nogoods = engine_->nogoods();
    std::vector<NogoodId> candidates;
    for (const NogoodId id : nogoods.derived())
        if (!nogoods[id].isPinned && nogoods.eventCausedBy(id, engine_->store()) == none)
            candidates.push_back(id);
    const auto worth = [&](NogoodId id) {
        const Nogood& nogood = nogoods[id];
        const auto length = static_cast<float>(1 + nogood.facts.size());
        return std::tuple(nogood.glue <= preciousGlue, nogood.activity / (length * length),
                          nogood.birth);
    };
    const std::size_t dropped = candidates.size() / 2;
    std::nth_element(candidates.begin(), candidates.begin() + static_cast<std::ptrdiff_t>(dropped),
                     candidates.end(), [&](NogoodId a, NogoodId b) { return worth(a) < worth(b); });
    engine_->forget(std::span(candidates).first(dropped));
    count_ = candidates.size() - dropped;
    limit_ = std::min(limit_ + limitStep, lastLimit);
}

} // namespace frond::detail
