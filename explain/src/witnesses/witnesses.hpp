#pragma once

#include "mending/mender.hpp"
#include "store/slots.hpp"

namespace frond::detail {

/// `ModelState::witnesses`: solutions that are kept between calls, and the values that they show.
///
/// A retraction spoils none of them. A new constraint spoils some, and `catchUp` mends or drops
/// those. From then until the model changes, a value that was shown once stays shown, whatever
/// becomes of its witness. So the memory can be bounded without a loss to the present answer.
class Witnesses {
public:
    using Id = std::uint32_t;

    /// Reads what was posted, and from now on counts the values of `asked`.
    void noteChanges(const Engine& engine, const std::vector<VarId>& asked);
    /// Makes all witnesses solutions again. If the limits cut that short it returns false, and
    /// nothing below may be used.
    bool catchUp(Mender& mender, const Limits& limits);

    [[nodiscard]] const Occurrences& occurrences() const { return occurrences_; }
    Random& random() { return random_; }

    [[nodiscard]] bool isEmpty() const { return live_.empty(); }
    Id any() { return live_[random_.below(live_.size())]; }
    [[nodiscard]] const std::vector<Value>& values(Id id) const { return pool_[id].values; }

    /// The least value from `from` on that is shown, or more than `maxValue`.
    [[nodiscard]] Value nextShown(VarId var, Value from) const;
    [[nodiscard]] IntervalSet shown(VarId var);

    /// Whether the patch would take away a value that only this witness has.
    [[nodiscard]] bool wouldLose(Id id, const Patch& patch) const;
    void apply(Id id, const Patch& patch);
    /// It takes the place of another if memory is short.
    Id add(std::vector<Value> solution);

private:
    struct Witness {
        std::vector<Value> values;
        /// The number of values that no other witness has.
        std::size_t soleValues = 0;
    };
    /// The witnesses that have one value.
    struct Tally {
        Value value = 0;
        std::uint32_t count = 0;
        /// The exclusive or of their ids, which is the id of the last one.
        Id holders = 0;
        /// When one last gave the value up.
        std::uint64_t era = 0;
    };

    [[nodiscard]] bool isShown(const Tally& tally) const {
        return tally.count > 0 || tally.era == era_;
    }
    /// Where the value's tally is, or would be.
    [[nodiscard]] std::size_t placeOf(VarId var, Value value) const;
    void enter(Id id, VarId var);
    void leave(Id id, VarId var);
    void drop(std::size_t position);
    void dropIdle();

    Occurrences occurrences_;
    /// Parts that some witness may break.
    std::vector<Part> suspects_;
    Slots<Witness> pool_;
    std::vector<Id> live_;
    std::vector<VarId> counted_;
    std::vector<bool> isCounted_;
    /// By variable, in order of value.
    std::vector<std::vector<Tally>> tallies_;
    /// Rises with each `catchUp`.
    std::uint64_t era_ = 1;
    Random random_{0};
};

} // namespace frond::detail
