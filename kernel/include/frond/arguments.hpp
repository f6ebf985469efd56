#pragma once

// What lets a function take any number and any range. Beside the plain function stands a template
// that converts its arguments with `exactly` and `listOf`. A list in braces deduces no type, so
// each parameter for a range has the plain vector as its default.

#include <frond/error.hpp>
#include <frond/value.hpp>

#include <concepts>
#include <iterator>
#include <type_traits>
#include <utility>
#include <vector>

namespace frond::detail {

template <class T>
concept Number = std::convertible_to<const T&, Value> && std::copy_constructible<T>;

/// An integer or an enumeration, not all of whose values a `Value` may hold.
template <class T>
concept WideWhole =
    Number<T> && !std::is_floating_point_v<T> && !std::is_class_v<T> && sizeof(T) >= sizeof(Value);

template <class Range>
using ItemOf = decltype(*std::begin(std::declval<Range&>()));

template <class Range, class Item>
concept RangeOf = std::convertible_to<ItemOf<Range>, Item>;

[[noreturn]] void refuseInexact(long double number);

/// Throws `Error` for a number that a `Value` cannot hold, such as 2.5 or `SIZE_MAX`.
template <class T>
Value exactly(const T& number) {
    if constexpr (std::is_enum_v<T>) {
        return exactly(static_cast<std::underlying_type_t<T>>(number));
    } else if constexpr (std::is_class_v<T> || std::is_union_v<T>) {
        if constexpr (requires { requires std::is_arithmetic_v<decltype(+number)>; })
            return exactly(+number);
        else
            return number;
    } else {
        // The range comes first: casting a floating-point number outside it is undefined.
        const auto wide = static_cast<long double>(number);
        const bool fits =
            wide >= -0x1p63L && (std::is_floating_point_v<T> ? wide < 0x1p63L : wide <= 0x1p63L);
        if (!fits || static_cast<T>(static_cast<Value>(number)) != number ||
            (static_cast<Value>(number) < 0) != (wide < 0))
            refuseInexact(wide);
        return static_cast<Value>(number);
    }
}

template <class Item, class Range>
std::vector<Item> listOf(Range&& range) {
    if constexpr (std::is_same_v<std::remove_cvref_t<Range>, std::vector<Item>>) {
        return std::forward<Range>(range);
    } else {
        std::vector<Item> list;
        for (auto&& item : range) {
            if constexpr (std::is_same_v<Item, Value>)
                list.push_back(exactly(item));
            else
                list.push_back(item);
        }
        return list;
    }
}

} // namespace frond::detail
