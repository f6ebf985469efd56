#pragma once

#include "loop/purpose.hpp"
#include "random.hpp"
#include "relaxation/rows.hpp"

namespace frond::detail {

/// Local search on violations (Luteberget and Sartor 2023). Each step takes a broken row, and makes
/// the best change of one variable that helps it. Where all lose, the row's weight rises instead
/// (Morris 1993). A variable that has moved rests for a few steps (Glover 1989). It counts in
/// floating point, since it only proposes.
class Walk {
public:
    /// It keeps to the domains that `store` has at each step. `aim` is a sum to make small.
    Walk(Rows rows, std::vector<Entry> aim, const Store& store, Random& random);

    /// Until no row is broken, or for about `allowance`. Returns the work done.
    Work advance(Work allowance);
    /// Starts again from other values.
    void scatter();
    /// `values` are by variable. Hidden ones that are newer than they are stay where they are.
    void moveTo(const std::vector<Value>& values);
    /// From now on, the aim is a row that is broken unless it is less than at present.
    void lowerAim();

    [[nodiscard]] std::size_t brokenCount() const { return broken_.size(); }
    [[nodiscard]] std::size_t fewestBroken() const { return fewestBroken_; }
    /// By variable.
    [[nodiscard]] const std::vector<Value>& values() const { return values_; }
    /// Those of the variables that rows speak of.
    [[nodiscard]] Facts factsOf(const std::vector<Value>& values) const;

private:
    struct Line {
        double activity = 0;
        double least;
        double most;
        /// One over its largest coefficient.
        double scale;
        double weight = 1;
        /// By how much the move in hand changes the activity.
        double change = 0;
        /// In `broken_`.
        std::uint32_t place = none;

        /// Positive above the range, negative below it.
        [[nodiscard]] double excessAt(double at) const { return at - std::clamp(at, least, most); }
        [[nodiscard]] double costAt(double at) const;
    };
    struct Use {
        std::uint32_t row;
        double coefficient;
    };
    struct Move {
        VarId var;
        Value value;
    };

    void step();
    void offerMoves(Entry entry, double excess);
    void offer(VarId var, Value wanted);
    /// Notes in each line what the move changes, and lists those lines in `touched_`.
    void spread(Move move);
    void addChange(ColumnId column, double amount);
    [[nodiscard]] ColumnId columnOf(VarId var, Value value) const;
    double gainOf(Move move);
    void make(Move move);
    void file(std::uint32_t row);
    void raiseWeight(Line& line);

    Rows rows_;
    const Store* store_;
    Random* random_;
    /// The last is the aim.
    std::vector<Line> lines_;
    /// By column.
    std::vector<std::vector<Use>> uses_;
    /// By variable: its first column for a value.
    std::vector<ColumnId> firstValue_;
    std::vector<VarId> vars_;

    std::vector<Value> values_;
    /// By variable, in steps.
    std::vector<std::uint64_t> restsUntil_;
    std::vector<std::uint32_t> broken_;
    std::size_t fewestBroken_ = 0;
    std::vector<std::uint32_t> touched_;
    std::vector<Move> moves_;
    std::uint64_t steps_ = 0;
    std::uint64_t raises_ = 0;
    std::uint64_t visits_ = 0;
};

} // namespace frond::detail
