#pragma once

#include "table/tuples.hpp"

namespace frond::detail {

/// A filter that keeps the rows of a table, and wakes at any change in one of its columns.
class TupleFilter : public Filter {
public:
    explicit TupleFilter(Tuples tuples) : tuples_(std::move(tuples)) {}

    void subscribe(Subscriptions& subscriptions) const final {
        for (const Tuples::Column& column : tuples_.columns)
            subscriptions.onDomain(column.view);
    }

protected:
    [[nodiscard]] std::size_t arity() const { return tuples_.columns.size(); }

    const Tuples tuples_;
};

} // namespace frond::detail
