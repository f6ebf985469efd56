// The stored form of a plan. Whatever a release has written must stay readable: a new key needs a
// default, and a change of meaning needs a new version beside the old one.

#include <frond/scheduling_files.hpp>

#include "problem/checks.hpp"
#include "quote.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

namespace frond::scheduling {
namespace {

using Json = nlohmann::json;
using frond::detail::quote;

constexpr std::string_view formatName = "frond-plan";
constexpr Value formatVersion = 1;

std::string jsonText(const std::string& text) {
    return Json(text).dump(-1, ' ', false, Json::error_handler_t::replace);
}

/// A member of the plan that is a list, with an item on each line.
template <class Item, class Write>
std::string jsonList(const std::string& key, const std::vector<Item>& items, const Write& write) {
    std::string text = ",\n\"" + key + "\": [";
    for (const Item& item : items)
        text += (&item == items.data() ? "\n  {" : ",\n  {") + write(item) + '}';
    return text + ']';
}

std::string jsonNumber(const char* key, Value value) {
    return std::string(", \"") + key + "\": " + std::to_string(value);
}

/// The parser keeps no positions and has no limits, so one pass before it notes the lines of the
/// plan's members and of the objects in its lists, and refuses what would take too much memory.
class Outline {
public:
    explicit Outline(const Source& source) {
        constexpr std::size_t mostDepth = 16;
        constexpr std::size_t mostValues = 40 * detail::maxOperations;
        const std::string_view text = source.text;
        std::size_t line = 1;
        std::size_t depth = 0;
        std::size_t values = 0;
        std::string_view word;
        std::vector<std::size_t>* lines = nullptr;
        for (std::size_t at = 0; at < text.size(); ++at) {
            const char c = text[at];
            if (c == '"') {
                const std::size_t from = ++at;
                for (; at < text.size() && text[at] != '"'; ++at)
                    at += text[at] == '\\';
                word = text.substr(from, at - from);
            } else if (c == ':' && depth == 1 && lines_.size() < 100) {
                lines = &(lines_[word] = {line});
            } else if (c == '{' && depth == 2 && lines != nullptr) {
                lines->push_back(line);
            }
            line += c == '\n';
            values += c == ',' || c == '{' || c == '[';
            depth += c == '{' || c == '[';
            depth -= depth > 0 && (c == '}' || c == ']');
            if (depth > mostDepth || values > mostValues)
                throw InputError(source.name, line, "too deep or too long for a plan");
        }
    }

    /// Of a member, or of an item of it, counted from 1.
    [[nodiscard]] std::size_t lineOf(std::string_view key, std::size_t item = 0) const {
        const auto found = lines_.find(key);
        return found == lines_.end() ? 1 : found->second[item < found->second.size() ? item : 0];
    }

private:
    std::map<std::string_view, std::vector<std::size_t>> lines_;
};

class PlanReader {
public:
    explicit PlanReader(const Source& source) : source_(source), outline_(source) {}

    Plan read() {
        const Json root = parse();
        if (!root.is_object() || !root.contains("format") || root["format"] != formatName)
            fail("expected a plan, with \"format\": \"frond-plan\"");
        const auto member = [&](const char* key) {
            line_ = outline_.lineOf(key);
            return key;
        };
        if (const Value version = number(root, member("version")); version != formatVersion)
            fail("the plan has version " + std::to_string(version) +
                 ", and this release reads version 1; use a later one");
        if (!root.contains("tasks") || root["tasks"].is_null())
            fail("the file holds no plan: it has no 'tasks'");
        const std::string aim = text(root, member("aim"));
        if (aim != "makespan" && aim != "lateness")
            fail("expected 'makespan' or 'lateness' as the aim, found " + quote(aim));

        Plan plan{aim == "makespan" ? Aim::Makespan : Aim::Lateness};
        plan.objective = number(root, member("objective"));
        plan.makespan = number(root, member("makespan"));
        plan.now = number(root, member("now"), 0);
        forEach(root, "jobs", [&](const Json& job) {
            plan.jobs.push_back({name(job, jobs_), number(job, "end")});
            if (find(job, "due") != nullptr)
                plan.jobs.back().due = number(job, "due");
        });
        forEach(root, "machines", [&](const Json& machine) {
            plan.machines.push_back({name(machine, machines_), periods(machine)});
        });
        std::set<std::string> resources;
        forEach(root, "resources", [&](const Json& resource) {
            plan.resources.push_back({name(resource, resources), number(resource, "capacity")});
        });
        forEach(root, "tasks", [&](const Json& task) { plan.tasks.push_back(taskOf(task, plan)); });
        return plan;
    }

private:
    [[noreturn]] void fail(const std::string& cause) const {
        throw InputError(source_.name, line_, cause);
    }

    Json parse() {
        const std::string& text = source_.text;
        try {
            return Json::parse(text);
        } catch (const Json::parse_error& error) {
            const std::size_t read = std::min(error.byte, text.size());
            line_ += static_cast<std::size_t>(
                std::count(text.data(), text.data() + (read > 0 ? read - 1 : 0), '\n'));
            fail(error.byte > text.size() ? "the file ends before its JSON does"
                                          : "this is not valid JSON, as a stored plan must be");
        } catch (const Json::exception&) {
            fail("the file has a number that is too large");
        }
    }

    static const Json* find(const Json& object, const char* key) {
        const auto found = object.find(key);
        return found == object.end() || found->is_null() ? nullptr : &*found;
    }

