// `regular`: the automaton is unrolled over the word into a diagram.

#include "element/support_clauses.hpp"
#include "membership.hpp"
#include "print_call.hpp"
#include "table/diagram.hpp"
#include "table/table.hpp"

#include <frond/regular.hpp>

#include <algorithm>
#include <map>
#include <utility>

namespace frond {

using namespace detail;

namespace {

/// An automaton whose states are numbered without gaps, from the start on.
struct Machine {
    struct State {
        /// By symbol.
        std::map<Value, std::uint32_t> next;
        bool accepts = false;
    };

    std::vector<State> states;

    [[nodiscard]] std::vector<Value> alphabet() const {
        std::vector<Value> symbols;
        for (const State& state : states)
            for (const auto& transition : state.next)
                symbols.push_back(transition.first);
        std::sort(symbols.begin(), symbols.end());
        symbols.erase(std::unique(symbols.begin(), symbols.end()), symbols.end());
        return symbols;
    }

    /// Numbers the groups of symbols that every state treats alike, from 0. By symbol.
    [[nodiscard]] std::map<Value, Value> groups() const {
        using Effect = std::vector<std::pair<std::size_t, std::uint32_t>>;
        std::map<Value, Effect> effects;
        for (std::size_t source = 0; source < states.size(); ++source)
            for (const auto& [symbol, target] : states[source].next)
                effects[symbol].emplace_back(source, target);
        std::map<Effect, Value> numbers;
        std::map<Value, Value> groupOf;
        for (auto& [symbol, effect] : effects)
            groupOf[symbol] = numbers.try_emplace(std::move(effect), numbers.size()).first->second;
        return groupOf;
    }

    /// Reads the numbers of groups in place of their symbols.
    [[nodiscard]] Machine over(const std::map<Value, Value>& groupOf) const {
        Machine grouped;
        for (const State& state : states) {
            grouped.states.push_back({{}, state.accepts});
            for (const auto& [symbol, target] : state.next)
                grouped.states.back().next.try_emplace(groupOf.at(symbol), target);
        }
        return grouped;
    }

