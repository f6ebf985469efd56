#pragma once

#include <memory>

namespace frond::detail {

/// A unique pointer whose copy owns what `T::clone` returns.
template <class T>
class Cloned : public std::unique_ptr<T> {
public:
    Cloned() = default;
    Cloned(std::unique_ptr<T> owned) : std::unique_ptr<T>(std::move(owned)) {}
    Cloned(const Cloned& other) : std::unique_ptr<T>(other ? other->clone() : nullptr) {}
    Cloned(Cloned&&) noexcept = default;
    Cloned& operator=(Cloned&&) noexcept = default;
    ~Cloned() = default;
};

} // namespace frond::detail
