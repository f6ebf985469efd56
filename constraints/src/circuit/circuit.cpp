#include "all_different/all_different.hpp"
#include "circuit/subtours.hpp"
#include "membership.hpp"
#include "print_call.hpp"

#include <frond/circuit.hpp>

namespace frond {

using namespace detail;

namespace {

class Circuit final : public Definition {
public:
    Circuit(std::vector<IntVar> successors, Value first)
        : successors_(std::move(successors)), first_(saturate(first)) {}

    void enforce(Builder& builder, Fact guard) const override {
        const std::vector<View> views = builder.views(successors_);
        if (views.empty())
            return;
        for (std::size_t node = 0; node < views.size(); ++node) {
            addRange(builder, views[node], indexRange(first_, views.size()), guard);
            builder.addClause({!guard, !selects(views[node], first_, node)});
        }
        addAllDifferent(builder, views, Consistency::Value, guard);
        builder.addFilter(makeNoShortCycle(views, first_), guard);
        builder.addFilter(makeStronglyConnected(views, first_), guard);
    }

    // Either no node leads back to the first, or some node is not reached from it.
    void refute(Builder& builder, Fact guard) const override {
        const std::vector<View> views = builder.views(successors_);
        if (views.empty())
            builder.addClause({!guard});
        if (views.size() <= 1)
            return;
        const Fact noneReturns = builder.newFlag();
        Facts ways{!guard, noneReturns};
        Facts reached{Fact::always()};
        while (reached.size() < views.size())
            ways.push_back(!reached.emplace_back(builder.newFlag()));
        builder.addClause(std::move(ways));
        for (std::size_t from = 0; from < views.size(); ++from) {
            builder.addClause({!noneReturns, !selects(views[from], first_, 0)});
            for (std::size_t to = 1; to < views.size(); ++to)
                if (from != to)
                    builder.addClause(
                        {!reached[from], !selects(views[from], first_, to), reached[to]});
        }
    }

    void print(std::ostream& out) const override { printCall(out, "circuit", successors_); }

private:
    std::vector<IntVar> successors_;
    /// Saturated: if it was out of range, no successor can name the first node either way.
    Value first_;
};

} // namespace

Constraint circuit(std::vector<IntVar> successors, Value firstIndex) {
    return makeConstraint<Circuit>(std::move(successors), firstIndex);
}

} // namespace frond
