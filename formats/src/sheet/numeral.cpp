// Numbers as spreadsheets write them. They are read digit by digit, since a double would round.

#include "sheet/numeral.hpp"

#include "quote.hpp"

#include <frond/open_shop.hpp>

#include <algorithm>
#include <optional>

namespace frond::detail {
namespace {

constexpr std::string_view decimalDigits = "0123456789";

struct Numeral {
    bool negative = false;
    /// Digits, with any points, commas and apostrophes among them.
    std::string_view mantissa;
    std::optional<int> exponent;
};

bool takeMinus(std::string_view& text) {
    const bool minus = text.starts_with('-');
    if (minus || text.starts_with('+'))
        text.remove_prefix(1);
    return minus;
}

std::optional<Numeral> scan(std::string_view text) {
    Numeral numeral;
    numeral.negative = takeMinus(text);
    numeral.mantissa = text.substr(0, text.find_first_not_of("0123456789.,'"));
    text.remove_prefix(numeral.mantissa.size());
    if (numeral.mantissa.find_first_of(decimalDigits) == std::string_view::npos ||
        numeral.mantissa.ends_with(','))
        return {};
    if (text.empty())
        return numeral;
    if (text[0] != 'e' && text[0] != 'E')
        return {};
    text.remove_prefix(1);
    const int sign = takeMinus(text) ? -1 : 1;
    if (text.empty() || text.size() > 3 ||
        text.find_first_not_of(decimalDigits) != std::string_view::npos)
        return {};
    numeral.exponent = sign * std::stoi(std::string(text));
    return numeral;
}

} // namespace

bool looksLikeNumber(std::string_view cell) {
    return scan(cell).has_value();
}

Value wholeNumber(std::string_view cell, const std::string& what) {
    const std::optional<Numeral> numeral = scan(cell);
    if (!numeral)
        throw Error("expected " + what + ", found " + quote(cell));
    const auto refuse = [&](const char* why) { return Error(quote(cell) + why); };

    const std::string_view mantissa = numeral->mantissa;
    const std::string_view whole = mantissa.substr(0, mantissa.find_first_of(".,"));
    const std::string_view fraction = mantissa.substr(std::min(whole.size() + 1, mantissa.size()));
    std::string digits = std::string(whole).append(fraction);
    if (digits.find_first_not_of(decimalDigits) != std::string::npos)
        throw refuse(" has its digits in groups; write it with digits alone");
    if (!numeral->exponent && fraction.size() == 3 && !whole.empty() && whole.size() <= 3 &&
        whole[0] != '0')
        throw refuse(" may mean thousands or a fraction; write whole numbers with digits alone, "
                     "and change the unit if need be");

    const auto point = static_cast<std::size_t>(
        std::max<std::ptrdiff_t>(0, std::ssize(whole) + numeral->exponent.value_or(0)));
    if (digits.find_first_not_of('0', point) != std::string::npos)
        throw refuse(" is not a whole number; change the unit, say from minutes to seconds, so "
                     "that every time is whole");
    digits.resize(point, '0');
    Value value = 0;
    for (const char digit : digits) {
        if (value > (OpenShop::maxTotalTime - (digit - '0')) / 10)
            throw refuse(" is past the limit of 10^18");
        value = 10 * value + (digit - '0');
    }
    if (numeral->negative && value > 0)
        throw Error(what + " cannot be negative, found " + quote(cell));
    return value;
}

} // namespace frond::detail
