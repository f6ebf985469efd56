#include "parts/decomposition.hpp"

namespace frond::detail {

bool Decomposition::update(ModelState& state, const std::vector<const Soft*>& softs,
                           Criterion criterion) {
    // It is away meanwhile, so that an exception leaves none that is half up to date.
    if (std::unique_ptr<Network> kept = std::move(network_);
        kept && kept->criterion() == criterion) {
        const Network::Update update = kept->update(softs);
        removed_ += update.removed.size();
        if (kept->hasCosts()) {
            network_ = std::move(kept);
            if (!buckets_->follow(update))
                plan();
            return true;
        }
    }
    mostCells_ = usualCells;
    optima_.clear();
    auto fresh = std::make_unique<Network>(state, criterion);
    fresh->update(softs);
    if (!fresh->hasCosts())
        return false;
    network_ = std::move(fresh);
    plan();
    return true;
}

bool Decomposition::isTimeToSweep() {
    if (8 * removed_ <= network_->factors().size())
        return false;
    removed_ = 0;
    return true;
}

bool Decomposition::eliminate(const Limits& limits, const std::function<bool()>& beforeLongWork) {
    for (;; plan()) {
        const Buckets::Progress progress = buckets_->eliminate(limits, beforeLongWork);
        if (progress == Buckets::Progress::Done || progress == Buckets::Progress::Stopped)
            return progress == Buckets::Progress::Done;
        if (progress == Buckets::Progress::OutOfMemory)
            mostCells_ /= 16;
    }
}

} // namespace frond::detail
