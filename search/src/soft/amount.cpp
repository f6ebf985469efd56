#include "soft/amount.hpp"

#include <frond/error.hpp>

#include <array>
#include <charconv>
#include <cmath>
#include <string>

namespace frond::detail {

namespace {

constexpr Amount billion = 1'000'000'000;

[[noreturn]] void refuse(const char* what, double number, const char* fault) {
    std::array<char, 32> text{};
    char* end = std::to_chars(text.data(), text.data() + text.size(), number).ptr;
    throw Error(std::string("the ") + what + " " + std::string(text.data(), end) + fault);
}

[[noreturn]] void refuseOverflow() {
    throw Error("the weights of the soft constraints are too large to add up; scale them down");
}

} // namespace

Amount exactly(double number, const char* what) {
    if (!(number >= 0 && number <= 0x1p53))
        refuse(what, number, " is not within 0..2^53");
    if (number == std::floor(number))
        return static_cast<Value>(number) * wholeAmount;

    // Spelled d.dddddddddddddde+xx.
    constexpr int places = 14;
    std::array<char, 32> text{};
    std::to_chars(text.data(), text.data() + text.size() - 1, number, std::chars_format::scientific,
                  places);
    Amount billionths = text[0] - '0';
    for (int i = 0; i < places; ++i)
        billionths = 10 * billionths + (text.at(2 + i) - '0');
    int shift = std::stoi(&text[places + 3]) - places + 9;
    for (; shift > 0; --shift)
        billionths *= 10;
    for (; shift < 0 && billionths % 10 == 0; ++shift)
        billionths /= 10;
    if (shift < 0)
        refuse(what, number, " has more than nine decimal places; round it");
    return billionths * billion;
}

Amount exactFraction(double number, const char* what) {
    if (!(number >= 0 && number <= 1))
        refuse(what, number, " is not within 0..1");
    return exactly(number, what);
}

double toDouble(Amount amount) {
    // One division of two exact numbers gives the nearest double.
    Amount divisor = wholeAmount;
    for (; divisor > 1 && amount % 10 == 0; divisor /= 10)
        amount /= 10;
    return static_cast<double>(amount) / static_cast<double>(divisor);
}

Amount product(Amount a, Amount b) {
    if (a == wholeAmount)
        return b;
    Amount result = 0;
    if (__builtin_mul_overflow(a / billion, b / billion, &result))
        refuseOverflow();
    return result;
}

Amount total(Amount a, Amount b) {
    Amount result = 0;
    if (__builtin_add_overflow(a, b, &result))
        refuseOverflow();
    return result;
}

} // namespace frond::detail
