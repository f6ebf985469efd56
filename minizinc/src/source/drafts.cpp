#include "source/drafts.hpp"

#include <span>

namespace frond::detail::minizinc {
namespace {

/// Whether `frond_key` is one of the keys, which are sorted, by binary search.
std::string isAmong(std::span<const std::string> keys) {
    if (keys.size() == 1)
        return "frond_key = " + literalOf(keys.front());
    const std::size_t half = keys.size() / 2;
    return "if frond_key < " + literalOf(keys[half]) + " then " + isAmong(keys.first(half)) +
           " else " + isAmong(keys.subspan(half)) + " endif";
}

/// The `let` keeps the switch even if the compiler finds the constraint true.
std::string switchOpening(std::size_t site, const std::string& words) {
    return " (let { var bool: frond_it = frond_on(" + std::to_string(site) + ", [" + words +
           "]) } in frond_it -> (";
}

} // namespace

std::string keyOf(const std::vector<std::string>& loopValues) {
    std::string key;
    for (const std::string& value : loopValues)
        key += value + '|';
    return key;
}

std::string underSwitch(std::size_t site, const std::string& words,
                        const std::string& consequence) {
    return switchOpening(site, words) + consequence + "))";
}

Drafts::Drafts(const Outline& outline)
    : outline_(outline), splitting_(splitIntoSites(outline)), strands_(strandsOf(outline)) {}

void Drafts::dropItemsBut(const Numbers& kept, EditsByFile& edits) const {
    for (std::size_t item = 0; item < outline_.constraints().size(); ++item)
        if (const Stretch at = outline_.constraints()[item]; !kept.contains(item))
            edits[at.file].replace(outline_.range(at), "constraint true");
}

void Drafts::wrap(const Site& site, const std::string& prefix, const std::string& suffix,
                  EditsByFile& edits) const {
    Edits& file = edits[site.whole.file];
    if (site.isArray)
        file.wrap(outline_.range(site.whole), " (let { any: frond_array = array1d(",
                  ") } in [" + prefix + "forall([frond_array[frond_entry]])" + suffix +
                      " | frond_entry in index_set(frond_array)])");
    else
        file.wrap(outline_.range(site.whole), prefix, suffix);
}

EditsByFile Drafts::plain(const Selection& selection) const {
    Numbers touched = selection.items;
    for (const std::size_t site : selection.sites)
        touched.insert(sites()[site].item);
    Numbers prepared;
    EditsByFile edits;
    for (const auto& [number, keys] : selection.instances) {
        const Site& site = sites()[number];
        touched.insert(site.item);
        if (prepared.insert(site.item).second)
            edits[site.whole.file].add(splitting_.preparations[site.item]);
        const std::string test = "frond_keeps_" + std::to_string(number);
        std::string opening = " (if " + test + "(\"\"";
        for (const Shown& loop : site.loops)
            opening += " ++ " + loop.expression + " ++ \"|\"";
        wrap(site, opening + ") then (", ") else true endif)", edits);
        edits[site.whole.file].append("test " + test + "(string: frond_key) = " +
                                      isAmong(std::vector(keys.begin(), keys.end())) + ";\n");
    }
    for (std::size_t number = 0; number < sites().size(); ++number)
        if (const Site& site = sites()[number];
            touched.contains(site.item) && !selection.items.contains(site.item) &&
            !selection.sites.contains(number) && !selection.instances.contains(number))
            edits[site.whole.file].replace(outline_.range(site.whole),
                                           site.isArray ? " [true]" : " true ");
    dropItemsBut(touched, edits);
    return edits;
}

EditsByFile Drafts::switched(const Numbers& switched, const Numbers& kept, bool withEffect) const {
    EditsByFile edits;
    for (const std::size_t item : switched)
        edits[outline_.constraints()[item].file].add(splitting_.preparations[item]);
    for (std::size_t number = 0; number < sites().size(); ++number) {
        const Site& site = sites()[number];
        if (!switched.contains(site.item))
            continue;
        std::string words = site.name;
        for (const std::vector<Shown>* list : {&site.loops, &site.parameters})
            for (const Shown& each : *list)
                words += ", " + each.expression;
        if (site.bound)
            words += ", " + site.bound->expression;
        if (withEffect || site.isArray)
            wrap(site, switchOpening(number, words), "))", edits);
        else
            edits[site.whole.file].replace(outline_.range(site.whole),
                                           underSwitch(number, words, "true"));
    }
    Numbers present = switched;
    present.insert(kept.begin(), kept.end());
    dropItemsBut(present, edits);
    return edits;
}

EditsByFile Drafts::markers(std::size_t file, const Numbers& strands, bool withNames) const {
    EditsByFile edits;
    edits[file].append("include \"frond_explain.mzn\";\n");
    for (const std::size_t number : strands)
        edits[file].append(markerOf(outline_, strands_[number], number, withNames));
    return edits;
}

} // namespace frond::detail::minizinc