    /// Accepts the other words over the same alphabet.
    [[nodiscard]] Machine complement() const {
        const std::vector<Value> symbols = alphabet();
        const auto sink = static_cast<std::uint32_t>(states.size());
        Machine other = *this;
        other.states.emplace_back();
        for (State& state : other.states) {
            state.accepts = !state.accepts;
            for (const Value symbol : symbols)
                state.next.try_emplace(symbol, sink);
        }
        return other;
    }
};

Machine machineOf(const Automaton& automaton) {
    std::map<std::size_t, std::uint32_t> numbers;
    Machine machine;
    const auto numberOf = [&](std::size_t state) {
        const auto [entry, isNew] = numbers.try_emplace(state, numbers.size());
        if (isNew)
            machine.states.emplace_back();
        return entry->second;
    };
    numberOf(automaton.start);
    for (const auto& [from, symbol, to] : automaton.transitions) {
        const std::uint32_t source = numberOf(from);
        const std::uint32_t target = numberOf(to);
        if (machine.states[source].next.try_emplace(symbol, target).first->second != target)
            throw Error("the automaton has two transitions from state " + std::to_string(from) +
                        " on the symbol " + std::to_string(symbol));
    }
    for (const std::size_t state : automaton.accepting) {
        const std::uint32_t number = numberOf(state);
        machine.states[number].accepts = true;
    }
    return machine;
}

/// For each length of a prefix, the states that it can lead to.
std::vector<std::vector<std::uint32_t>> reachable(const Builder& builder, const Machine& machine,
                                                  const std::vector<View>& word) {
    std::vector<std::vector<std::uint32_t>> layers(word.size() + 1);
    layers.front() = {0};
    std::vector<std::size_t> lastLayer(machine.states.size(), 0);
    for (std::size_t i = 0; i < word.size(); ++i)
        for (const std::uint32_t state : layers[i])
            for (const auto& [symbol, target] : machine.states[state].next)
                if (builder.isDeclared(word[i], symbol) &&
                    std::exchange(lastLayer[target], i + 1) != i + 1)
                    layers[i + 1].push_back(target);
    return layers;
}

/// Works from the last symbol back. States of one layer that accept the same endings share a node,
/// which makes the diagram minimal; those that accept none get no node.
void addUnrolled(Builder& builder, const Machine& machine, const std::vector<View>& word,
                 Fact guard) {
    const auto layers = reachable(builder, machine, word);
    std::vector<std::uint32_t> nextNodes;
    for (const Machine::State& state : machine.states)
        nextNodes.push_back(state.accepts ? 0 : none);
    std::vector<std::uint32_t> nodes(nextNodes.size());
    Diagram diagram(word.size());
    for (std::size_t i = word.size(); i-- > 0; nodes.swap(nextNodes)) {
        std::map<Exits, std::uint32_t> nodeOf;
        for (const std::uint32_t state : layers[i]) {
            Exits exits;
            for (const auto& [symbol, target] : machine.states[state].next)
                if (builder.isDeclared(word[i], symbol) && nextNodes[target] != none)
                    exits.emplace_back(symbol, nextNodes[target]);
            nodes[state] =
                exits.empty() ? none : nodeOf.try_emplace(exits, nodeOf.size()).first->second;
        }
        diagram[i].resize(nodeOf.size());
        for (const auto& [exits, node] : nodeOf)
            diagram[i][node] = exits;
    }
    if (nextNodes.front() == none)
        builder.addClause({!guard});
    else
        addDiagram(builder, diagram, word, guard);
}

/// A hidden variable for the group of a symbol.
View groupOfSymbol(Builder& builder, View x, const std::map<Value, Value>& groupOf, Fact guard) {
    Choices<Value> groups;
    std::vector<Value> symbols;
    for (const auto& [symbol, group] : groupOf)
        if (builder.isDeclared(x, symbol))
            groups.emplace_back(group, symbols.emplace_back(symbol));
    addMembership(builder, x.var(), setOfValues(symbols), guard);
    if (groups.empty())
        return {};
    const auto [least, most] = std::ranges::minmax(groups);
    const View group = builder.newVar(least.first, most.first);
    addSupportClauses(builder, std::move(groups), x, group, guard);
    return group;
}

/// A large automaton often tells few symbols apart. Its tables are then smaller over their groups.
void addAccepted(Builder& builder, const Machine& machine, std::vector<View> word, Fact guard) {
    constexpr std::size_t fewestStates = 8;
    const std::map<Value, Value> groupOf = machine.groups();
    Value groups = 0;
    for (const auto& entry : groupOf)
        groups = std::max(groups, entry.second + 1);
    if (machine.states.size() < fewestStates || 2 * groups > std::ssize(groupOf))
        return addUnrolled(builder, machine, word, guard);
    for (View& x : word)
        x = groupOfSymbol(builder, x, groupOf, guard);
    addUnrolled(builder, machine.over(groupOf), word, guard);
}

class Regular final : public Definition {
public:
    Regular(std::vector<IntVar> variables, const Automaton& automaton)
        : variables_(std::move(variables)), machine_(machineOf(automaton)) {}

    void enforce(Builder& builder, Fact guard) const override {
        addAccepted(builder, machine_, builder.views(variables_), guard);
    }
    void refute(Builder& builder, Fact guard) const override {
        const std::vector<View> word = builder.views(variables_);
        const IntervalSet alphabet = setOfValues(machine_.alphabet());
        Facts ways{!guard, builder.newFlag()};
        addAccepted(builder, machine_.complement(), word, ways.back());
        for (const View x : word) {
            const IntervalSet foreign = subtract(builder.declaredMembers(x.var()), alphabet);
            if (!foreign.empty())
                addMembership(builder, x.var(), foreign, ways.emplace_back(builder.newFlag()));
        }
        builder.addClause(std::move(ways));
    }
    void print(std::ostream& out) const override { printCall(out, "regular", variables_); }

private:
    std::vector<IntVar> variables_;
    Machine machine_;
};

} // namespace

Constraint regular(std::vector<IntVar> variables, const Automaton& automaton) {
    return makeConstraint<Regular>(std::move(variables), automaton);
}

} // namespace frond
