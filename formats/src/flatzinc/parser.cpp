// Recursive descent over the grammar of FlatZinc 2.6. As in the specification's own examples, an
// array of variables needs no value, and `xs[1]` names an entry.

#include "flatzinc/parser.hpp"

#include "flatzinc/sets.hpp"
#include "quote.hpp"

#include <algorithm>
#include <cstdlib>
#include <utility>

namespace frond::detail::flatzinc {
namespace {

using Kind = Token::Kind;

Annotated itemAt(const Token& name) {
    return {.name = name.text, .offset = name.offset, .line = name.line};
}

bool startsType(const Token& token) {
    const std::string_view text = token.text;
    return text == "var" || text == "array" || text == "int" || text == "bool" || text == "float" ||
           text == "set" || text == "{" || token.kind == Kind::Integer || token.kind == Kind::Float;
}

bool isRepresentable(Interval interval) {
    return std::abs(interval.min) <= maxValue && std::abs(interval.max) <= maxValue;
}

} // namespace

std::size_t Parser::NameHash::operator()(std::string_view name) const {
    constexpr std::size_t fnvPrime = 0x100000001B3;
    std::size_t hash = 0;
    std::size_t lastNumber = 0;
    bool inNumber = false;
    for (const char c : name) {
        if (isDigit(c) && !inNumber)
            hash = (hash ^ std::exchange(lastNumber, 0)) * fnvPrime;
        inNumber = isDigit(c);
        if (inNumber)
            lastNumber = 10 * lastNumber + static_cast<std::size_t>(c - '0');
        else
            hash = (hash ^ static_cast<std::size_t>(c)) * fnvPrime;
    }
    return hash + lastNumber;
}

/// Queues the items that stand in for one with sets. They keep its place and its names.
class Parser::StandIns final : public ItemWriter {
public:
    StandIns(Parser& parser, const Annotated& item) : parser_(parser), item_(item) {}

    Expr newBoolean(bool isDefined) override {
        static const Expr introduced = plainAnnotation("var_is_introduced");
        static const Expr defined = plainAnnotation("is_defined_var");
        countEntries(bulkOfName);
        VariableItem item{{item_.name, item_.offset, item_.line}, Type::Bool};
        item.annotations = isDefined ? std::vector{introduced, defined} : std::vector{introduced};
        item.value = {Type::Bool, true, item_.offset, parser_.variableCount_++};
        item.isNew = true;
        return std::get<VariableItem>(parser_.queued_.emplace_back(std::move(item))).value;
    }
    void call(std::string_view predicate, std::initializer_list<Expr> arguments) override {
        countEntries(bulkOfName + arguments.size());
        ConstraintItem item{{predicate, item_.offset, item_.line}, arguments};
        if (const Expr* const name = item_.annotation("mzn_constraint_name"))
            item.annotations.push_back(*name);
        parser_.queued_.emplace_back(std::move(item));
    }
    Expr compound(Type type, Expr::Parts parts) override {
        return parser_.compound(type, item_.offset, std::move(parts));
    }
    void countEntries(std::size_t count) override { parser_.countEntries(count); }

private:
    static Expr plainAnnotation(std::string_view name) {
        return {.type = Type::Annotation,
                .parts = std::make_shared<Expr::Parts>(Expr::Parts{name})};
    }

