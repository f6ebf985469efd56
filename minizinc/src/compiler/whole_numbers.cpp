#include "compiler/whole_numbers.hpp"

#include "quote.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>

namespace frond::detail::minizinc {
namespace {

using Names = std::set<std::string, std::less<>>;

bool isDataWithDecimals(const UserFile& file) {
    const std::string& text = file.source.text;
    const auto isPointAndDigit = [](char a, char b) { return a == '.' && isDigit(b); };
    for (auto point = text.begin();
         file.isData() &&
         (point = std::adjacent_find(point, text.end(), isPointAndDigit)) != text.end();
         ++point)
        if (point != text.begin() && isDigit(point[-1]))
            return true;
    return false;
}

/// The parameters that take integers, or arrays or sets of them. None if the model has a fault,
/// which compiling will report.
Names integerInputs(const Compiler& compiler) {
    Draft models = compiler.files().draft();
    for (const UserFile& file : compiler.files().all())
        if (file.isData())
            models.erase(file.copy);
    const ProcessOutput output = compiler.run(models, {"--model-interface-only"});
    const auto interface = nlohmann::json::parse(output.out, nullptr, false);
    Names names;
    if (interface.contains("input"))
        for (const auto& input : interface["input"].items())
            if (input.value().value("type", "") == "int")
                names.insert(input.key());
    return names;
}

/// Whether a value is only listed, so that a float in it is no operand, as in `round(2.5)`.
bool isListed(const Tokens& tokens, Span value) {
    for (std::size_t i = value.first; i < value.end; ++i) {
        const std::string_view token = tokens[i];
        const bool fits =
            tokens.isWord(i) ? token != "in" && (tokens[i + 1] != "(" || token.starts_with("array"))
                             : isDigit(token[0]) || token[0] == '"' || token == ".." ||
                                   (token.size() == 1 && token.find_first_of("()[]{}|,:-") == 0);
        if (!fits)
            return false;
    }
    return true;
}

/// Spaces take the place of what goes, so that all else keeps its column.
void dropZeroFractions(Source& data, const Names& integers) {
    const Tokens tokens(data);
    for (const Span item : tokens.items()) {
        const std::string_view name = tokens.assignedName(item);
        const Span value = item.from(item.first + 2);
        if (!integers.contains(name) || !isListed(tokens, value))
            continue;
        for (std::size_t i = value.first; i < value.end; ++i) {
            const std::string_view number = tokens[i];
            const std::size_t point = number.find('.');
            if (!isDigit(number.front()) || point == std::string_view::npos ||
                !std::all_of(number.begin() + point + 1, number.end(), isDigit))
                continue;
            if (number.find_first_not_of('0', point + 1) != std::string_view::npos)
                throw InputError(data.name, tokens.line(i),
                                 quote(name) + " takes whole numbers, but has " + quote(number) +
                                     "; change the unit so that every value is whole");
            std::fill_n(&data.text[tokens.offset(i) + point], number.size() - point, ' ');
        }
    }
}

} // namespace

void readWholeNumbers(UserFiles& files, const Compiler& compiler) {
    std::optional<Names> integers;
    for (UserFile& file : files.all()) {
        if (!isDataWithDecimals(file))
            continue;
        if (!integers)
            integers = integerInputs(compiler);
        dropZeroFractions(file.source, *integers);
    }
}

} // namespace frond::detail::minizinc
