#pragma once

#include "propagation/outline.hpp"
#include "store/store.hpp"

#include <memory>
#include <optional>
#include <span>
#include <vector>

namespace frond::detail {

/// The events that a filter wants to be woken by. It must name, in some way, each variable that it
/// reads or prunes: whenever values of one come back out of order, it is run again.
class Subscriptions {
public:
    enum class Kind : std::uint8_t { Min, Hole, Fix };
    struct Entry {
        View view;
        Kind kind;
        std::uint32_t tag;
    };

    /// A `tag` other than `none` is passed to `Filter::react` when the event happens.
    void onMin(View x, std::uint32_t tag = none) { entries_.push_back({x, Kind::Min, tag}); }
    void onMax(View x, std::uint32_t tag = none) { onMin(-x, tag); }
    void onFix(View x, std::uint32_t tag = none) { entries_.push_back({x, Kind::Fix, tag}); }
    void onBounds(View x, std::uint32_t tag = none) {
        onMin(x, tag);
        onMax(x, tag);
    }
    void onDomain(View x, std::uint32_t tag = none) {
        onBounds(x, tag);
        entries_.push_back({x, Kind::Hole, tag});
    }
    /// When `fact` may have become true.
    void onTrue(Fact fact, std::uint32_t tag = none) {
        if (fact.isBound())
            onMin(fact.view(), tag);
        else if (fact.isEqual())
            onFix(View::of(fact.var()), tag);
        else
            onDomain(View::of(fact.var()), tag);
    }

    [[nodiscard]] const std::vector<Entry>& entries() const { return entries_; }

private:
    std::vector<Entry> entries_;
};

/// Given the premises, which are true, a view is at least `from`, or else at least `cap`.
struct Push {
    View from;
    Facts premises;
    std::optional<Value> cap{};
};

/// A propagator as the kernel sees it. Derive from `Copyable`, and give `subscribe` and
/// `propagate`.
///
/// A filter is monotone, and fails when its variables are fixed to values that break its rule. It
/// is woken by its own prunings too, so one call need not reach a fixpoint. Nothing restores its
/// data: that may only be constant, scratch space, or a guess that is checked before use (see
/// `Store::epoch`).
class Filter {
public:
    /// Cheaper filters run first.
    enum class Cost : std::uint8_t { Constant, Linear, Heavy };
    struct Traits {
        Cost cost = Cost::Linear;
        /// One call reaches its own fixpoint, so its own prunings need not wake it.
        bool idempotent = false;
        /// Keeps data in step with the domains: it is told by `touch` of every event that is made
        /// or undone, and runs after a backjump.
        bool followsEvents = false;
    };

    virtual ~Filter() = default;

    /// A copy for another thread, or null if only the model's own may run it.
    [[nodiscard]] virtual std::unique_ptr<Filter> clone() const = 0;
    virtual void subscribe(Subscriptions& subscriptions) const = 0;
    [[nodiscard]] virtual Traits traits() const { return {}; }

    /// Filters from the present domains alone. False means that a pruning failed.
    [[nodiscard]] virtual bool propagate(Store& store) = 0;
    /// Called in place of `propagate` when the domains have only shrunk since a fixpoint. `tags`
    /// are those of the events since then, and may repeat.
    [[nodiscard]] virtual bool react(Store& store, std::span<const std::uint32_t> /*tags*/) {
        return propagate(store);
    }
    /// A filter may be added under a guard. It then propagates only while the guard is true, and
    /// the kernel adds the guard to its reasons. While the guard is open this is called instead,
    /// and may infer `!guard`.
    [[nodiscard]] virtual bool probe(Store& /*store*/, Fact /*guard*/) { return true; }

    /// Appends the reason for `bound`, which is a bound that it inferred lazily or a weaker one.
    /// The reason may use only what the filter subscribes to.
    virtual void explain(const Past& /*past*/, Fact /*bound*/, std::uint32_t /*hint*/,
                         Facts& /*reason*/) const {}

    /// Says what its rule implies, if the outline has a shape for that.
    virtual void outline(Outline& /*outline*/) const {}
    /// For one that is no sum: the view whose lower bound it passes on to `raised` at present.
    [[nodiscard]] virtual std::optional<Push> pushOn(const Store& /*store*/,
                                                     View /*raised*/) const {
        return std::nullopt;
    }

    /// For one that follows events: an event with this tag was made or undone.
    virtual void touch(std::uint32_t /*tag*/) {}
    /// Called when its constraint is posted or reinstated.
    virtual void reset() {}
    /// What the explanation checker runs, on a store of its own, in place of `propagate`.
    [[nodiscard]] virtual bool replay(Store& store) { return propagate(store); }
};

/// The base of a filter that shares nothing changeable with its copies.
template <class Self, class Base = Filter>
class Copyable : public Base {
public:
    using Base::Base;

    [[nodiscard]] std::unique_ptr<Filter> clone() const final {
        return std::make_unique<Self>(static_cast<const Self&>(*this));
    }
};

} // namespace frond::detail
