#pragma once

#include "table/tuples.hpp"

#include <numeric>

namespace frond::detail {

/// Which values of a column were in its domain at the last reading. While none comes back, a
/// reading takes time for the present ones only.
class ColumnReader {
public:
    explicit ColumnReader(const Tuples::Column& column)
        : order_(column.values.size()), isPresent_(order_.size(), 1), present_(order_.size()),
          presentBefore_(present_) {
        std::iota(order_.begin(), order_.end(), 0);
    }

    /// Tells whether a value has come back.
    bool read(const Store& store, const Tuples::Column& column) {
        presentBefore_ = present_;
        for (std::size_t i = present_; i-- > 0;) {
            if (!store.contains(column.view, column.values[order_[i]])) {
                isPresent_[order_[i]] = 0;
                std::swap(order_[i], order_[--present_]);
            }
        }
        const std::size_t stayed = present_;
        const auto size = static_cast<std::size_t>(store.size(column.view));
        for (std::size_t i = presentBefore_; i < order_.size() && present_ < size; ++i) {
            if (store.contains(column.view, column.values[order_[i]])) {
                isPresent_[order_[i]] = 1;
                std::swap(order_[i], order_[present_++]);
            }
        }
        return present_ > stayed;
    }

    /// Values are given by their index in the column.
    [[nodiscard]] bool isPresent(std::uint32_t value) const { return isPresent_[value] != 0; }
    [[nodiscard]] std::span<const std::uint32_t> present() const {
        return std::span(order_).first(present_);
    }
    [[nodiscard]] std::span<const std::uint32_t> missing() const {
        return std::span(order_).subspan(present_);
    }
    /// Those that the last reading was the first to miss, if none came back.
    [[nodiscard]] std::span<const std::uint32_t> newlyMissing() const {
        return missing().first(presentBefore_ - present_);
    }
    [[nodiscard]] bool isNarrowerThan(const ColumnReader& other) const {
        return present_ * other.order_.size() < other.present_ * order_.size();
    }

private:
    /// The present values stand first.
    std::vector<std::uint32_t> order_;
    std::vector<std::uint8_t> isPresent_;
    std::size_t present_;
    std::size_t presentBefore_;
};

} // namespace frond::detail
