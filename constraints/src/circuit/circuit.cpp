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

    // Some nodes, but not all, make a trap: none of them leads to a node outside it.
    void refute(Builder& builder, Fact guard) const override {
        const std::vector<View> views = builder.views(successors_);
        if (views.size() == 1)
            return;
        Facts inside;
        Facts outside;
        while (inside.size() < views.size())
            outside.push_back(!inside.emplace_back(builder.newFlag()));
        for (std::size_t from = 0; from < views.size(); ++from)
            for (std::size_t to = 0; to < views.size(); ++to)
                if (from != to)
                    builder.addClause(
                        {outside[from], !selects(views[from], first_, to), inside[to]});
        for (Facts some : {inside, outside}) {
            some.push_back(!guard);
            builder.addClause(std::move(some));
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
