#pragma once

#include "store/fact.hpp"

#include <vector>

namespace frond::detail {

/// Variables by falling activity. An entry holds its key, so sifting reads one array.
class ActivityHeap {
public:
    explicit ActivityHeap(std::size_t varCount) : position_(varCount, none) {}

    [[nodiscard]] bool empty() const { return entries_.empty(); }
    [[nodiscard]] bool contains(VarId var) const { return position_[var] != none; }
    [[nodiscard]] VarId top() const { return entries_.front().var; }

    void insert(VarId var, float activity) {
        entries_.emplace_back();
        siftUp(entries_.size() - 1, {activity, var});
    }
    void raise(VarId var, float activity) { siftUp(position_[var], {activity, var}); }
    void scale(float factor) {
        for (Entry& entry : entries_)
            entry.activity *= factor;
    }

    void pop() {
        position_[top()] = none;
        const Entry last = entries_.back();
        entries_.pop_back();
        if (entries_.empty())
            return;
        std::size_t hole = 0;
        for (std::size_t child = 1; child < entries_.size(); child = 2 * hole + 1) {
            if (child + 1 < entries_.size())
                child += entries_[child + 1].activity > entries_[child].activity ? 1 : 0;
            if (entries_[child].activity <= last.activity)
                break;
            place(hole, entries_[child]);
            hole = child;
        }
        place(hole, last);
    }

private:
    struct Entry {
        float activity;
        VarId var;
    };

    void place(std::size_t index, Entry entry) {
        entries_[index] = entry;
        position_[entry.var] = static_cast<std::uint32_t>(index);
    }
    void siftUp(std::size_t hole, Entry entry) {
        for (; hole > 0 && entries_[(hole - 1) / 2].activity < entry.activity;
             hole = (hole - 1) / 2)
            place(hole, entries_[(hole - 1) / 2]);
        place(hole, entry);
    }

    std::vector<Entry> entries_;
    std::vector<std::uint32_t> position_;
};

} // namespace frond::detail
