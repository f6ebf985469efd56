#pragma once

#include "store/event.hpp"

#include <map>
#include <memory>
#include <vector>

namespace frond::detail {

/// The values missing from one variable's declared range, other than by its bounds, each with the
/// event that removed it. A narrow range has a bit for each value; a wide one has disjoint runs,
/// so that 10^9 values cost no more than ten. Once its runs are many, it has the bits as well.
class Holes {
public:
    struct Run {
        Interval values;
        /// `none` for a gap in the declared domain.
        EventId event;
    };

    explicit Holes(Interval range);
    [[nodiscard]] std::unique_ptr<Holes> clone() const { return std::make_unique<Holes>(*this); }

    /// In a narrow range every run is a single value.
    [[nodiscard]] bool isNarrow() const { return !events_.empty(); }

    /// Values passed to any of these lie within the range.
    [[nodiscard]] bool has(Value value) const {
        if (bits_.empty())
            return findRun(value) != runs_.end();
        const auto offset = static_cast<std::size_t>(value - base_);
        return (bits_[offset / 64] >> (offset % 64) & 1U) != 0;
    }
    /// The run that holds a missing value.
    [[nodiscard]] Run runAt(Value value) const;
    /// The first missing value of `range`, or `range.max + 1`.
    [[nodiscard]] Value firstIn(Interval range) const;
    [[nodiscard]] Value countIn(Interval range) const;

    /// Adds a run whose values are all present, or gives an existing run a new event.
    void punch(Interval values, EventId event);
    /// Removes the run that starts at `first`.
    void fill(Value first);

private:
    using Runs = std::map<Value, Run>;

    [[nodiscard]] Runs::const_iterator findRun(Value value) const;
    /// The first run that ends at or after `value`.
    [[nodiscard]] Runs::const_iterator runFrom(Value value) const;

    void setBits(Interval values, bool areMissing);

    Value base_;
    Value width_;
    std::vector<std::uint64_t> bits_;
    std::vector<EventId> events_;
    Runs runs_;
};

} // namespace frond::detail
