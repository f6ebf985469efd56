#include "compiler/faults.hpp"

#include "compiler/culprit.hpp"
#include "flatzinc/survey.hpp"

#include <cstdlib>
#include <sstream>

namespace frond::detail::minizinc {
namespace {

constexpr std::chrono::milliseconds patience{1500};

/// Where `text` names a copy, followed by `separator` and a line.
std::optional<Place> placeIn(const std::string& text, char separator, const UserFiles& files) {
    for (const UserFile& file : files.all()) {
        const std::string name = '/' + file.copy + separator;
        if (const std::size_t found = text.find(name); found != std::string::npos) {
            const std::size_t line = std::strtoull(&text[found + name.size()], nullptr, 10);
            // MiniZinc 2.6.4 counts the lines of JSON from 0.
            return Place{&file, file.isJson() ? line + 1 : line};
        }
    }
    return {};
}

/// With `--keep-paths`, each flat item has an annotation that says where it comes from.
std::optional<Place> originOfFault(const Compiler& compiler) {
    const Compilation compiled = compiler.compile(compiler.files().draft(), {"--keep-paths"});
    if (!compiled.succeeded)
        return {};
    try {
        flatzinc::survey(compiled.flat);
    } catch (const InputError& fault) {
        std::istringstream lines(compiled.flat.text);
        std::string item;
        for (std::size_t line = 0; line < fault.line(); ++line)
            std::getline(lines, item);
        return placeIn(item, '|', compiler.files());
    }
    return {};
}

template <class Find>
std::optional<Place> findBriefly(const Compiler& compiler, const Find& find) {
    try {
        return find(compiler.withPatience(patience));
    } catch (const Stopped&) {
        return {};
    }
}

InputError errorAt(const std::optional<Place>& place, const UserFiles& files, std::string cause) {
    const Place at = place.value_or(Place{&files.all().front(), 0});
    return {at.file->source.name, at.line, std::move(cause)};
}

} // namespace

InputError refusal(const Compiler& compiler, const std::string& cause, const std::string& errors) {
    const UserFiles& files = compiler.files();
    std::string messages = withoutWarnings(errors);
    std::optional<Place> place = placeIn(messages, ':', files);
    if (isVagueTypeError(messages)) {
        std::string own = messages;
        const std::optional<Place> culprit =
            findBriefly(compiler, [&](const Compiler& c) { return findCulprit(c, own); });
        // Within a model the compiler's own place is the more exact.
        if (!place || (culprit && culprit->file->isData())) {
            place = culprit;
            messages = own.substr(0, own.rfind(noPlace));
        }
    }
    const std::string said = files.inUsersTerms(messages);
    return errorAt(place, files,
                   cause + (said.empty() ? ": it ended without a message" : ":\n" + said));
}

InputError atItsOrigin(const Compiler& compiler, const InputError& fault) {
    return errorAt(fault.line() > 0 ? findBriefly(compiler, originOfFault) : std::nullopt,
                   compiler.files(), fault.cause());
}

} // namespace frond::detail::minizinc
