#include "answers/explanation_access.hpp"

#include <frond/repairs.hpp>

#include <nlohmann/json.hpp>

#include <charconv>
#include <sstream>

namespace frond {

using namespace detail;

namespace {

using Json = nlohmann::ordered_json;

Json orNull(const std::string& text) {
    return text.empty() ? Json() : Json(text);
}

Json listOf(const std::vector<Citation>& citations) {
    Json list = Json::array();
    for (const Citation& citation : citations)
        list.push_back({{"name", orNull(citation.name)},
                        {"file", orNull(citation.file)},
                        {"line", citation.file.empty() ? Json() : Json(citation.line)},
                        {"text", citation.text},
                        {"instance", orNull(citation.instance)}});
    return list;
}

Json listOf(const std::vector<CitedDeclaration>& declarations) {
    constexpr std::array kinds{"domain", "definition", "given", "objective"};
    Json list = Json::array();
    for (const CitedDeclaration& each : declarations) {
        Json entry = listOf(std::vector{each.citation}).front();
        entry.erase("instance");
        entry["kind"] = kinds.at(static_cast<std::size_t>(each.kind));
        entry["variables"] = each.variableNames;
        list.push_back(std::move(entry));
    }
    return list;
}

Json listOf(const std::vector<Step::Total>& totals) {
    Json list = Json::array();
    for (const Step::Total& total : totals)
        list.push_back(
            {{"constraints", total.constraints},
             {total.relation == Relation::AtLeast ? "at_least" : "at_most", total.value}});
    return list;
}

Json listOf(const std::vector<Step>& steps) {
    constexpr std::array kinds{"supposition", "inference", "search", "sum", "conclusion"};
    Json list = Json::array();
    for (const Step& step : steps)
        list.push_back({{"kind", kinds.at(static_cast<std::size_t>(step.kind))},
                        {"fact", step.fact},
                        {"constraints", step.constraints},
                        {"premises", step.premises},
                        {"discharges", step.discharges},
                        {"argument", orNull(step.argument)},
                        {"totals", listOf(step.totals)}});
    return list;
}

Json listOf(const std::vector<LimitRepair>& moves) {
    Json list = Json::array();
    for (const LimitRepair& move : moves) {
        Json limits = Json::array();
        for (const MovedLimit& limit : move.limits)
            limits.push_back({{"constraint", listOf(std::vector{limit.citation}).front()},
                              {"from", limit.from},
                              {"to", limit.to}});
        list.push_back({{"limits", limits}, {"alike", move.alike}, {"least", move.isLeast}});
    }
    return list;
}

/// A value is a number, a Boolean, or a member of an enumeration.
Json valueOf(const std::string& text) {
    if (Value number = 0;
        std::from_chars(text.data(), text.data() + text.size(), number).ec == std::errc{})
        return number;
    return text == "true" || text == "false" ? Json(text == "true") : Json(text);
}

std::string dump(const Json& json) {
    return json.dump(-1, ' ', false, Json::error_handler_t::replace);
}

} // namespace

std::string toJson(const Explanation& explanation) {
    std::ostringstream verdict;
    verdict << explanation.verdict();
    // An ordered object finds a key by linear search, which is too slow for a large solution.
    nlohmann::json solution;
    if (explanation.verdict() == Verdict::Refuted)
        solution = nlohmann::json::object();
    for (const auto& [name, value] : ExplanationAccess::assignment(explanation))
        solution[name] = valueOf(value);
    return dump({{"status", verdict.str()},
                 {"summary", explanation.summary()},
                 {"minimal", explanation.isMinimal()},
                 {"constraints", listOf(explanation.citations())},
                 {"steps", listOf(explanation.steps())},
                 {"solution", solution},
                 {"declarations", listOf(explanation.declarations())},
                 {"undefined", explanation.undefined()}});
}

std::string toJson(const Repairs& repairs) {
    Json list = Json::array();
    for (const Repair& repair : repairs.found)
        list.push_back({{"cost", repair.cost}, {"constraints", listOf(repair.citations)}});
    return dump({{"repairs", list},
                 {"exhaustive", repairs.isExhaustive},
                 {"moves", listOf(repairs.moves)}});
}

} // namespace frond
