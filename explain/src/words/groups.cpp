#include "words/groups.hpp"

#include <algorithm>
#include <charconv>
#include <numeric>
#include <set>
#include <tuple>

namespace frond::detail {

namespace {

/// The values of one loop variable, by rank.
using LoopValues = std::set<std::pair<Value, std::string>>;

/// `3`, `Mon..Fri` or `{1, 3..5}`.
std::string spellValues(const LoopValues& values) {
    constexpr std::size_t mostRuns = 6;
    std::string text;
    std::size_t runs = 0;
    for (auto first = values.begin(); first != values.end();) {
        auto last = first;
        while (std::next(last) != values.end() && std::next(last)->first == last->first + 1)
            ++last;
        if (++runs <= mostRuns)
            text += (text.empty() ? "" : ", ") + first->second +
                    (last == first ? "" : ".." + last->second);
        first = std::next(last);
    }
    return runs == 1 ? text : '{' + text + (runs > mostRuns ? ", ...}" : "}");
}

bool haveSameLoops(const Passage& a, const Passage& b) {
    return std::equal(
        a.loops.begin(), a.loops.end(), b.loops.begin(), b.loops.end(),
        [](const LoopValue& x, const LoopValue& y) { return x.variable == y.variable; });
}

} // namespace

std::string placeOf(const Citation& citation) {
    return citation.file.empty() ? "" : citation.file + ':' + std::to_string(citation.line);
}

Passage passageOf(const Citation& citation) {
    Passage passage{citation, citation.line};
    for (std::string_view rest = citation.instance; !rest.empty();) {
        const std::string_view item = rest.substr(0, rest.find(", "));
        rest.remove_prefix(std::min(rest.size(), item.size() + 2));
        const std::size_t equals = item.find(" = ");
        if (equals == std::string_view::npos)
            return {citation, citation.line};
        LoopValue& loop = passage.loops.emplace_back(
            LoopValue{std::string(item.substr(0, equals)), std::string(item.substr(equals + 3))});
        if (Value rank = 0;
            std::from_chars(item.data() + equals + 3, item.data() + item.size(), rank).ptr ==
            item.data() + item.size())
            loop.rank = rank;
    }
    return passage;
}

std::vector<Passage> passagesOf(const std::vector<Citation>& citations) {
    std::vector<Passage> passages(citations.size());
    std::transform(citations.begin(), citations.end(), passages.begin(), passageOf);
    return passages;
}

std::vector<Group> groupsOf(const std::vector<Passage>& passages, const Group& chosen) {
    std::vector<Group> groups;
    std::map<std::tuple<std::string, std::size_t, std::string>, std::size_t> placeOfKey;
    for (const std::size_t index : chosen) {
        // Each instance may have a name of its own, so in a file the text counts, and else the
        // label.
        const Citation& citation = passages[index].citation;
        const bool isFromFile = passages[index].isFromFile();
        const bool isAlone = isFromFile ? citation.instance.empty() : citation.name.empty();
        const auto [place, isNew] = placeOfKey.try_emplace(
            {citation.file, citation.line, isFromFile ? citation.text : citation.name},
            groups.size());
        if (isNew || isAlone ||
            !haveSameLoops(passages[groups[place->second].front()], passages[index]))
            groups.push_back({index});
        else
            groups[place->second].push_back(index);
    }
    return groups;
}

std::vector<Group> groupsOf(const std::vector<Passage>& passages) {
    Group all(passages.size());
    std::iota(all.begin(), all.end(), 0);
    return groupsOf(passages, all);
}

std::string extentOf(const std::vector<Passage>& passages, const Group& group) {
    const Passage& first = passages[group.front()];
    if (group.size() == 1)
        return first.citation.instance.empty() ? "" : "for " + first.citation.instance;
    if (first.loops.empty())
        return std::to_string(group.size()) + " of them";
    std::string ranges;
    std::size_t combinations = 1;
    for (std::size_t loop = 0; loop < first.loops.size(); ++loop) {
        LoopValues values;
        // Values without a rank stay in the order of the instances, and form no runs.
        std::map<std::string, Value> places;
        for (const std::size_t index : group) {
            const LoopValue& value = passages[index].loops[loop];
            const Value place =
                places.try_emplace(value.text, 2 * std::ssize(places)).first->second;
            values.emplace(value.rank.value_or(place), value.text);
        }
        combinations = std::min(combinations * values.size(), group.size() + 1);
        ranges += (loop == 0 ? "" : ", ") + first.loops[loop].variable +
                  (values.size() == 1 ? " = " : " in ") + spellValues(values);
    }
    if (combinations <= group.size())
        return "for " + ranges;
    constexpr std::size_t mostListed = 3;
    if (group.size() > mostListed)
        return "for " + std::to_string(group.size()) + " of " + ranges;
    std::string list;
    for (const std::size_t index : group)
        list += (list.empty() ? "for (" : ", (") + passages[index].citation.instance + ')';
    return list;
}

std::string parametersOf(const std::vector<Passage>& passages, const Group& group) {
    constexpr std::size_t mostShown = 4;
    std::map<std::string, LoopValues> values;
    for (const std::size_t index : group)
        for (const auto& [name, value] : passages[index].parameters)
            values[name].emplace(value, std::to_string(value));
    std::string text;
    for (const auto& [name, taken] : values) {
        const std::string spelled = taken.size() <= mostShown
                                        ? spellValues(taken)
                                        : taken.begin()->second + ".." + taken.rbegin()->second;
        text += (text.empty() ? "" : ", ") + name + (taken.size() == 1 ? " = " : " in ");
        text += spelled;
    }
    return values.size() <= mostShown ? text : "";
}

std::string titleOf(const std::vector<Passage>& passages, const Group& chosen) {
    constexpr std::size_t mostNamed = 3;
    const std::vector<Group> groups = groupsOf(passages, chosen);
    if (groups.size() > mostNamed)
        return std::to_string(chosen.size()) + " of these constraints";
    std::string title;
    for (const Group& group : groups) {
        const Citation& citation = passages[group.front()].citation;
        const std::string place = placeOf(citation);
        const bool sharesName =
            !citation.name.empty() && citation.name == passages[group.back()].citation.name;
        const std::string extent =
            group.size() == 1 ? citation.instance : extentOf(passages, group);
        title += title.empty() ? "" : " and ";
        title += sharesName                             ? citation.name
                 : passages[group.front()].isFromFile() ? place.substr(place.rfind('/') + 1)
                                                        : citation.text;
        title += extent.empty()               ? ""
                 : extent.starts_with("for ") ? ' ' + extent
                                              : " (" + extent + ')';
    }
    return title;
}

} // namespace frond::detail
