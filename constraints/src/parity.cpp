// `oddParity`: clauses forbid each wrong assignment of a few Booleans, and hidden Booleans stand
// for the parity of the rest.

#include "model/builder.hpp"
#include "print_call.hpp"

#include <frond/parity.hpp>

#include <algorithm>
#include <bit>

namespace frond {

using namespace detail;

namespace {

constexpr std::size_t longestDirect = 4;

void addDirectly(Builder& builder, const Facts& facts, bool isOdd, Fact guard) {
    for (unsigned truths = 0; truths < 1U << facts.size(); ++truths) {
        if ((std::popcount(truths) % 2 == 1) == isOdd)
            continue;
        Facts oneDiffers{!guard};
        for (std::size_t i = 0; i < facts.size(); ++i)
            oneDiffers.push_back((truths >> i & 1U) != 0 ? !facts[i] : facts[i]);
        builder.addClause(std::move(oneDiffers));
    }
}

class OddParity final : public Definition {
public:
    explicit OddParity(std::vector<IntVar> variables) : variables_(std::move(variables)) {}

    void enforce(Builder& builder, Fact guard) const override { add(builder, true, guard); }
    void refute(Builder& builder, Fact guard) const override { add(builder, false, guard); }
    void print(std::ostream& out) const override { printCall(out, "oddParity", variables_); }

private:
    void add(Builder& builder, bool isOdd, Fact guard) const {
        std::vector<View> views = builder.views(variables_);
        std::sort(views.begin(), views.end());
        Facts facts;
        for (const View x : views) {
            if (!facts.empty() && facts.back().view() == x)
                facts.pop_back();
            else
                facts.push_back(atLeast(x, 1));
        }
        while (facts.size() > longestDirect) {
            const auto first = facts.end() - (longestDirect - 1);
            Facts group(first, facts.end());
            facts.erase(first, facts.end());
            facts.push_back(group.emplace_back(builder.newFlag()));
            addDirectly(builder, group, false, Fact::always());
        }
        addDirectly(builder, facts, isOdd, guard);
    }

    std::vector<IntVar> variables_;
};

} // namespace

Constraint oddParity(std::vector<BoolVar> variables) {
    return makeConstraint<OddParity>(std::vector<IntVar>(std::make_move_iterator(variables.begin()),
                                                         std::make_move_iterator(variables.end())));
}

} // namespace frond
