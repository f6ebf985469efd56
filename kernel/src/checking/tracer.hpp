#pragma once

#include "store/store.hpp"

#include <iosfwd>
#include <memory>

namespace spdlog {
class logger;
}

namespace frond::detail {

class Engine;

/// Writes removals and restorations to a logger. It reads them from the log after the fact, so
/// that propagation pays nothing for it.
class Tracer {
public:
    /// A logger that belongs to no registry.
    static std::shared_ptr<spdlog::logger> loggerFor(std::ostream& out);

    void start(std::shared_ptr<spdlog::logger> logger, EventId now) {
        logger_ = std::move(logger);
        written_ = now;
    }
    [[nodiscard]] bool isOn() const { return logger_ != nullptr; }

    /// Writes the events that are new.
    void catchUp(const Engine& engine);
    void undoing(const Event& event, const Engine& engine) const;
    /// The log was cut or compacted, and all that is left of it has been written.
    void resumeAt(EventId now) { written_ = now; }

private:
    std::shared_ptr<spdlog::logger> logger_;
    EventId written_ = 0;
};

} // namespace frond::detail
