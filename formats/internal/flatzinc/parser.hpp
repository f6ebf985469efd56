#pragma once

#include "flatzinc/lexer.hpp"

#include <deque>
#include <functional>
#include <unordered_map>

namespace frond::detail::flatzinc {

inline constexpr const char* jsonRefusal =
    "this is FlatZinc in JSON, which Frond does not read; compile the model with "
    "'--fzn-format fzn', or give the .mzn file";

/// Reads FlatZinc one item at a time, keeping only the declared names. It checks the syntax, the
/// names and the types of declarations, and throws `InputError`. No item that it gives has a set
/// variable (see sets.hpp).
class Parser {
public:
    static constexpr int maxDepth = 200;
    /// Bounds the memory: the entries of all declarations, and of the item that is being read. A
    /// name, array, set, string, float or annotation takes as much as `bulkOfName` entries.
    static constexpr std::size_t maxEntries = 16'000'000;
    static constexpr std::size_t bulkOfName = 4;
    /// Bounds the time: the entries of all items, counted in the same way.
    static constexpr std::size_t maxEntriesInFile = 48'000'000;
    /// In one item: its arrays, sets, strings, floats and annotations.
    static constexpr std::size_t maxCompounds = 1'000'000;
    /// Over all arrays without a value, whose variables take no room in the file.
    static constexpr Value maxUnlistedVariables = 1'000'000;

    /// The source must outlive the parser and its items.
    explicit Parser(const Source& source) : source_(source), lexer_(source) {}

    /// The next item. A `SolveItem` is the last: do not call again after it.
    Item next();

private:
    class StandIns;
    struct DeclaredType {
        Type scalar = Type::Int;
        bool isVariable = false;
        std::optional<Value> length{};
        std::optional<std::vector<Interval>> domain{};
    };
    /// Inside an annotation, strings are allowed, and a word that is not declared is an annotation.
    enum class Context { Model, Annotation };

    /// Compilers number their names, and use them roughly in order. Consecutive numbers get
    /// consecutive hashes, which spares a large file most of its cache misses.
    struct NameHash {
        std::size_t operator()(std::string_view name) const;
    };

    [[nodiscard]] bool opensObject(Offset brace) const;
    void skipPredicate();
    std::optional<VariableItem> declaration();
    ConstraintItem constraint();
    SolveItem solve();

    DeclaredType declaredType();
    void scalarType(DeclaredType& type);
    void checkVariableType(const DeclaredType& type, Offset offset) const;
    void checkValue(const DeclaredType& type, const Expr& value) const;
    Expr newVariables(const DeclaredType& type, const Annotated& item, Offset offset);

    Expr expression(Context context, int depth);
    Expr number(const Token& first);
    Expr set(Offset offset);
    Expr named(const Token& word, Context context, int depth);
    Expr annotation(const Token& word, int depth);
    std::vector<Expr> annotations();
    std::vector<Expr> list(std::string_view closer, Context context, int depth);

    Expr compound(Type type, Offset offset, Expr::Parts parts);
    void countEntries(std::size_t count);

    void expect(std::string_view text);
    Token expect(Token::Kind kind, const char* what);
    [[noreturn]] void unexpected(const Token& token, const std::string& wanted) const;
    [[noreturn]] void fail(Offset offset, std::string cause) const;

    const Source& source_;
    Lexer lexer_;
    std::deque<Item> queued_;
    std::unordered_map<std::string_view, Expr, NameHash> names_;
    std::size_t declaredEntries_ = 0;
    std::size_t entries_ = 0;
    std::size_t entriesInFile_ = 0;
    std::size_t compounds_ = 0;
    Value variableCount_ = 0;
    Value unlistedVariables_ = 0;
};

/// Passes each item to `visit`, and gives its place to any `Error` from there. Returns false if
/// `shouldStop`, which it asks now and then, ends the reading.
template <class Visit>
bool forEachItem(const Source& source, const std::function<bool()>& shouldStop, Visit visit) {
    constexpr std::size_t itemsBetweenPolls = 256;
    Parser parser(source);
    for (std::size_t count = 1;; ++count) {
        Item item = parser.next();
        std::visit([&](auto& each) { blaming(source, each, [&] { visit(each); }); }, item);
        if (std::holds_alternative<SolveItem>(item))
            return true;
        if (count % itemsBetweenPolls == 0 && shouldStop && shouldStop())
            return false;
    }
}

} // namespace frond::detail::flatzinc
