// A FlatZinc file as a graph: a node for each variable and each call, with the constants of a call
// in its kind, and a link for each place where a variable stands.

#include "flatzinc/drawing.hpp"

#include "flatzinc/parser.hpp"

#include <boost/container_hash/hash.hpp>

#include <algorithm>
#include <array>
#include <bit>

namespace frond::detail::flatzinc {
namespace {

using Node = Structure::Node;

/// How the arguments of a predicate can be rearranged without changing its meaning.
struct Freedom {
    /// The first two can change places.
    bool commutes = false;
    /// Sets of arguments, as bits. Those of one set are arrays that can be shuffled in step.
    std::array<unsigned, 2> shuffled{};
};

Freedom freedomOf(std::string_view name) {
    constexpr Freedom commutes{.commutes = true};
    const auto shuffles = [](unsigned first, unsigned second = 0) {
        return Freedom{.shuffled = {first, second}};
    };
    // clang-format off
    static const std::unordered_map<std::string_view, Freedom> known{
        {"int_eq", commutes}, {"int_ne", commutes}, {"int_plus", commutes},
        {"int_times", commutes}, {"int_min", commutes}, {"int_max", commutes},
        {"bool_eq", commutes}, {"bool_ne", commutes}, {"bool_not", commutes},
        {"bool_xor", commutes}, {"bool_and", commutes}, {"bool_or", commutes},
        {"int_lin_eq", shuffles(0b11)}, {"int_lin_ne", shuffles(0b11)},
        {"int_lin_le", shuffles(0b11)}, {"bool_lin_eq", shuffles(0b11)},
        {"bool_lin_le", shuffles(0b11)}, {"bool_clause", shuffles(0b1, 0b10)},
        {"array_bool_and", shuffles(0b1)}, {"array_bool_or", shuffles(0b1)},
        {"array_bool_xor", shuffles(0b1)}, {"array_int_minimum", shuffles(0b10)},
        {"array_int_maximum", shuffles(0b10)}, {"fzn_all_different_int", shuffles(0b1)},
        {"frond_all_different_except", shuffles(0b1)}, {"fzn_count_eq", shuffles(0b1)},
        {"fzn_nvalue", shuffles(0b10)}, {"frond_global_cardinality", shuffles(0b1)},
        {"frond_bin_packing", shuffles(0b11)}, {"fzn_cumulative", shuffles(0b111)},
        {"fzn_disjunctive", shuffles(0b11)}, {"fzn_disjunctive_strict", shuffles(0b11)},
        {"frond_disjunctive_opt", shuffles(0b111)},
        {"frond_disjunctive_strict_opt", shuffles(0b111)}, {"fzn_diffn", shuffles(0b1111)},
    };
    // clang-format on
    if (name.ends_with("_reif") || name.ends_with("_imp"))
        name = name.substr(0, name.rfind('_'));
    const auto found = known.find(name);
    return found == known.end() ? Freedom{} : found->second;
}

/// The compiler writes `x = y` and `x != y` as sums, in which the two would play different roles.
void undoDifference(ConstraintItem& item) {
    static const std::unordered_map<std::string_view, std::string_view> plainNames{
        {"int_lin_eq", "int_eq"},
        {"int_lin_ne", "int_ne"},
        {"int_lin_eq_reif", "int_eq_reif"},
        {"int_lin_ne_reif", "int_ne_reif"}};
    std::vector<Expr>& arguments = item.arguments;
    const auto plain = plainNames.find(item.name);
    if (plain == plainNames.end() || arguments[2].isVariable || arguments[2].number != 0)
        return;
    const Summary factors = arguments[0].summary();
    if (arguments[0].entries().size() != 2 || factors.min != -1 || factors.max != 1)
        return;
    const Expr terms = arguments[1];
    arguments.erase(arguments.begin());
    std::ranges::copy(terms.entries(), arguments.begin());
    item.name = plain->second;
}

class Draughtsman {
public:
    explicit Draughtsman(const Variables::Made& variables) {
        structure_.kinds.resize(variables.size());
        structure_.ranking = variables;
    }

    /// Short items can name a long array again and again.
    [[nodiscard]] bool isFull() const { return entries_ > 4'000'000; }
    Structure take() { return std::move(structure_); }

    void draw(const VariableItem& item) {
        if (!item.isNew && !item.domain)
            return;
        for (const Expr& scalar : item.value.scalars()) {
            if (!scalar.isVariable || isFull())
                continue;
            const auto node = static_cast<Node>(scalar.number);
            Words words{item.isNew ? Variable : Restriction, static_cast<Value>(item.type)};
            if (item.domain)
                spell(*item.domain, words);
            if (!item.isNew) {
                link(addNode(words), node, 0);
                continue;
            }
            // Those that the others define would only lengthen an order.
            if (item.annotation("is_defined_var"))
                structure_.ranking[node].reset();
            words.push_back(structure_.ranks(node) ? 1 : 0);
            structure_.kinds[node] = kindOf(words);
        }
    }

