#pragma once

// How a struct or an enumeration crosses to Python. The package has a class of each name that the
// tables give; the members of an enumeration are in the same order there.

#include <frond/frond.hpp>

#include <tuple>

namespace frond::python {

/// `member` is whatever `std::invoke` applies to the struct.
template <class Member>
struct Field {
    const char* name;
    Member member;
};
template <class Member>
Field(const char*, Member) -> Field<Member>;

/// Without a name, it is a dictionary in Python.
template <class... Members>
struct Record {
    constexpr explicit Record(const char* className, Field<Members>... all)
        : name(className), fields(all...) {}

    const char* name;
    std::tuple<Field<Members>...> fields;
};

template <class T>
inline constexpr auto recordOf = nullptr;
template <class T>
concept IsRecord = !std::is_null_pointer_v<decltype(recordOf<T>)>;

template <class T>
inline constexpr const char* nameOfEnum = nullptr;

template <class T, class... Types>
concept OneOf = (std::is_same_v<T, Types> || ...);

/// Python gets the original too, as `_native`, and hands that back.
template <class T>
concept KeepsNative = OneOf<T, Result, Explanation, Conflicts, Repairs, Source, FlatZincProblem,
                            MiniZincProblem, WcspProblem, OpenShopModel, scheduling::PlanModel>;

} // namespace frond::python
