#include "shell/expression_reader.hpp"

#include <frond/all_different.hpp>
#include <frond/linear.hpp>
#include <frond/logic.hpp>
#include <frond/member.hpp>
#include <frond/no_overlap.hpp>

#include <algorithm>
#include <cctype>
#include <charconv>
#include <functional>
#include <sstream>
#include <utility>

namespace frond::cli {
namespace {

using Operand = std::variant<LinearExpr, Constraint>;

/// The length of `text` up to and including the closer that matches the bracket at `opener`.
std::size_t throughBracket(std::string_view text, std::size_t opener) {
    int depth = 0;
    for (std::size_t i = opener; i < text.size(); ++i) {
        depth += text[i] == '[' || text[i] == '(' ? 1 : text[i] == ']' || text[i] == ')' ? -1 : 0;
        if (depth == 0)
            return i + 1;
    }
    return text.size();
}

std::string quoted(const Operand& operand) {
    std::ostringstream out;
    std::visit([&](const auto& each) { out << '\'' << each << '\''; }, operand);
    return out.str();
}

const LinearExpr& asSum(const Operand& operand) {
    if (const auto* const sum = std::get_if<LinearExpr>(&operand))
        return *sum;
    throw Error("expected a sum, found the constraint " + quoted(operand));
}

IntVar asVariable(const Operand& operand) {
    const LinearExpr& sum = asSum(operand);
    if (sum.terms().size() != 1 || sum.terms()[0].coefficient != 1 || sum.constant() != 0)
        throw Error("expected a variable, found " + quoted(operand));
    return sum.terms()[0].variable;
}

Constraint asConstraint(const Operand& operand) {
    if (const auto* const constraint = std::get_if<Constraint>(&operand))
        return *constraint;
    try {
        return BoolVar(asVariable(operand));
    } catch (const Error&) {
        throw Error("expected a constraint such as x >= 3, found only " + quoted(operand));
    }
}

} // namespace

std::string excerpt(std::string_view text) {
    std::size_t length = std::min<std::size_t>(text.size(), 60);
    while (length < text.size() && (text[length] & 0xC0) == 0x80) // Inside a character.
        ++length;
    return '\'' + std::string(text.substr(0, length)) + (length < text.size() ? "...'" : "'");
}

std::string_view ExpressionReader::rest() {
    rest_.remove_prefix(std::min(rest_.find_first_not_of(" \t"), rest_.size()));
    return rest_ = rest_.substr(0, rest_.find_last_not_of(" \t") + 1);
}

std::string_view ExpressionReader::takeWord() {
    const std::string_view text = rest();
    const std::size_t quoted = text.starts_with('"') ? text.find('"', 1) : 0;
    const std::string_view word = text.substr(0, text.find_first_of(" \t", quoted));
    rest_.remove_prefix(word.size());
    return word;
}

std::string_view ExpressionReader::takeRest() {
    const std::string_view text = rest();
    rest_ = {};
    return text;
}

bool ExpressionReader::accept(std::string_view token) {
    if (!rest().starts_with(token))
        return false;
    const std::string_view after = rest_.substr(token.size());
    if (!after.empty() && isWordCharacter(token.back()) && isWordCharacter(after.front()))
        return false;
    rest_ = after;
    return true;
}

bool ExpressionReader::acceptAny(std::initializer_list<std::string_view> tokens) {
    return std::any_of(tokens.begin(), tokens.end(), [&](auto token) { return accept(token); });
}

void ExpressionReader::expect(std::string_view token) {
    if (!accept(token))
        fail(std::string("'").append(token).append("'"));
}

void ExpressionReader::expectEnd() {
    if (!atEnd())
        fail("the end of the line");
}

void ExpressionReader::fail(const std::string& expected) {
    throw Error("expected " + expected +
                (atEnd() ? ", but the line ends" : ", found " + excerpt(rest_)));
}

Error ExpressionReader::unknown(std::string_view name) const {
    const std::vector<NamedVariable> entries = vocabulary_.array(name.substr(0, name.find('[')));
    return Error{"there is no variable or value " + excerpt(name) +
                 (entries.empty()
                      ? ""
                      : "; the array has " + entries.front().name + " to " + entries.back().name)};
}

std::string_view ExpressionReader::peekName() {
    const std::string_view text = rest();
    if (const std::size_t length = vocabulary_.phraseAt(text); length > 0)
        return text.substr(0, length);
    if (text.empty() || std::isdigit(static_cast<unsigned char>(text[0])) != 0)
        return {};
    std::size_t length = std::find_if_not(text.begin(), text.end(), isWordCharacter) - text.begin();
    if (const std::size_t closer = text.find('\'', 1); text[0] == '\'' && closer != text.npos)
        length = closer + 1;
    while (length > 0 && length < text.size()) {
        if (text[length] == '[')
            length = throughBracket(text, length);
        else if (text[length] == '.' && length + 1 < text.size() &&
                 isWordCharacter(text[length + 1]))
            length = std::find_if_not(text.begin() + length + 1, text.end(), isWordCharacter) -
                     text.begin();
        else
            break;
    }
    // Such as `occurs(x)`, `(3 in s)`, or a constructor of an enumeration.
    if (text.substr(length).starts_with('('))
        if (const std::string_view call = text.substr(0, throughBracket(text, length));
            vocabulary_.variable(call) != nullptr || vocabulary_.value(call))
            return call;
    return text.substr(0, length);
}

std::string ExpressionReader::name() {
    const std::string_view word = peekName();
    if (word.empty())
        fail("a name");
    rest_.remove_prefix(word.size());
    return std::string(word);
}

std::optional<std::string> ExpressionReader::label() {
    const std::string_view start = rest();
    const std::size_t closer = start.starts_with('"') ? start.find("\":", 1) : start.npos;
    const std::string_view text = closer != start.npos ? start.substr(1, closer - 1) : peekName();
    rest_.remove_prefix(closer != start.npos ? closer + 1 : text.size());
    if (!text.empty() && accept(":"))
        return std::string(text);
    rest_ = start;
    return std::nullopt;
}

std::optional<Value> ExpressionReader::number() {
    const std::string_view text = rest();
    Value value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error == std::errc::result_out_of_range)
        fail("a number that fits 64 bits");
    if (error != std::errc{})
        return std::nullopt;
    std::size_t length = end - text.data();
    if (const std::string_view tail = text.substr(length);
        tail.starts_with('.') && !tail.starts_with("..")) {
        const std::string_view fraction = tail.substr(0, tail.find_first_not_of("0123456789", 1));
        length += fraction.size();
        if (fraction.find_first_not_of('0', 1) != fraction.npos)
            throw Error(excerpt(text.substr(0, length)) +
                        " is not a whole number; change the unit so that every value is whole");
    }
    rest_.remove_prefix(length);
    return value;
}

