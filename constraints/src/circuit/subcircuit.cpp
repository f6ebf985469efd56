#include "all_different/all_different.hpp"
#include "membership.hpp"
#include "print_call.hpp"

#include <frond/subcircuit.hpp>

#include <utility>

namespace frond {

using namespace detail;

namespace {

/// Rule: a path of fixed successors may not be closed while a node outside it must be visited, and
/// a closed one leaves all other nodes out (Francis and Stuckey 2014). It leaves it to other parts
/// to keep successors in range and distinct.
/// Explanation: the successors along the path, and that one node is not its own.
/// Cost: linear in the nodes.
class OneCycle final : public Copyable<OneCycle> {
public:
    OneCycle(std::vector<View> successors, Value first)
        : successors_(std::move(successors)), first_(first), next_(successors_.size()) {}

    void subscribe(Subscriptions& subscriptions) const override {
        for (const View x : successors_)
            subscriptions.onDomain(x);
    }

    bool propagate(Store& store) override {
        const auto count = static_cast<std::uint32_t>(successors_.size());
        previous_.assign(count, none);
        pathOf_.assign(count, none);
        visited_.clear();
        for (std::uint32_t node = 0; node < count; ++node) {
            const Value target = store.min(successors_[node]) - first_;
            const bool isKnown = store.isFixed(successors_[node]) && target >= 0 && target < count;
            next_[node] = isKnown && target != node ? target : none;
            if (store.isFalse(leadsTo(node, node)))
                visited_.push_back(node);
            if (next_[node] == none)
                continue;
            if (previous_[target] != none)
                return store.fail({leadsTo(node, target), leadsTo(previous_[target], target)});
            previous_[target] = node;
        }
        // Paths come first; the nodes that they leave over lie on cycles.
        for (const bool onCycles : {false, true})
            for (std::uint32_t node = 0; node < count; ++node)
                if (next_[node] != none && pathOf_[node] == none &&
                    (previous_[node] != none) == onCycles && !follow(store, node))
                    return false;
        return true;
    }

private:
    [[nodiscard]] Fact leadsTo(std::uint32_t from, std::uint32_t to) const {
        return selects(successors_[from], first_, to);
    }

    bool follow(Store& store, std::uint32_t start) {
        reason_.clear();
        std::uint32_t end = start;
        for (; pathOf_[end] == none; end = next_[end]) {
            pathOf_[end] = start;
            if (next_[end] == none)
                return keepOpen(store, start, end);
            reason_.push_back(leadsTo(end, next_[end]));
        }
        for (std::uint32_t node = 0; node < pathOf_.size(); ++node)
            if (pathOf_[node] != start && !store.infer(leadsTo(node, node), reason_))
                return false;
        return true;
    }

    bool keepOpen(Store& store, std::uint32_t start, std::uint32_t end) {
        for (const std::uint32_t node : visited_) {
            if (pathOf_[node] != start) {
                reason_.push_back(!leadsTo(node, node));
                return store.infer(!leadsTo(end, start), reason_);
            }
        }
        return true;
    }

    std::vector<View> successors_;
    Value first_;
    std::vector<std::uint32_t> next_;
    std::vector<std::uint32_t> previous_;
    /// The first node of the path that a node was walked on.
    std::vector<std::uint32_t> pathOf_;
    /// The nodes that cannot stay out.
    std::vector<std::uint32_t> visited_;
    Facts reason_;
};

class Subcircuit final : public Definition {
public:
    Subcircuit(std::vector<IntVar> successors, Value first)
        : successors_(std::move(successors)), first_(saturate(first)) {}

    void enforce(Builder& builder, Fact guard) const override {
        const std::vector<View> views = builder.views(successors_);
        for (const View x : views)
            addRange(builder, x, indexRange(first_, views.size()), guard);
        addAllDifferent(builder, views, Consistency::Value, guard);
        builder.addFilter(std::make_unique<OneCycle>(views, first_), guard);
    }

    // Either some node has no predecessor, or a visited node is not reached from the first that is.
    void refute(Builder& builder, Fact guard) const override {
        const std::vector<View> views = builder.views(successors_);
        Facts ways{!guard};
        Facts reached;
        Fact noneVisited = Fact::always();
        for (std::size_t node = 0; node < views.size(); ++node) {
            const Fact staysOut = selects(views[node], first_, node);
            const Fact isApart = ways.emplace_back(builder.newFlag());
            builder.addClause({!isApart, !staysOut});
            builder.addClause({!isApart, !reached.emplace_back(builder.newFlag())});
            builder.addClause({!noneVisited, staysOut, reached.back()});
            const Fact before = std::exchange(noneVisited, builder.newFlag());
            builder.addClause({!before, !staysOut, noneVisited});
        }
        for (std::size_t to = 0; to < views.size(); ++to) {
            const Fact isOrphan = ways.emplace_back(builder.newFlag());
            for (std::size_t from = 0; from < views.size(); ++from) {
                const Fact leads = selects(views[from], first_, to);
                builder.addClause({!isOrphan, !leads});
                if (from != to)
                    builder.addClause({!reached[from], !leads, reached[to]});
            }
        }
        builder.addClause(std::move(ways));
    }

    void print(std::ostream& out) const override { printCall(out, "subcircuit", successors_); }

private:
    std::vector<IntVar> successors_;
    Value first_;
};

} // namespace

Constraint subcircuit(std::vector<IntVar> successors, Value firstIndex) {
    return makeConstraint<Subcircuit>(std::move(successors), firstIndex);
}

} // namespace frond
