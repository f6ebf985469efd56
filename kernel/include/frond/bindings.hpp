#pragma once

// A structured binding names all the members of a struct, so a new member would break the programs
// that have one. A struct that has grown since its first release is therefore a tuple of the
// members that it had then.

#include <cstddef>
#include <tuple>
#include <type_traits>
#include <utility>

namespace frond::detail {

/// Of a struct that has grown: a tuple of pointers to those members.
template <class Struct>
inline constexpr std::nullptr_t firstMembers{};

template <class Struct>
concept Grown = !std::is_null_pointer_v<decltype(firstMembers<Struct>)>;

} // namespace frond::detail

namespace frond {

template <std::size_t Index, class Struct>
requires detail::Grown<std::remove_cvref_t<Struct>>
constexpr auto&& get(Struct&& whole) {
    return std::forward<Struct>(whole).*
           std::get<Index>(detail::firstMembers<std::remove_cvref_t<Struct>>);
}

} // namespace frond

template <frond::detail::Grown Struct>
struct std::tuple_size<Struct> : std::tuple_size<decltype(frond::detail::firstMembers<Struct>)> {};

template <std::size_t Index, frond::detail::Grown Struct>
struct std::tuple_element<Index, Struct> {
    using type = std::remove_reference_t<decltype(frond::get<Index>(std::declval<Struct&>()))>;
};
