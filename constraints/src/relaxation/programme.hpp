#pragma once

#include "relaxation/exact_sum.hpp"
#include "relaxation/simplex.hpp"

namespace frond::detail {

/// Rows as a simplex has them: scaled, bounded by some past of the store, and the lazy ones only
/// once a solution has broken them. A *place* is a row of the simplex.
class Programme {
public:
    Programme(Engine& engine, Rows rows);
    Programme(const Programme&) = delete;
    Programme& operator=(const Programme&) = delete;

    [[nodiscard]] const Rows& rows() const { return rows_; }
    [[nodiscard]] const Past& past() const { return past_; }
    [[nodiscard]] const Store& store() const { return engine_.store(); }
    [[nodiscard]] const Engine& engine() const { return engine_; }
    Simplex& simplex() { return simplex_; }
    [[nodiscard]] const Simplex& simplex() const { return simplex_; }
    /// The row at each place.
    [[nodiscard]] const std::vector<std::size_t>& loaded() const { return loaded_; }
    [[nodiscard]] Simplex::Range rangeAt(std::size_t place) const;
    /// A value that no loaded row speaks of, which its variable may take for free.
    [[nodiscard]] bool isSpare(std::size_t column) const;

    /// Takes the bounds just before event `time`. Returns a refutation if a row fails by itself.
    std::optional<Deduction> moveTo(EventId time);
    /// Loads all rows that say that a variable takes one value.
    void loadDomains();

    /// After an optimum: forgets the cuts that it does not depend on, and adds these, which are in
    /// force. Returns whether that changed anything.
    bool replaceLooseCuts(std::vector<Row> cuts);
    /// The objective has a column. From now on its lower bound is kept from the simplex, which
    /// would stop there and tell nothing about the other columns.
    void minimise(View objective);
    [[nodiscard]] bool hasCost() const { return aim_.has_value(); }
    [[nodiscard]] ColumnId costColumn() const { return aim_.value().column; }
    /// After an optimum: the value of the objective.
    [[nodiscard]] double cost() const;
    /// After an optimum: how far that is from the most that the objective may be.
    [[nodiscard]] double gap() const;

    /// Until no row is broken, or `work` reaches `end`.
    Simplex::End run(std::uint64_t end, const Limits& limits);
    /// The same for a copy of the simplex, which gets no further rows.
    Simplex::End runAside(Simplex& copy, std::uint64_t end, const Limits& limits);
    /// By row, in about the same ratios as these by place.
    [[nodiscard]] Multipliers wholeMultipliers(const std::vector<double>& found,
                                               double sign = 1) const;
    [[nodiscard]] std::size_t entriesOf(const Multipliers& multipliers) const;
    /// The rows, times the multipliers of the simplex or a copy, times `sign`.
    ExactSum sumOf(const Simplex& simplex, double sign);

    /// What a run costs before its first step.
    [[nodiscard]] std::uint64_t workToStart() const;
    /// So far, in units of about one event of the log.
    std::uint64_t work;

private:
    struct Aim {
        View view;
        ColumnId column;
        /// Well below its lower bound.
        double floor;
    };

    void loosenObjective();
    void load(const std::vector<std::size_t>& indices);
    bool dropLooseCuts();
    /// Loads the rows that the solution breaks, and returns whether there are any.
    bool loadBroken();
    /// The same for the rows of circuits, which hold below the root too.
    bool cutSubtours();
    Simplex::End runOnce(Simplex& simplex, std::uint64_t end);
    [[nodiscard]] std::uint64_t workToPivot(const Simplex& simplex) const;

    Engine& engine_;
    Rows rows_;
    /// The rows from here on are cuts.
    std::size_t firstCut_ = rows_.rows.size();
    std::optional<Aim> aim_;
    Past past_;
    Simplex simplex_;
    /// By row: the bounds that are in force.
    std::vector<Simplex::Range> ranges_;
    std::vector<bool> isLoaded_;
    /// By column: whether a loaded row has it.
    std::vector<bool> isInRow_;
    std::vector<std::size_t> loaded_;
    /// By place: what the row was divided by.
    std::vector<double> scales_;
    std::size_t loadedEntries_ = 0;
};

} // namespace frond::detail