Value ExpressionReader::constant() {
    const LinearExpr value = sum();
    if (!value.terms().empty())
        throw Error("expected a constant, found " + quoted(value));
    return value.constant();
}

std::vector<Interval> ExpressionReader::set() {
    const bool hasBraces = accept("{");
    std::vector<Interval> intervals;
    do {
        const Value min = constant();
        intervals.push_back({min, accept("..") ? constant() : min});
    } while (hasBraces && accept(","));
    if (hasBraces)
        expect("}");
    return intervals;
}

std::vector<NamedVariable> ExpressionReader::variables() {
    const std::string word = name();
    if (const NamedVariable* const variable = vocabulary_.variable(word))
        return {*variable};
    std::vector<NamedVariable> entries = vocabulary_.array(word);
    if (entries.empty())
        throw unknown(word);
    constexpr std::size_t mostEntries = 1'000'000;
    if ((arrayEntries_ += entries.size()) > mostEntries)
        throw Error("the arrays of one line may have at most " + std::to_string(mostEntries) +
                    " entries");
    return entries;
}

std::vector<NamedVariable> ExpressionReader::wholeVariables() {
    const std::string word(peekName());
    std::vector<NamedVariable> found = variables();
    if (vocabulary_.variable(word) == nullptr &&
        pieceNamed(found.front().name).kind != Piece::Kind::Whole)
        throw Error("expected integers, found the sets or optional variables " + excerpt(word));
    return found;
}

std::vector<IntVar> ExpressionReader::variableList() {
    const bool hasBrackets = accept("[");
    std::vector<IntVar> list;
    do {
        for (const NamedVariable& each : wholeVariables())
            list.push_back(each.variable);
    } while (accept(","));
    if (hasBrackets)
        expect("]");
    return list;
}

std::vector<Value> ExpressionReader::constantList() {
    expect("[");
    std::vector<Value> list{constant()};
    while (accept(","))
        list.push_back(constant());
    expect("]");
    return list;
}

LinearExpr ExpressionReader::sum() {
    return asSum(terms());
}

Constraint ExpressionReader::constraint() {
    return asConstraint(equivalence());
}

Operand ExpressionReader::nested(Operand (ExpressionReader::*rule)()) {
    constexpr int deepest = 200;
    if (++depth_ > deepest)
        throw Error("the expression is nested more than 200 deep");
    Operand inner = (this->*rule)();
    --depth_;
    return inner;
}

Operand ExpressionReader::equivalence() {
    Operand left = implication();
    while (accept("<->"))
        left = iff(asConstraint(left), asConstraint(implication()));
    return left;
}

/// It groups from the left, as in MiniZinc.
Operand ExpressionReader::implication() {
    Operand left = disjunction();
    while (accept("->"))
        left = implies(asConstraint(left), asConstraint(disjunction()));
    return left;
}

Operand ExpressionReader::run(Operand (ExpressionReader::*part)(),
                              std::initializer_list<std::string_view> joiners,
                              Constraint (*join)(std::vector<Constraint>)) {
    Operand first = (this->*part)();
    if (!acceptAny(joiners))
        return first;
    std::vector<Constraint> parts{asConstraint(first)};
    do {
        parts.push_back(asConstraint((this->*part)()));
    } while (acceptAny(joiners));
    return join(std::move(parts));
}