    Parser& parser_;
    const Annotated& item_;
};

Item Parser::next() {
    while (queued_.empty()) {
        entries_ = declaredEntries_;
        compounds_ = 0;
        if (lexer_.accept("constraint")) {
            ConstraintItem item = constraint();
            StandIns writer(*this, item);
            if (!blaming(source_, item, [&] { return lowerSets(source_, item, writer); }))
                return item;
            continue;
        }
        if (lexer_.accept("solve"))
            return solve();
        if (lexer_.accept("predicate"))
            skipPredicate();
        else if (const Token& next = lexer_.peek(); next.text == "{" && opensObject(next.offset))
            fail(next.offset, jsonRefusal);
        else if (!startsType(lexer_.peek()))
            unexpected(lexer_.peek(), "a declaration, a constraint or the solve item");
        else if (std::optional<VariableItem> item = declaration(); item && queued_.empty())
            return std::move(*item);
        else if (item)
            queued_.emplace_back(std::move(*item));
    }
    Item item = std::move(queued_.front());
    queued_.pop_front();
    return item;
}

/// A set may start a declaration, but it has no strings.
bool Parser::opensObject(Offset brace) const {
    const std::size_t next = source_.text.find_first_not_of(" \t\r\n", brace + 1);
    return next != std::string::npos && source_.text[next] == '"';
}

/// The table of builtins knows the types of the predicates that can be called.
void Parser::skipPredicate() {
    expect(Kind::Word, "the name of a predicate");
    expect("(");
    while (!lexer_.accept(")"))
        if (const Token token = lexer_.take(); token.kind == Kind::End || token.text == ";")
            unexpected(token, "')'");
    expect(";");
}

std::optional<VariableItem> Parser::declaration() {
    const Offset typeOffset = lexer_.peek().offset;
    DeclaredType type = declaredType();
    if (type.isVariable && type.length != 0) // MiniZinc leaves empty arrays of floats in place.
        checkVariableType(type, typeOffset);
    expect(":");
    VariableItem item{itemAt(expect(Kind::Word, "a name"))};
    item.annotations = annotations();
    const std::size_t entriesBefore = entries_;
    item.isNew = type.isVariable && lexer_.peek().text != "=";
    if (item.isNew) {
        item.value = newVariables(type, item, typeOffset);
    } else {
        expect("=");
        item.value =
            expression(type.scalar == Type::String ? Context::Annotation : Context::Model, 0);
        checkValue(type, item.value);
    }
    // An alias, or an array without a value, has entries that were not read; and each has a domain.
    const std::size_t size = item.value.entries().size() *
                             std::max<std::size_t>(1, type.domain ? type.domain->size() : 1);
    countEntries(bulkOfName + size - std::min(size, entries_ - entriesBefore));
    declaredEntries_ += entries_ - entriesBefore;
    if (!names_.emplace(item.name, item.value).second)
        fail(item.offset, quote(item.name) + " is declared twice");
    expect(";");
    if (!type.isVariable)
        return {};
    item.type = type.scalar;
    item.domain = std::move(type.domain);
    if (StandIns writer(*this, item);
        item.type == Type::Set && !blaming(source_, item, [&] { return lowerSets(item, writer); }))
        return {};
    return item;
}

ConstraintItem Parser::constraint() {
    ConstraintItem item{itemAt(expect(Kind::Word, "the name of a predicate"))};
    expect("(");
    item.arguments = list(")", Context::Model, 0);
    item.annotations = annotations();
    expect(";");
    return item;
}

SolveItem Parser::solve() {
    std::vector<Expr> search = annotations();
    const Token goal = lexer_.take();
    SolveItem item{itemAt(goal)};
    StandIns writer(*this, item);
    for (const Expr& annotation : search)
        item.annotations.push_back(lowerSets(annotation, writer));
    if (goal.text == "minimize" || goal.text == "maximize") {
        item.objective = expression(Context::Model, 0);
        if (item.objective->type != Type::Int && item.objective->type != Type::Bool)
            fail(item.objective->offset, "the objective must be an integer");
    } else if (goal.text != "satisfy") {
        unexpected(goal, "'satisfy', 'minimize' or 'maximize'");
    }
    expect(";");
    expect(Kind::End, "the end of the file after the solve item");
    return item;
}

Parser::DeclaredType Parser::declaredType() {
    DeclaredType type;
    if (lexer_.accept("array")) {
        expect("[");
        expect("1");
        expect("..");
        type.length = std::max<Value>(0, expect(Kind::Integer, "the array's length").integer);
        expect("]");
        expect("of");
    }
    type.isVariable = lexer_.accept("var");
    const bool isSet = lexer_.accept("set");
    if (isSet)
        expect("of");
    scalarType(type);
    if (isSet && !(type.isVariable && type.scalar == Type::Float))
        type.scalar = Type::Set;
    return type;
}

void Parser::scalarType(DeclaredType& type) {
    const Token first = lexer_.take();
    if (first.text == "bool") {
        type.scalar = Type::Bool;
    } else if (first.text == "float") {
        type.scalar = Type::Float;
    } else if (first.text == "string" && !type.isVariable) {
        type.scalar = Type::String; // The compiler names the arrays of strings in annotations.
    } else if (first.text == "{" || first.kind == Kind::Integer || first.kind == Kind::Float) {
        const Expr values = first.text == "{" ? set(first.offset) : number(first);
        if (values.type == Type::Int)
            unexpected(lexer_.peek(), "'..'");
        type.scalar = values.type == Type::Set ? Type::Int : Type::Float;
        type.domain.emplace(values.intervals().begin(), values.intervals().end());
    } else if (first.text != "int") {
        unexpected(first, "a type");
    }
}

void Parser::checkVariableType(const DeclaredType& type, Offset offset) const {
    if (type.scalar == Type::Float)
        fail(offset, "float variables are not supported; scale them to integers");
    if (type.domain && !std::all_of(type.domain->begin(), type.domain->end(), isRepresentable))
        fail(offset, "the domain goes beyond the range of values, -2^60..2^60");
}

void Parser::checkValue(const DeclaredType& type, const Expr& value) const {
    if (type.length.has_value() != (value.type == Type::Array))
        fail(value.offset, type.length ? "expected an array" : "expected one value, not an array");
    if (type.length && static_cast<std::size_t>(*type.length) != value.entries().size())
        fail(value.offset, "the array is declared with " + std::to_string(*type.length) +
                               " entries but has " + std::to_string(value.entries().size()));
    for (const Expr& scalar : value.scalars()) {
        if (scalar.type != type.scalar && (scalar.type != Type::Int || type.scalar != Type::Float))
            fail(scalar.offset, "the value does not have the declared type");
        if (scalar.isVariable && !type.isVariable)
            fail(scalar.offset, "the value of a parameter cannot be a variable");
    }
}

Expr Parser::newVariables(const DeclaredType& type, const Annotated& item, Offset offset) {
    const auto variable = [&] {
        if (type.scalar == Type::Set) {
            if (!type.domain)
                fail(offset,
                     "a set variable needs the values that it may hold, as in 'set of 1..9'");
            StandIns writer(*this, item);
            return newSet(*type.domain, item.annotation("is_defined_var") != nullptr, writer);
        }
        return Expr{
            .type = type.scalar, .isVariable = true, .offset = offset, .number = variableCount_++};
    };
    if (!type.length)
        return variable();
    if (*type.length > maxUnlistedVariables - unlistedVariables_)
        fail(offset, "arrays without a value may declare at most " +
                         std::to_string(maxUnlistedVariables) + " variables");
    unlistedVariables_ += *type.length;
    std::vector<Expr> entries(static_cast<std::size_t>(*type.length));
    std::generate(entries.begin(), entries.end(), variable);
    return compound(Type::Array, offset, {.entries = std::move(entries)});
}

Expr Parser::expression(Context context, int depth) {
    const Token first = lexer_.take();
    if (depth > maxDepth)
        fail(first.offset, "nested more than " + std::to_string(maxDepth) + " deep");
    if (first.kind == Kind::Word)
        return named(first, context, depth);
    if (first.kind == Kind::Integer || first.kind == Kind::Float)
        return number(first);
    if (first.text == "[")
        return compound(Type::Array, first.offset, {.entries = list("]", context, depth)});
    if (first.text == "{")
        return set(first.offset);
    if (first.kind != Kind::String || context != Context::Annotation)
        unexpected(first, "a value");
    return compound(Type::String, first.offset,
                    {.text = first.text.substr(1, first.text.size() - 2)});
}

/// A number or a range. No constraint takes floats, so a set of them passes for one float.
Expr Parser::number(const Token& first) {
    const bool isRange = lexer_.accept("..");
    if (first.kind == Kind::Float) {
        if (isRange)
            expect(Kind::Float, "a float");
        return compound(Type::Float, first.offset, {.text = first.text});
    }
    if (!isRange)
        return {.offset = first.offset, .number = first.integer};
    const Value last = expect(Kind::Integer, "an integer").integer;
    return compound(Type::Set, first.offset, {.intervals = {{first.integer, last}}});
}

Expr Parser::set(Offset offset) {
    std::vector<Interval> intervals;
    bool hasFloat = false;
    while (!lexer_.accept("}")) {
        countEntries(1);
        const Token entry = lexer_.take();
        if (entry.kind == Kind::Float)
            hasFloat = true;
        else if (entry.kind != Kind::Integer)
            unexpected(entry, "an integer");
        else if (!intervals.empty() && intervals.back().max == entry.integer - 1)
            ++intervals.back().max;
        else
            intervals.push_back({entry.integer, entry.integer});
        if (!lexer_.accept(",") && lexer_.peek().text != "}")
            unexpected(lexer_.peek(), "',' or '}'");
    }
    return compound(hasFloat ? Type::Float : Type::Set, offset,
                    {.intervals = std::move(intervals)});
}

Expr Parser::named(const Token& word, Context context, int depth) {
    if (word.text == "true" || word.text == "false")
        return {.type = Type::Bool, .offset = word.offset, .number = word.text == "true" ? 1 : 0};
    const auto found = names_.find(word.text);
    if (context == Context::Annotation && (found == names_.end() || lexer_.peek().text == "("))
        return annotation(word, depth);
    if (found == names_.end())
        fail(word.offset, quote(word.text) + " is not declared");

    Expr value = found->second;
    if (lexer_.accept("[")) {
        const Token index = expect(Kind::Integer, "an index");
        const std::span<const Expr> entries = found->second.entries();
        if (index.integer < 1 || static_cast<std::size_t>(index.integer) > entries.size())
            fail(index.offset, quote(word.text) + " has no entry " + std::to_string(index.integer));
        value = entries[static_cast<std::size_t>(index.integer - 1)];
        expect("]");
    }
    value.offset = word.offset;
    return value;
}

Expr Parser::annotation(const Token& word, int depth) {
    Expr::Parts parts{.text = word.text};
    if (lexer_.accept("("))
        parts.entries = list(")", Context::Annotation, depth);
    return compound(Type::Annotation, word.offset, std::move(parts));
}

std::vector<Expr> Parser::annotations() {
    std::vector<Expr> all;
    while (lexer_.accept("::"))
        all.push_back(annotation(expect(Kind::Word, "an annotation"), 0));
    return all;
}

std::vector<Expr> Parser::list(std::string_view closer, Context context, int depth) {
    std::vector<Expr> entries;
    while (!lexer_.accept(closer)) {
        countEntries(1);
        if (entries.size() == 1)
            entries.reserve(4); // Most lists are this short.
        entries.push_back(expression(context, depth + 1));
        if (!lexer_.accept(",") && lexer_.peek().text != closer)
            unexpected(lexer_.peek(), "',' or " + quote(closer));
    }
    return entries;
}

Expr Parser::compound(Type type, Offset offset, Expr::Parts parts) {
    countEntries(bulkOfName);
    if (++compounds_ > maxCompounds)
        fail(offset, "an item may have at most " + std::to_string(maxCompounds) +
                         " sets, arrays and annotations");
    if (type == Type::Array)
        parts.summary = Summary::of(parts.entries);
    return {.type = type,
            .offset = offset,
            .parts = std::make_shared<const Expr::Parts>(std::move(parts))};
}

void Parser::countEntries(std::size_t count) {
    entries_ += count;
    if (entries_ > maxEntries)
        fail(lexer_.peek().offset, "the declarations and any one item may have at most " +
                                       std::to_string(maxEntries) + " entries in all");
    entriesInFile_ += count;
    if (entriesInFile_ > maxEntriesInFile)
        fail(lexer_.peek().offset,
             "a file may have at most " + std::to_string(maxEntriesInFile) + " entries");
}

void Parser::expect(std::string_view text) {
    if (!lexer_.accept(text))
        unexpected(lexer_.peek(), quote(text));
}

Token Parser::expect(Token::Kind kind, const char* what) {
    if (lexer_.peek().kind != kind)
        unexpected(lexer_.peek(), what);
    return lexer_.take();
}

void Parser::unexpected(const Token& token, const std::string& wanted) const {
    const std::string found = token.kind == Kind::End ? "the end of the file" : quote(token.text);
    fail(token.offset, "expected " + wanted + ", found " + found);
}

void Parser::fail(Offset offset, std::string cause) const {
    throw errorAt(source_, offset, std::move(cause));
}

} // namespace frond::detail::flatzinc
