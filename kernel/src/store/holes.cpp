#include "store/holes.hpp"

#include <algorithm>

namespace frond::detail {

namespace {

constexpr Value widestNarrowRange = 1024;
/// A run takes as much memory as so many bits.
constexpr Value valuesPerRun = 512;

/// The bits of word `index` that lie in `first..last`.
std::uint64_t maskOf(Value index, Value first, Value last) {
    std::uint64_t word = ~std::uint64_t{0};
    if (index == first / 64)
        word &= ~std::uint64_t{0} << (first % 64);
    if (index == last / 64)
        word &= ~std::uint64_t{0} >> (63 - last % 64);
    return word;
}

} // namespace

Holes::Holes(Interval range) : base_(range.min), width_(range.max - range.min + 1) {
    if (width_ <= widestNarrowRange) {
        bits_.resize((width_ + 63) / 64);
        events_.resize(width_, none);
    }
}

void Holes::setBits(Interval values, bool areMissing) {
    const Value first = values.min - base_;
    const Value last = values.max - base_;
    for (Value index = first / 64; index <= last / 64; ++index) {
        const std::uint64_t mask = maskOf(index, first, last);
        bits_[index] = areMissing ? bits_[index] | mask : bits_[index] & ~mask;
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
        if (const auto word = bits_[index] & maskOf(index, first, last); word != 0)
            return base_ + index * 64 + std::countr_zero(word);
    return range.max + 1;
}

Value Holes::countIn(Interval range) const {
    Value count = 0;
    if (isNarrow()) {
        const Value first = range.min - base_;
        const Value last = range.max - base_;
        for (Value index = first / 64; index <= last / 64; ++index)
            count += std::popcount(bits_[index] & maskOf(index, first, last));
        return count;
    }
    for (auto run = runFrom(range.min); run != runs_.end() && run->first <= range.max; ++run)
        count += std::min(run->second.values.max, range.max) - std::max(run->first, range.min) + 1;
    return count;
}

void Holes::punch(Interval values, EventId event) {
    if (!isNarrow()) {
        runs_.insert_or_assign(values.min, Run{values, event});
        if (!bits_.empty()) {
            setBits(values, true);
        } else if (std::ssize(runs_) > width_ / valuesPerRun) {
            bits_.resize((width_ + 63) / 64);
            for (const auto& entry : runs_)
                setBits(entry.second.values, true);
        }
        return;
    }
    for (Value offset = values.min - base_; offset <= values.max - base_; ++offset) {
        bits_[offset / 64] |= std::uint64_t{1} << (offset % 64);
        events_[offset] = event;
    }
}

void Holes::fill(Value first) {
    if (isNarrow()) {
        bits_[(first - base_) / 64] &= ~(std::uint64_t{1} << ((first - base_) % 64));
        return;
    }
    const Runs::node_type run = runs_.extract(first);
    if (!bits_.empty())
        setBits(run.mapped().values, false);
}

} // namespace frond::detail