    void draw(ConstraintItem item) {
        if (isFull())
            return;
        undoDifference(item);
        const Freedom freedom = freedomOf(item.name);
        const Node call = addNode({});
        Words words{Predicate, names_.try_emplace(item.name, std::ssize(names_)).first->second};
        std::uint32_t role = 0;
        for (const unsigned arrays : freedom.shuffled)
            if (arrays != 0)
                drawShuffled(call, item.arguments, arrays, role++);
        unsigned done = freedom.shuffled[0] | freedom.shuffled[1];
        if (freedom.commutes) {
            for (const Expr& side : std::span(item.arguments).first(2))
                link(call, nodeOf(side), role);
            ++role;
            done = 0b11;
        }
        for (std::size_t i = 0; i < item.arguments.size(); ++i) {
            if ((done >> i & 1) != 0)
                continue;
            words.push_back(std::ssize(item.arguments[i].scalars()));
            for (const Expr& scalar : item.arguments[i].scalars())
                place(scalar, call, role++, words);
        }
        structure_.kinds[call] = kindOf(words);
    }

    void draw(const SolveItem& item) {
        if (item.objective && item.objective->isVariable)
            link(addNode({Aim}), nodeOf(*item.objective), 0);
    }

private:
    /// A kind, spelled out. The first word says what sort of thing it describes.
    using Words = std::vector<Value>;
    enum Sort : std::uint8_t { Variable, Restriction, Predicate, Tuple, Constant, Set, Aim };

    /// The entries at one index are a tuple, and all tuples have the same role.
    void drawShuffled(Node call, const std::vector<Expr>& arguments, unsigned arrays,
                      std::uint32_t role) {
        const std::span<const Expr> firsts = arguments[std::countr_zero(arrays)].entries();
        for (std::size_t index = 0; index < firsts.size(); ++index) {
            if (std::has_single_bit(arrays)) {
                link(call, nodeOf(firsts[index]), role);
                continue;
            }
            const Node tuple = addNode({});
            Words words{Tuple};
            for (std::uint32_t i = 0; i < arguments.size(); ++i)
                if ((arrays >> i & 1) != 0)
                    place(arguments[i].entries()[index], tuple, i, words);
            structure_.kinds[tuple] = kindOf(words);
            link(call, tuple, role);
        }
    }

    /// A variable is linked to `user`, and a constant becomes part of its kind.
    void place(const Expr& scalar, Node user, std::uint32_t role, Words& words) {
        if (scalar.isVariable) {
            words.push_back(Variable);
            link(user, nodeOf(scalar), role);
        } else if (scalar.type == Type::Set) {
            spell(scalar.intervals(), words);
        } else {
            words.insert(words.end(), {Constant, scalar.number});
        }
    }

    static void spell(std::span<const Interval> set, Words& words) {
        words.insert(words.end(), {Set, std::ssize(set)});
        for (const auto [min, max] : set)
            words.insert(words.end(), {min, max});
    }

    /// Of an integer or a Boolean. A constant gets a new one each time.
    Node nodeOf(const Expr& scalar) {
        return scalar.isVariable ? static_cast<Node>(scalar.number)
                                 : addNode({Constant, scalar.number});
    }
    Node addNode(const Words& words) {
        structure_.kinds.push_back(kindOf(words));
        return structure_.kinds.size() - 1;
    }
    std::uint32_t kindOf(const Words& words) {
        entries_ += words.size() / 2;
        return kinds_.try_emplace(words, kinds_.size()).first->second;
    }
    void link(Node from, Node to, std::uint32_t role) {
        ++entries_;
        structure_.links.push_back({from, to, role});
    }

    Structure structure_;
    std::unordered_map<std::string_view, Value> names_;
    std::unordered_map<Words, std::uint32_t, boost::hash<Words>> kinds_;
    std::size_t entries_ = 0;
};

} // namespace

std::optional<Structure> structureOf(const Source& source, const Variables::Made& variables,
                                     const Limits& limits) {
    Draughtsman draughtsman(variables);
    const auto shouldStop = [&] { return draughtsman.isFull() || limits.reached(); };
    if (!forEachItem(source, shouldStop, [&](auto& item) { draughtsman.draw(std::move(item)); }) ||
        draughtsman.isFull())
        return std::nullopt;
    return draughtsman.take();
}

void offerDrawing(Model& model, const Source& source, const Variables& variables) {
    constexpr std::size_t mostBytes = std::size_t{16} << 20;
    if (source.text.size() > mostBytes)
        return;
    attachBlueprint(model, [source, made = variables.made()](const Limits& limits) {
        return structureOf(source, made, limits);
    });
}

} // namespace frond::detail::flatzinc
