#include "checking/tracer.hpp"

#include <spdlog/logger.h>
#include <spdlog/sinks/ostream_sink.h>

namespace frond::detail {

namespace {

/// The values that an event took away, such as `x in 0..3`.
std::string removedValues(const Event& event, const Engine& engine) {
    const Fact fact = event.fact;
    const Interval values = fact.isBound()
                                ? fact.view().orient(Interval{event.extent, fact.value() - 1})
                                : event.hole();
    const std::string name = engine.variables().name(fact.var());
    if (values.min == values.max)
        return name + " = " + std::to_string(values.min);
    return name + " in " + std::to_string(values.min) + ".." + std::to_string(values.max);
}

std::string author(Cause cause, const Engine& engine) {
    if (cause.kind() == Cause::Kind::Decision)
        return "a decision";
    if (const Owner owner = engine.ownerOf(cause); owner != none)
        return engine.postings().describe(owner);
    return cause.kind() == Cause::Kind::Nogood ? "a nogood" : "its domain";
}

} // namespace

std::shared_ptr<spdlog::logger> Tracer::loggerFor(std::ostream& out) {
    auto logger = std::make_shared<spdlog::logger>(
        "frond", std::make_shared<spdlog::sinks::ostream_sink_st>(out));
    logger->set_pattern("%v");
    return logger;
}

void Tracer::catchUp() {
    const Store& store = engine_.store();
    for (; written_ < store.now(); ++written_) {
        const Event& event = store.event(written_);
        if (event.isUndone() || event.fact.isEqual())
            continue;
        Cause cause = event.cause;
        if (cause.kind() == Cause::Kind::Assignment)
            cause = store.event(store.eventOf(equal(event.fact.view(), event.fact.value()))).cause;
        const std::string line =
            "remove " + removedValues(event, engine_) + " because of " + author(cause, engine_);
        logger_->log(spdlog::level::info, spdlog::string_view_t(line));
    }
}

void Tracer::undoing(const Event& event) {
    if (event.isUndone() || event.fact.isEqual())
        return;
    const std::string line = "restore " + removedValues(event, engine_);
    logger_->log(spdlog::level::info, spdlog::string_view_t(line));
}

} // namespace frond::detail
