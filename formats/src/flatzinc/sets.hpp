// Set variables end in the parser: each becomes a Boolean for every value that it may hold, and
// each constraint on sets becomes some on those Booleans.
#pragma once

#include "flatzinc/syntax.hpp"

#include <initializer_list>

namespace frond::detail::flatzinc {

/// Takes the items that stand in for one of the file.
class ItemWriter {
public:
    virtual ~ItemWriter() = default;

    /// Declares one, as a compiler would. The others settle one that `isDefined`.
    virtual Expr newBoolean(bool isDefined = true) = 0;
    virtual void call(std::string_view predicate, std::initializer_list<Expr> arguments) = 0;
    /// An array, a set or an annotation.
    virtual Expr compound(Type type, Expr::Parts parts) = 0;
    /// Throws if that many more entries would be too much for a file.
    virtual void countEntries(std::size_t count) = 0;

    Expr array(std::vector<Expr> entries) {
        countEntries(entries.size());
        return compound(Type::Array, {.entries = std::move(entries)});
    }
};

/// A set, constant or not, as Booleans.
class Members {
public:
    Members(const Expr& set, ItemWriter& writer);

    /// What it may hold: increasing, with a gap between each two.
    [[nodiscard]] const std::vector<Interval>& range() const { return range_; }
    /// Those values one by one; for a constant, none.
    [[nodiscard]] const std::vector<Value>& open() const { return open_; }
    /// The Boolean that says whether it holds the value.
    [[nodiscard]] Expr has(Value value) const;
    /// Those of `open()`.
    [[nodiscard]] std::vector<Expr> booleans() const;

private:
    Expr set_;
    std::vector<Interval> range_;
    std::vector<Value> open_;
};

/// Its `intervals` are what it may hold, and its `number` is that of the first of its Booleans.
/// With nothing to hold, it is a constant.
Expr newSet(const std::vector<Interval>& domain, bool isDefined, ItemWriter& writer);
/// Posts what the domain of an alias of sets asks. Then turns the item into an array of all their
/// Booleans, or returns false if it is not for output.
bool lowerSets(VariableItem& item, ItemWriter& writer);
/// Writes the constraint anew if it is one on sets, and tells whether it was.
bool lowerSets(const Source& source, const ConstraintItem& item, ItemWriter& writer);
/// Of a search annotation.
Expr lowerSets(const Expr& annotation, ItemWriter& writer);

} // namespace frond::detail::flatzinc