Operand ExpressionReader::disjunction() {
    return run(&ExpressionReader::conjunction, {"or", "||", "\\/"}, anyOf);
}

Operand ExpressionReader::conjunction() {
    return run(&ExpressionReader::negation, {"and", "&&", "/\\"}, allOf);
}

Operand ExpressionReader::negation() {
    if (acceptAny({"not", "!"}))
        return !asConstraint(nested(&ExpressionReader::negation));
    return comparison();
}

Operand ExpressionReader::comparison() {
    lastOptional_.reset();
    Operand left = terms();
    if (rest().starts_with("<->"))
        return left;
    const std::optional<IntVar> presence = presenceOf(left);
    if (std::optional<Constraint> said = presence ? absence(*presence) : std::nullopt)
        return std::move(*said);
    const auto compare = [&](Comparing how, const auto& relation) {
        const LinearExpr& first = asSum(left);
        lastOptional_.reset();
        const LinearExpr second = sum();
        return withAbsence(relation(first, second), how, presence, presenceOf(second));
    };
    if (acceptAny({"==", "="}))
        return compare(Comparing::Equal, std::equal_to<>());
    if (accept("!="))
        return compare(Comparing::NotEqual, std::not_equal_to<>());
    if (accept("<="))
        return compare(Comparing::Order, std::less_equal<>());
    if (accept(">="))
        return compare(Comparing::Order, std::greater_equal<>());
    if (accept("<"))
        return compare(Comparing::Order, std::less<>());
    if (accept(">"))
        return compare(Comparing::Order, std::greater<>());
    if (const auto* const member = std::get_if<LinearExpr>(&left))
        if (const std::optional<Constraint> said = membership(*member))
            return withAbsence(*said, Comparing::Order, presence, {});
    if (accept("not")) {
        expect("in");
        return withAbsence(!within(asVariable(left), set()), Comparing::Order, presence, {});
    }
    if (accept("in"))
        return withAbsence(within(asVariable(left), set()), Comparing::Order, presence, {});
    return left;
}

Operand ExpressionReader::terms() {
    const auto goesOn = [&] {
        return rest().starts_with('+') || (rest_.starts_with('-') && !rest_.starts_with("->"));
    };
    Operand first = factors();
    if (!goesOn())
        return first;
    LinearExpr total = asSum(first);
    while (goesOn()) {
        if (accept("+"))
            total += asSum(factors());
        else if (accept("-"))
            total -= asSum(factors());
    }
    return total;
}

/// The constants are multiplied first, so that a long sum is scaled only once.
Operand ExpressionReader::factors() {
    Operand first = atom();
    if (!rest().starts_with('*'))
        return first;
    LinearExpr scaled = asSum(first);
    LinearExpr scale = 1;
    while (accept("*")) {
        LinearExpr factor = asSum(atom());
        if (!factor.terms().empty())
            std::swap(factor, scaled);
        if (!factor.terms().empty())
            throw Error("one side of a product must be a constant");
        scale *= factor.constant();
    }
    return scale.constant() * scaled;
}

Operand ExpressionReader::atom() {
    if (const std::optional<Value> value = number())
        return LinearExpr(*value);
    if (accept("-"))
        return -asSum(nested(&ExpressionReader::atom));
    const std::string_view word = peekName();
    const NamedVariable* const variable = vocabulary_.variable(word);
    if (const std::optional<Value> value = vocabulary_.value(word); variable != nullptr || value) {
        rest_.remove_prefix(word.size());
        return variable != nullptr ? LinearExpr(variable->variable) : LinearExpr(*value);
    }
    if (const std::optional<Vocabulary::Optional> optional = vocabulary_.optional(word)) {
        rest_.remove_prefix(word.size());
        lastOptional_ = optional;
        return LinearExpr(optional->content);
    }
    std::optional<Operand> inner = accept("(") ? nested(&ExpressionReader::equivalence) : call();
    if (!inner && word.empty())
        fail("a variable or a number");
    if (!inner)
        throw unknown(word);
    expect(")");
    return std::move(*inner);
}

/// Reads a function up to its closing parenthesis.
std::optional<Operand> ExpressionReader::call() {
    if (acceptAny({"allDifferent", "all_different", "alldifferent"})) {
        expect("(");
        return allDifferent(variableList());
    }
    if (accept("card")) {
        expect("(");
        return cardinality();
    }
    if (accept("absent")) {
        expect("(");
        const std::string word = name();
        if (const std::optional<Vocabulary::Optional> optional = vocabulary_.optional(word))
            return Constraint(optional->presence == 0);
        throw Error("there is no optional variable " + excerpt(word));
    }
    if (accept("sum")) {
        expect("(");
        return frond::sum(variableList());
    }
    if (!acceptAny({"noOverlap", "disjunctive"}))
        return std::nullopt;
    expect("(");
    std::vector<IntVar> starts;
    if (rest().starts_with('['))
        starts = variableList();
    else
        for (const NamedVariable& each : wholeVariables())
            starts.push_back(each.variable);
    expect(",");
    return noOverlap(std::move(starts), constantList());
}

} // namespace frond::cli
