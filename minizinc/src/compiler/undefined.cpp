// A warning is a paragraph: what happened, perhaps a reason in parentheses, and then the way from
// the item down to the expression, with the values of the loops.

#include "compiler/undefined.hpp"

#include "quote.hpp"

#include <sstream>

namespace frond::detail::minizinc {
namespace {

/// What stands between two phrases; empty if one is missing.
std::string between(const std::string& text, std::string_view before, std::string_view after) {
    const std::size_t start = text.find(before);
    const std::size_t end =
        start == std::string::npos ? start : text.find(after, start + before.size());
    return end == std::string::npos
               ? ""
               : text.substr(start + before.size(), end - start - before.size());
}

std::string causeOf(const std::string& warning) {
    const auto says = [&](const char* phrase) { return warning.find(phrase) != std::string::npos; };
    if (const std::string index = between(warning, "but given index is ", ")\n"); !index.empty()) {
        const std::string array = between(warning, "array `", "'");
        return "index " + index + " is outside " + between(warning, "has index set ", ", but") +
               (array.empty() || array.starts_with("X_INTRODUCED") ? ""
                                                                   : ", the range of " + array);
    }
    if (says("undefined result"))
        return between(warning, "\n  (", ")\n");
    // With a variable in it, the compiler only finds the library's side condition false.
    if (says("inconsistency") && (says("'div_t'") || says("'mod_t'")) && says("'!='"))
        return "division by zero";
    const std::size_t access = warning.rfind("in array access");
    if (says("inconsistency") && access != std::string::npos &&
        warning.find("binary 'in'", access) != std::string::npos)
        return "every value of an index is outside the range of its array";
    return "";
}

} // namespace

std::vector<Undefined> undefinedIn(const std::string& messages, const UserFiles& files) {
    std::vector<Undefined> found;
    for (std::size_t start = 0, end = 0; start < messages.size(); start = end + 1) {
        end = std::min(messages.find("\nWarning:", start), messages.size());
        const std::string warning = messages.substr(start, end - start) + '\n';
        Undefined each{0, 0, causeOf(warning)};
        if (each.cause.empty())
            continue;
        std::string loops;
        std::istringstream lines(warning);
        bool isInUsersFile = false;
        for (std::string line; std::getline(lines, line);) {
            if (line.find(".mzn:") != std::string::npos)
                isInUsersFile = false;
            for (std::size_t file = 0; file < files.all().size(); ++file) {
                const std::string place = '/' + files.all()[file].copy + ':';
                isInUsersFile |= line.starts_with(place);
                if (line.starts_with(place) && each.line == 0) {
                    each.file = file;
                    each.line = std::strtoull(&line[place.size()], nullptr, 10);
                }
            }
            if (const std::string loop = between(line + '\n', "  with ", "\n");
                isInUsersFile && !loop.empty() && !loop.starts_with("frond_"))
                loops += (loops.empty() ? ", with " : ", ") + loop;
        }
        constexpr std::size_t longest = 300;
        each.cause = shortened(each.cause + loops, longest);
        if (each.line > 0)
            found.push_back(std::move(each));
    }
    return found;
}

} // namespace frond::detail::minizinc
