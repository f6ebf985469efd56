#pragma once

#include "propagation/observers.hpp"

#include <iosfwd>
#include <memory>

namespace spdlog {
class logger;
}

namespace frond::detail {

/// Writes removals and restorations to a logger.
class Tracer final : public Trace {
public:
    /// A logger that belongs to no registry.
    static std::shared_ptr<spdlog::logger> loggerFor(std::ostream& out);

    Tracer(const Engine& engine, std::shared_ptr<spdlog::logger> logger)
        : engine_(engine), logger_(std::move(logger)), written_(engine.store().now()) {}

    void catchUp() override;
    void undoing(const Event& event) override;
    void resumeAt(EventId now) override { written_ = now; }

private:
    const Engine& engine_;
    std::shared_ptr<spdlog::logger> logger_;
    EventId written_;
};

} // namespace frond::detail
