#pragma once

#include <cstdint>
#include <vector>

namespace frond::detail {

/// A vector whose indices stay valid and are used again once released, so that memory levels off
/// under endless posting and erasing.
template <class T>
class Slots {
public:
    /// The slot is new, or as it was left when it was released.
    std::uint32_t acquire() {
        if (free_.empty()) {
            items_.emplace_back();
            return size() - 1;
        }
        const std::uint32_t id = free_.back();
        free_.pop_back();
        return id;
    }
    void release(std::uint32_t id) { free_.push_back(id); }

    T& operator[](std::uint32_t id) { return items_[id]; }
    const T& operator[](std::uint32_t id) const { return items_[id]; }
    /// Released slots included.
    [[nodiscard]] std::uint32_t size() const { return static_cast<std::uint32_t>(items_.size()); }

private:
    std::vector<T> items_;
    std::vector<std::uint32_t> free_;
};

/// Removes `list[position]` in O(1) by moving the last entry there, and passes that entry to
/// `onMoved`.
template <class T, class OnMoved>
void swapOut(std::vector<T>& list, std::uint32_t position, OnMoved onMoved) {
    list[position] = list.back();
    onMoved(list[position]);
    list.pop_back();
}

} // namespace frond::detail