    [[nodiscard]] Value whole(const Json* value, const std::string& key) const {
        constexpr double exact = 0x1p53;
        if (value != nullptr && value->is_number_unsigned() &&
            value->get<std::uint64_t>() <= static_cast<std::uint64_t>(detail::maxTime))
            return value->get<Value>();
        if (value != nullptr && value->is_number_float())
            if (const auto real = value->get<double>();
                real >= 0 && real < exact && real == std::floor(real))
                return static_cast<Value>(real);
        fail("expected a whole number from 0 to 10^18 for '" + key + "'");
    }

    [[nodiscard]] Value number(const Json& object, const char* key,
                               std::optional<Value> otherwise = {}) const {
        const Json* value = find(object, key);
        return value == nullptr && otherwise ? *otherwise : whole(value, key);
    }

    [[nodiscard]] std::string text(const Json& object, const char* key) const {
        const Json* value = find(object, key);
        if (value != nullptr && !value->is_string())
            fail(std::string("expected text in quotes for '") + key + "'");
        return value == nullptr ? "" : value->get<std::string>();
    }

    std::string name(const Json& object, std::set<std::string>& seen) const {
        std::string name = text(object, "name");
        if (name.empty() || !seen.insert(name).second)
            fail(name.empty() ? "expected a 'name'" : quote(name) + " is listed twice");
        return name;
    }

    template <class Read>
    void forEach(const Json& root, const char* key, const Read& read) {
        const Json* list = find(root, key);
        for (std::size_t item = 0; list != nullptr && (item < list->size() || !list->is_array());
             ++item) {
            line_ = outline_.lineOf(key, item + 1);
            if (!list->is_array() || !(*list)[item].is_object())
                fail(std::string("expected a list of objects for '") + key + "'");
            read((*list)[item]);
        }
    }

    [[nodiscard]] std::vector<Period> periods(const Json& machine) const {
        std::vector<Period> periods;
        const Json* down = find(machine, "down");
        if (down == nullptr)
            return periods;
        for (const Json& pair : *down) {
            if (!pair.is_array() || pair.size() != 2)
                fail("expected pairs such as [10, 20] for 'down'");
            periods.push_back({whole(&pair[0], "down"), whole(&pair[1], "down")});
            if (periods.back().to < periods.back().from)
                fail("a period cannot end before it starts");
        }
        return periods;
    }

    PlannedTask taskOf(const Json& object, const Plan& plan) {
        const Json* skipped = find(object, "skipped");
        if (skipped != nullptr && !skipped->is_boolean())
            fail("expected true or false for 'skipped'");
        PlannedTask task{text(object, "job"),
                         text(object, "step"),
                         text(object, "machine"),
                         number(object, "start"),
                         number(object, "end"),
                         number(object, "setup", 0),
                         static_cast<std::size_t>(number(object, "mode", 0)),
                         skipped != nullptr && skipped->get<bool>()};
        if (!jobs_.contains(task.job))
            fail(quote(task.job) + " is not among the 'jobs'");
        if (!task.machine.empty() && !machines_.contains(task.machine))
            fail(quote(task.machine) + " is not among the 'machines'");
        if (!steps_.emplace(task.job, task.step).second)
            fail(quote(nameOf(task)) + " is listed twice");
        if (task.end < task.start || task.end > plan.makespan)
            fail(quote(nameOf(task)) + " must end between its start and the makespan");
        return task;
    }

    const Source& source_;
    Outline outline_;
    /// Where a fault would lie.
    std::size_t line_ = 1;
    std::set<std::string> jobs_;
    std::set<std::string> machines_;
    std::set<std::pair<std::string, std::string>> steps_;
};

} // namespace

std::string toJson(const Plan& plan) {
    const auto job = [](const PlannedJob& job) {
        return "\"name\": " + jsonText(job.name) + jsonNumber("end", job.end) +
               (job.due ? jsonNumber("due", *job.due) : ", \"due\": null");
    };
    const auto machine = [](const PlannedMachine& machine) {
        std::string down;
        for (const auto& [from, to] : machine.down)
            down += (down.empty() ? "[" : ", [") + std::to_string(from) + ", " +
                    std::to_string(to) + ']';
        return "\"name\": " + jsonText(machine.name) + ", \"down\": [" + down + ']';
    };
    const auto resource = [](const Resource& resource) {
        return "\"name\": " + jsonText(resource.name) + jsonNumber("capacity", resource.capacity);
    };
    const auto task = [](const PlannedTask& task) {
        return "\"job\": " + jsonText(task.job) + ", \"step\": " + jsonText(task.step) +
               ", \"machine\": " + (task.machine.empty() ? "null" : jsonText(task.machine)) +
               jsonNumber("start", task.start) + jsonNumber("end", task.end) +
               (task.setup != 0 ? jsonNumber("setup", task.setup) : "") +
               (task.mode != 0 ? jsonNumber("mode", static_cast<Value>(task.mode)) : "") +
               (task.skipped ? ", \"skipped\": true" : "");
    };
    return "{\"format\": \"" + std::string(formatName) + '"' +
           jsonNumber("version", formatVersion) +
           ",\n\"aim\": " + (plan.aim == Aim::Makespan ? "\"makespan\"" : "\"lateness\"") +
           jsonNumber("objective", plan.objective) + jsonNumber("makespan", plan.makespan) +
           jsonNumber("now", plan.now) + jsonList("jobs", plan.jobs, job) +
           jsonList("machines", plan.machines, machine) +
           jsonList("resources", plan.resources, resource) + jsonList("tasks", plan.tasks, task) +
           "}\n";
}

Plan readPlan(const Source& source) {
    if (source.text.size() > maxPlanFileBytes)
        throw InputError(source.name, 0,
                         "a plan may have " + std::to_string(maxPlanFileBytes) + " bytes at most");
    return PlanReader(source).read();
}

} // namespace frond::scheduling
