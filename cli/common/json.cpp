#include "common/json.hpp"

#include <iostream>
#include <sstream>

namespace frond::cli {

Json toJson(Status status) {
    std::ostringstream name;
    name << status;
    return name.str();
}

Json toJson(const Statistics& stats) {
    return {{"decisions", stats.decisions},          {"conflicts", stats.conflicts},
            {"retractions", stats.retractions},      {"values_restored", stats.valuesRestored},
            {"decisions_kept", stats.decisionsKept}, {"restarts", stats.restarts},
            {"solutions", stats.solutions},          {"time", stats.time.count()}};
}

void printJson(const Json& json) {
    std::cout << json.dump(-1, ' ', false, Json::error_handler_t::replace) << '\n';
}

} // namespace frond::cli
