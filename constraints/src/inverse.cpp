// `inverse`: `forward[i] == j` and `backward[j] == i` are made the same fact.

#include "membership.hpp"
#include "print_call.hpp"

#include <frond/inverse.hpp>

namespace frond {

using namespace detail;

namespace {

/// Two arrays of one length that point into each other.
struct Links {
    std::vector<View> forward;
    std::vector<View> backward;
    Value firstForward;
    Value firstBackward;

    [[nodiscard]] std::size_t size() const { return forward.size(); }
    [[nodiscard]] Fact there(std::size_t i, std::size_t j) const {
        return selects(forward[i], firstBackward, j);
    }
    [[nodiscard]] Fact back(std::size_t i, std::size_t j) const {
        return selects(backward[j], firstForward, i);
    }
};

/// Does the work of the clauses in linear space, at a linear cost for each variable that changes.
class Channel final : public Copyable<Channel> {
public:
    explicit Channel(Links links) : links_(std::move(links)), isDone_(2 * links_.size()) {}

    void subscribe(Subscriptions& subscriptions) const override {
        for (std::uint32_t i = 0; i < links_.size(); ++i) {
            subscriptions.onDomain(links_.forward[i], 2 * i);
            subscriptions.onDomain(links_.backward[i], 2 * i + 1);
        }
    }

    bool propagate(Store& store) override {
        for (std::uint32_t tag = 0; tag < isDone_.size(); ++tag)
            if (!follow(store, tag))
                return false;
        return true;
    }
    bool react(Store& store, std::span<const std::uint32_t> changed) override {
        isDone_.assign(isDone_.size(), false);
        for (const std::uint32_t tag : changed) {
            if (!isDone_[tag] && !follow(store, tag))
                return false;
            isDone_[tag] = true;
        }
        return true;
    }

private:
    bool follow(Store& store, std::uint32_t tag) const {
        const std::size_t own = tag / 2;
        for (std::size_t other = 0; other < links_.size(); ++other) {
            const Fact link = tag % 2 == 0 ? links_.there(own, other) : links_.back(other, own);
            const Fact twin = tag % 2 == 0 ? links_.back(own, other) : links_.there(other, own);
            if ((store.isTrue(link) && !store.infer(twin, {link})) ||
                (store.isFalse(link) && !store.infer(!twin, {!link})))
                return false;
        }
        return true;
    }

    Links links_;
    std::vector<bool> isDone_;
};

class Inverse final : public Definition {
public:
    Inverse(std::vector<IntVar> forward, std::vector<IntVar> backward, Value firstForward,
            Value firstBackward)
        : forward_(std::move(forward)), backward_(std::move(backward)), firstForward_(firstForward),
          firstBackward_(firstBackward) {}

    void enforce(Builder& builder, Fact guard) const override {
        Links links = linksOf(builder);
        if (forward_.size() != backward_.size())
            return builder.addClause({!guard});
        for (std::size_t i = 0; i < links.size(); ++i) {
            addRange(builder, links.forward[i], indexRange(firstBackward_, links.size()), guard);
            addRange(builder, links.backward[i], indexRange(firstForward_, links.size()), guard);
        }
        constexpr std::size_t longestAsClauses = 128;
        if (links.size() > longestAsClauses)
            return builder.addFilter(std::make_unique<Channel>(std::move(links)), guard);
        for (std::size_t i = 0; i < links.size(); ++i) {
            for (std::size_t j = 0; j < links.size(); ++j) {
                builder.addClause({!guard, !links.there(i, j), links.back(i, j)});
                builder.addClause({!guard, links.there(i, j), !links.back(i, j)});
            }
        }
    }

    // If the way forward and back leads home from every index, the arrays are inverse.
    void refute(Builder& builder, Fact guard) const override {
        const Links links = linksOf(builder);
        if (forward_.size() != backward_.size())
            return;
        Facts someoneStrays{!guard};
        for (std::size_t i = 0; i < links.size(); ++i) {
            const Fact strays = someoneStrays.emplace_back(builder.newFlag());
            for (std::size_t j = 0; j < links.size(); ++j)
                builder.addClause({!strays, !links.there(i, j), !links.back(i, j)});
        }
        builder.addClause(std::move(someoneStrays));
    }

    void print(std::ostream& out) const override { printCall(out, "inverse", forward_, backward_); }

private:
    [[nodiscard]] Links linksOf(const Builder& builder) const {
        return {builder.views(forward_), builder.views(backward_), firstForward_, firstBackward_};
    }

    std::vector<IntVar> forward_;
    std::vector<IntVar> backward_;
    Value firstForward_;
    Value firstBackward_;
};

} // namespace

Constraint inverse(std::vector<IntVar> forward, std::vector<IntVar> backward, Value firstForward,
                   Value firstBackward) {
    return makeConstraint<Inverse>(std::move(forward), std::move(backward), firstForward,
                                   firstBackward);
}

} // namespace frond
