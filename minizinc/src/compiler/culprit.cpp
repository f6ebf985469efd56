#include "compiler/culprit.hpp"

#include <algorithm>

namespace frond::detail::minizinc {
namespace {

/// A stretch of a file without which its syntax is still sound, and every name still declared.
struct Suspect {
    Place place;
    Range range;
    std::string_view assignedName;
};

class Suspects {
public:
    explicit Suspects(const UserFiles& files) : files_(files) {
        for (const UserFile& file : files.all()) {
            const Tokens tokens(file.source);
            for (const Span item : tokens.items())
                consider(file, tokens, item);
        }
        // Others need the members of an enumeration. The longest come last, and are seldom read.
        const auto rank = [&](const Suspect& each) {
            return std::pair(!enums_.contains(each.assignedName),
                             each.range.end - each.range.begin);
        };
        std::stable_sort(all_.begin(), all_.end(),
                         [&](const Suspect& a, const Suspect& b) { return rank(a) < rank(b); });
    }

    [[nodiscard]] const std::vector<Suspect>& all() const { return all_; }

    [[nodiscard]] Draft withOnlyFirst(std::size_t count) const {
        EditsByFile edits;
        for (std::size_t file = 0; file < files_.all().size(); ++file)
            for (std::size_t i = count; i < all_.size(); ++i)
                // In JSON, MiniZinc skips a key that starts with an underscore.
                if (const Suspect& each = all_[i]; each.place.file == &files_.all()[file])
                    edits[file].replace(each.range, each.place.file->isJson() ? R"("_":0)" : " ");
        return files_.draft({&edits});
    }

private:
    void consider(const UserFile& file, const Tokens& tokens, Span item) {
        const std::string_view head = tokens[item.first];
        const std::string_view name = tokens.assignedName(item);
        const bool isWhole =
            !name.empty() || head == "constraint" || head == "solve" || head == "output";
        const std::optional<std::size_t> first = isWhole ? item.first : tokens.find(item, {"="});
        const std::size_t last = isWhole && tokens[item.end] == ";" ? item.end : item.end - 1;
        if (head == "enum")
            enums_.insert(tokens[item.first + 1]);
        else if (first)
            all_.push_back(
                {{&file, tokens.line(*first)}, rangeOf(tokens, {*first, last + 1}), name});
    }

    const UserFiles& files_;
    std::vector<Suspect> all_;
    std::set<std::string_view> enums_;
};

} // namespace

bool isVagueTypeError(std::string_view messages) {
    const auto says = [&](std::string_view text) {
        return messages.find(text) != std::string_view::npos;
    };
    return says("type error") && (says(noPlace) || says("cannot determine coercion"));
}

std::optional<Place> findCulprit(const Compiler& compiler, std::string& messages) {
    const Suspects suspects(compiler.files());
    // The error shows with the first `enough` suspects, and not with fewer than `needed`.
    std::size_t needed = 0;
    std::size_t enough = suspects.all().size();
    while (needed < enough) {
        const std::size_t count = (needed + enough) / 2;
        const ProcessOutput output =
            compiler.run(suspects.withOnlyFirst(count), {"--model-check-only"});
        if (output.succeeded) {
            needed = count + 1;
        } else if (isVagueTypeError(output.errors)) {
            enough = count;
            messages = withoutWarnings(output.errors);
        } else {
            return {};
        }
    }
    return enough > 0 ? std::optional(suspects.all()[enough - 1].place) : std::nullopt;
}

} // namespace frond::detail::minizinc
