// `diffn`: for each two rectangles, four guarded differences and a clause that one of them holds.
// Seen from either axis the rectangles are also tasks on a resource, as high as the other axis is
// long (Aggoun and Beldiceanu 1993).

#include "linear/sum.hpp"
#include "print_call.hpp"
#include "scheduling/time_table.hpp"

#include <frond/diffn.hpp>

#include <algorithm>

namespace frond {

using namespace detail;

namespace {

/// A rectangle, along one axis.
struct Extent {
    View start;
    View size;
    Quantity end;
};

using Axis = std::vector<Extent>;

Axis axisOf(Builder& builder, const std::vector<IntVar>& starts, const std::vector<IntVar>& sizes) {
    Axis axis;
    for (std::size_t i = 0; i < starts.size(); ++i) {
        const View start = builder.view(starts[i]);
        const View size = builder.view(sizes[i]);
        Quantity end{start, builder.declaredMin(size)};
        if (builder.declaredMin(size) < builder.declaredMax(size)) {
            end = {builder.newVar(Wide{builder.declaredMin(start)} + builder.declaredMin(size),
                                  Wide{builder.declaredMax(start)} + builder.declaredMax(size))};
            builder.decideLast(end.view);
            addEqual(builder, makeSum({{start, 1}, {size, 1}, {end.view, -1}}, 0, builder),
                     Fact::always());
        }
        axis.push_back({start, size, end});
    }
    return axis;
}

/// A fact that makes `a` end before `b` starts.
Fact newBefore(Builder& builder, const Extent& a, const Extent& b) {
    if (builder.declaredMin(a.end.view) + a.end.offset > builder.declaredMax(b.start))
        return Fact::never();
    const Fact flag = builder.newFlag();
    builder.addDifference(a.end.view, b.start, a.end.offset, flag);
    return flag;
}

bool areSurelyApart(const Builder& builder, const Extent& a, const Extent& b) {
    return builder.declaredMax(a.end.view) + a.end.offset <= builder.declaredMin(b.start) ||
           builder.declaredMax(b.end.view) + b.end.offset <= builder.declaredMin(a.start);
}

void addProfile(Builder& builder, const Axis& along, const Axis& across, Fact guard) {
    std::vector<Load> loads;
    Wide low = maxValue;
    Wide high = -maxValue;
    for (std::size_t i = 0; i < along.size(); ++i) {
        if (builder.declaredMin(along[i].size) < 0 || builder.declaredMin(across[i].size) < 0)
            continue;
        loads.push_back({along[i].start, along[i].size, across[i].size});
        low = std::min<Wide>(low, builder.declaredMin(across[i].start));
        high = std::max(high, Wide{builder.declaredMax(across[i].end.view)} + across[i].end.offset);
    }
    if (loads.size() <= 2 || high - low > maxValue)
        return;
    std::stable_sort(loads.begin(), loads.end(), [&](const Load& a, const Load& b) {
        return builder.declaredMax(a.demand) > builder.declaredMax(b.demand);
    });
    builder.addFilter(makeTimeTable(loads, builder.newVar(high - low, high - low)), guard);
}

class Diffn final : public Definition {
public:
    Diffn(std::vector<IntVar> x, std::vector<IntVar> y, std::vector<IntVar> widths,
          std::vector<IntVar> heights)
        : x_(std::move(x)), y_(std::move(y)), widths_(std::move(widths)),
          heights_(std::move(heights)) {
        if (y_.size() != x_.size() || widths_.size() != x_.size() || heights_.size() != x_.size())
            throw Error("diffn needs two coordinates, a width and a height for each rectangle");
    }

    void enforce(Builder& builder, Fact guard) const override {
        const Axis x = axisOf(builder, x_, widths_);
        const Axis y = axisOf(builder, y_, heights_);
        for (std::size_t i = 0; i < x.size(); ++i)
            for (std::size_t j = 0; j < i; ++j)
                if (!areSurelyApart(builder, x[i], x[j]) && !areSurelyApart(builder, y[i], y[j]))
                    builder.addClause(
                        {!guard, newBefore(builder, x[j], x[i]), newBefore(builder, x[i], x[j]),
                         newBefore(builder, y[j], y[i]), newBefore(builder, y[i], y[j])});
        // Among many rectangles, a profile costs more than it prunes.
        constexpr std::size_t mostForProfile = 50;
        if (x.size() > mostForProfile)
            return;
        addProfile(builder, x, y, guard);
        addProfile(builder, y, x, guard);
    }
    void refute(Builder& builder, Fact guard) const override {
        const Axis x = axisOf(builder, x_, widths_);
        const Axis y = axisOf(builder, y_, heights_);
        Facts ways{!guard};
        for (std::size_t i = 0; i < x.size(); ++i) {
            for (std::size_t j = 0; j < i; ++j) {
                const Fact overlap = ways.emplace_back(builder.newFlag());
                for (const auto& [a, b] : {std::pair(x[i], x[j]), std::pair(x[j], x[i]),
                                           std::pair(y[i], y[j]), std::pair(y[j], y[i])})
                    builder.addDifference(b.start, a.end.view, 1 - a.end.offset, overlap);
            }
        }
        builder.addClause(std::move(ways));
    }
    void print(std::ostream& out) const override {
        printCall(out, "diffn", x_, y_, widths_, heights_);
    }

private:
    std::vector<IntVar> x_;
    std::vector<IntVar> y_;
    std::vector<IntVar> widths_;
    std::vector<IntVar> heights_;
};

} // namespace

Constraint diffn(std::vector<IntVar> x, std::vector<IntVar> y, std::vector<IntVar> widths,
                 std::vector<IntVar> heights) {
    return makeConstraint<Diffn>(std::move(x), std::move(y), std::move(widths), std::move(heights));
}

} // namespace frond
