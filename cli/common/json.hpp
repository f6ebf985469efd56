#pragma once

#include <frond/result.hpp>

#include <nlohmann/json.hpp>

namespace frond::cli {

/// Keeps its keys in the order of writing.
using Json = nlohmann::ordered_json;

Json toJson(Status status);
Json toJson(const Statistics& stats);

/// Writes one line to standard output. Bytes that are not UTF-8 become U+FFFD.
void printJson(const Json& json);

} // namespace frond::cli
