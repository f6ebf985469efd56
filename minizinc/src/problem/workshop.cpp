#include "problem/workshop.hpp"

#include "compiler/faults.hpp"
#include "flatzinc/survey.hpp"
#include "quote.hpp"

#include <algorithm>

namespace frond::detail::minizinc {
namespace {

/// Only the compiler knows what a variable declared as `any` is.
const Outline& withAllShapes(Project& project, const Limits& limits) {
    if (project.outline().needsShapes())
        project.outline().learnShapes(shapesReported(
            project.compiler(limits).run(project.files().draft(), {"--model-types-only"}).out));
    return project.outline();
}

Part unlessInconsistent(Part part) {
    return part && !part->compilation().isInconsistent ? std::move(part) : nullptr;
}

} // namespace

Workshop::Workshop(const std::vector<std::string>& paths, const MiniZincOptions& options,
                   const Limits& limits)
    : project_(paths, options.encoding, {"--solver", options.solver}, limits),
      drafts_(withAllShapes(project_, limits)) {
    for (std::size_t strand = 0; strand < drafts_.strands().size(); ++strand)
        markedStrands.insert(strand);
    // Otherwise a fault costs several runs of the compiler, which is too long for a large input.
    if (project_.hasDecimals() || project_.files().tokenCount() > TokenCount::limit / 4)
        checkAsWritten(limits);
}

std::string Workshop::keyOf(const FlatPart::Switch& each) const {
    std::vector<std::string> loopValues;
    for (std::size_t i = 0; i < drafts_.sites().at(each.site).loops.size(); ++i)
        loopValues.push_back(each.words.at(i + 1));
    return minizinc::keyOf(loopValues);
}

void Workshop::checkAsWritten(const Limits& limits) {
    if (!std::exchange(isChecked_, true))
        readCompiled(project_.compiler(limits), project_.compileAsWritten(limits).flat,
                     [](const Source& flat) { flatzinc::survey(flat); });
}

Draft Workshop::draft(const EditsByFile& edits, Markers markers,
                      const std::string& appendix) const {
    const auto& files = project_.files().all();
    const auto model = std::find_if(files.begin(), files.end(),
                                    [](const UserFile& file) { return !file.isData(); });
    if (markers == Markers::None || model == files.end())
        return project_.draft(edits);
    const auto file = static_cast<std::size_t>(model - files.begin());
    EditsByFile added = drafts_.markers(file, markedStrands, markers == Markers::Names);
    added[file].append(appendix);
    return project_.draft(edits, added);
}

Part Workshop::read(Compilation compiled) const {
    Numbers members;
    for (const std::size_t strand : markedStrands)
        if (drafts_.strands()[strand].kind == Strand::Kind::Member)
            members.insert(strand);
    try {
        return compiled.succeeded ? std::make_shared<FlatPart>(std::move(compiled), members)
                                  : nullptr;
    } catch (const InputError&) {
        return nullptr;
    }
}

Part Workshop::plain(Selection selection, Markers markers, const Limits& limits,
                     const EditsByFile& more) const {
    selection.items.insert(permanentItems.begin(), permanentItems.end());
    EditsByFile edits = drafts_.plain(selection);
    for (const auto& [file, each] : more)
        edits[file].add(each);
    // Negative numbers keep the enumerations apart from the strands.
    std::string enumerations;
    for (Value number = 0; const std::string& name : outline().enumerations())
        if (markers == Markers::Names)
            enumerations += namesOfValues(name, --number);
    return read(project_.compile(draft(edits, markers, enumerations), limits));
}

Part Workshop::switched(const Numbers& items, const Limits& limits) {
    Draft switched = draft(drafts_.switched(items, permanentItems), Markers::Variables,
                           "include \"frond_half_reified.mzn\";\n");
    for (;;) {
        for (const std::set<std::string>* hidden : {&aborting_, &distrusted_})
            for (const std::string& name : *hidden)
                switched[name] = "";
        // Each half-reified call keeps a Boolean of its own, so that it can be reified in full.
        Compilation compiled = project_.compile(switched, limits, {"--no-chain-compression"});
        if (compiled.succeeded || !hideReification(withoutWarnings(compiled.messages)))
            return unlessInconsistent(read(std::move(compiled)));
    }
}

Part Workshop::listed(std::size_t item, const Limits& limits) const {
    return unlessInconsistent(read(project_.compile(
        draft(drafts_.switched({item}, permanentItems, false), Markers::Variables), limits)));
}

// The library's reified form of some global constraints only aborts. With that file hidden, the
// compiler puts the constraint's own definition under the switch.
bool Workshop::hideReification(const std::string& messages) {
    const std::size_t end = messages.find("_reif.mzn");
    const std::size_t start = messages.rfind("fzn_", end);
    if (end == std::string::npos || start == std::string::npos)
        return false;
    const std::string name = messages.substr(start, end - start) + "_reif.mzn";
    return name.find_first_of("/ \n") == std::string::npos && aborting_.insert(name).second;
}

void Workshop::distrustLibrary(const Numbers& items) {
    distrusted_.clear();
    for (const std::size_t item : items) {
        const auto [file, span] = outline().constraints()[item];
        const Tokens& tokens = outline().tokens(file);
        for (std::size_t i = span.first; i < span.end; ++i)
            if (const std::string name(tokens[i]);
                tokens[i + 1] == "(" && std::all_of(name.begin(), name.end(), isWordCharacter))
                distrusted_.insert({"fzn_" + name + "_reif.mzn", "fzn_" + name + "_int_reif.mzn"});
    }
}

} // namespace frond::detail::minizinc
