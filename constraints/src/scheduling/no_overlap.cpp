// `noOverlap` for tasks of fixed length: a hidden Boolean for each pair switches on one of two
// differences, and search branches on those Booleans.

#include "model/builder.hpp"
#include "scheduling/unary_resource.hpp"
#include "task_limit.hpp"

#include <frond/no_overlap.hpp>

#include <ostream>

namespace frond {

using namespace detail;

namespace {

void orderPair(Builder& builder, UnaryResource& resource, std::size_t a, std::size_t b,
               Fact guard) {
    const std::vector<View>& starts = resource.starts;
    const auto precedes = [&](std::size_t first, std::size_t second) -> Fact& {
        return resource.precedes[second * starts.size() + first];
    };
    for (const auto& [first, second] : {std::pair(a, b), std::pair(b, a)}) {
        if (builder.declaredMax(starts[first]) + resource.lengths[first] <=
            builder.declaredMin(starts[second])) {
            precedes(first, second) = Fact::always();
            return;
        }
    }
    precedes(a, b) = builder.newFlag();
    if (guard == Fact::always()) {
        precedes(b, a) = !precedes(a, b);
    } else {
        precedes(b, a) = builder.newFlag();
        builder.addClause({!guard, precedes(a, b), precedes(b, a)});
    }
    builder.addDifference(starts[a], starts[b], resource.lengths[a], precedes(a, b));
    builder.addDifference(starts[b], starts[a], resource.lengths[b], precedes(b, a));
}

class NoOverlap final : public Definition {
public:
    NoOverlap(std::vector<IntVar> starts, std::vector<Value> lengths)
        : starts_(std::move(starts)), lengths_(std::move(lengths)) {
        if (starts_.size() != lengths_.size())
            throw Error("noOverlap needs one duration for each start");
        requireFewTasks(starts_.size());
        for (const Value length : lengths_)
            if (length < 0 || length > maxValue)
                throw Error("noOverlap got the duration " + std::to_string(length) +
                            ", which is not within 0..2^60");
    }

    void enforce(Builder& builder, Fact guard) const override {
        UnaryResource resource = realTasks(builder);
        const std::size_t count = resource.starts.size();
        resource.precedes.assign(count * count, Fact::never());
        Wide work = 0;
        for (std::size_t a = 0; a < count; ++a) {
            builder.decideLast(resource.starts[a]);
            work += resource.lengths[a];
            for (std::size_t b = a + 1; b < count; ++b)
                orderPair(builder, resource, a, b, guard);
        }
        // More work than this fits in no domains; the filter's sums then stay within 64 bits.
        if (work > 3 * Wide{maxValue})
            builder.addClause({!guard});
        else if (count > 2)
            builder.addFilter(makeUnaryResource(std::move(resource)), guard);
    }

    void refute(Builder& builder, Fact guard) const override {
        const auto [starts, lengths, unused] = realTasks(builder);
        Facts someTwoMeet{!guard};
        for (std::size_t a = 0; a < starts.size(); ++a) {
            for (std::size_t b = 0; b < a; ++b) {
                someTwoMeet.push_back(builder.newFlag());
                builder.addDifference(starts[a], starts[b], 1 - lengths[b], someTwoMeet.back());
                builder.addDifference(starts[b], starts[a], 1 - lengths[a], someTwoMeet.back());
            }
        }
        builder.addClause(std::move(someTwoMeet));
    }

    void print(std::ostream& out) const override {
        out << "noOverlap(";
        printList(out, starts_);
        out << ", ";
        printList(out, lengths_);
        out << ')';
    }

private:
    /// Those of positive length.
    [[nodiscard]] UnaryResource realTasks(const Builder& builder) const {
        UnaryResource resource;
        for (std::size_t i = 0; i < starts_.size(); ++i) {
            if (const View start = builder.view(starts_[i]); lengths_[i] > 0) {
                resource.starts.push_back(start);
                resource.lengths.push_back(lengths_[i]);
            }
        }
        return resource;
    }

    std::vector<IntVar> starts_;
    std::vector<Value> lengths_;
};

} // namespace

Constraint noOverlap(std::vector<IntVar> starts, std::vector<Value> durations) {
    return makeConstraint<NoOverlap>(std::move(starts), std::move(durations));
}

} // namespace frond
