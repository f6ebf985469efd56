#pragma once

#include "store/event.hpp"

#include <functional>
#include <span>

namespace frond::detail {

/// A positive multiple of a view.
struct Term {
    Value coefficient;
    View view;
};

/// `view + offset`. A constant has the default view.
struct Quantity {
    View view{};
    Value offset = 0;
};

/// A task on a resource. While it is present, it runs from its start up to its end.
struct Activity {
    View start;
    Quantity length;
    Quantity demand{.offset = 1};
    Fact isPresent = Fact::always();
};

/// Hears what the filters of a model say, in a few shapes that reasoning about many constraints at
/// once can use. Each statement follows from its filter; together they may say less than it does.
class Outline {
public:
    using Cells = std::function<Value(std::size_t row, std::size_t column)>;

    virtual ~Outline() = default;

    /// What comes next holds while `owner` is posted and `guard` is true.
    virtual void begin(Owner /*owner*/, Fact /*guard*/) {}

    virtual void sumAtMost(std::span<const Term> /*terms*/, Wide /*limit*/) {}
    /// One of the inequalities that a very long sum is cut into. The whole is told as well.
    virtual void pieceOfSum(std::span<const Term> /*terms*/, Wide /*limit*/) {}
    virtual void sumDiffers(std::span<const Term> /*terms*/, Wide /*value*/) {}
    /// The views may share the exempt values, which are sorted.
    virtual void allDifferent(std::span<const View> /*views*/, std::span<const Value> /*exempt*/) {}
    /// Node `i` has the number `first + i`, and the successors lead from each node to all others.
    virtual void circuit(std::span<const View> /*successors*/, Value /*first*/) {}
    /// The views take the values of one of the rows.
    virtual void table(std::span<const View> /*columns*/, std::size_t /*rowCount*/,
                       const Cells& /*cells*/) {}
    /// At any time, the demands of the running activities add up to at most the capacity.
    virtual void resource(std::span<const Activity> /*activities*/, Quantity /*capacity*/) {}
};

} // namespace frond::detail
