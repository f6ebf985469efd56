#pragma once

#include "propagation/engine.hpp"

namespace frond::detail {

/// Keeps all that was learned so far asleep, for as long as it lives.
class Amnesia {
public:
    explicit Amnesia(Engine& engine) : nogoods_(engine.nogoods()) {
        const std::vector<NogoodId> ids = nogoods_.derived();
        for (const NogoodId id : ids) {
            nogoods_.putToSleep(id);
            asleep_.emplace_back(id, nogoods_[id].birth);
        }
        engine.undoEventsOf(ids);
    }
    Amnesia(const Amnesia&) = delete;
    Amnesia& operator=(const Amnesia&) = delete;
    ~Amnesia() {
        for (const auto& [id, birth] : asleep_)
            if (nogoods_[id].isLive && nogoods_[id].birth == birth)
                nogoods_.wake(id);
    }

private:
    Nogoods& nogoods_;
    /// The birth tells a nogood from a later one with the same id.
    std::vector<std::pair<NogoodId, std::uint64_t>> asleep_;
};

} // namespace frond::detail
