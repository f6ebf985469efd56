#include "store/holes.hpp"

#include <algorithm>

namespace frond::detail {

namespace {

constexpr Value widestNarrowRange = 1024;

/// Word `index` of `bits`, without the bits outside `first..last`.
std::uint64_t maskedWord(const std::vector<std::uint64_t>& bits, Value index, Value first,
                         Value last) {
    std::uint64_t word = bits[index];
    if (index == first / 64)
        word &= ~std::uint64_t{0} << (first % 64);
    if (index == last / 64)
        word &= ~std::uint64_t{0} >> (63 - last % 64);
    return word;
}

} // namespace

Holes::Holes(Interval range) : base_(range.min) {
    if (const Value width = range.max - range.min + 1; width <= widestNarrowRange) {
        bits_.resize((width + 63) / 64);
        events_.resize(width, none);
    }
}

Holes::Runs::const_iterator Holes::runFrom(Value value) const {
    const auto after = runs_.upper_bound(value);
    if (after != runs_.begin() && std::prev(after)->second.values.max >= value)
        return std::prev(after);
    return after;
}

Holes::Runs::const_iterator Holes::findRun(Value value) const {
    const auto run = runFrom(value);
    return run != runs_.end() && run->first <= value ? run : runs_.end();
}

Holes::Run Holes::runAt(Value value) const {
    return isNarrow() ? Run{{value, value}, events_[value - base_]} : findRun(value)->second;
}

Value Holes::firstIn(Interval range) const {
    if (!isNarrow()) {
        const auto run = runFrom(range.min);
        return run == runs_.end() ? range.max + 1
                                  : std::clamp(run->first, range.min, range.max + 1);
    }
    const Value first = range.min - base_;
    const Value last = range.max - base_;
    for (Value index = first / 64; index <= last / 64; ++index)
        if (const auto word = maskedWord(bits_, index, first, last); word != 0)
            return base_ + index * 64 + std::countr_zero(word);
    return range.max + 1;
}

Value Holes::countIn(Interval range) const {
    Value count = 0;
    if (isNarrow()) {
        const Value first = range.min - base_;
        const Value last = range.max - base_;
        for (Value index = first / 64; index <= last / 64; ++index)
            count += std::popcount(maskedWord(bits_, index, first, last));
        return count;
    }
    for (auto run = runFrom(range.min); run != runs_.end() && run->first <= range.max; ++run)
        count += std::min(run->second.values.max, range.max) - std::max(run->first, range.min) + 1;
    return count;
}

void Holes::punch(Interval values, EventId event) {
    if (!isNarrow()) {
        runs_.insert_or_assign(values.min, Run{values, event});
        return;
    }
    for (Value offset = values.min - base_; offset <= values.max - base_; ++offset) {
        bits_[offset / 64] |= std::uint64_t{1} << (offset % 64);
        events_[offset] = event;
    }
}

void Holes::fill(Value first) {
    if (isNarrow())
        bits_[(first - base_) / 64] &= ~(std::uint64_t{1} << ((first - base_) % 64));
    else
        runs_.erase(first);
}

} // namespace frond::detail
