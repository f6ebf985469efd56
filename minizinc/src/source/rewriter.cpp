#include "source/rewriter.hpp"

#include "quote.hpp"
#include "source/declarations.hpp"

#include <algorithm>

namespace frond::detail::minizinc {
namespace {

/// What a part of a constraint item inherits from the parts around it, as MiniZinc expressions.
struct Scope {
    std::string name = "\"\"";
    std::string loopValues{};
    std::size_t depth = 0;
};

class Rewriter {
public:
    explicit Rewriter(const Source& source) : source_(source), tokens_(source) {}

    [[nodiscard]] const Tokens& tokens() const { return tokens_; }

    void redirect(Span item, const Redirect& target) {
        const std::string_view literal = tokens_[item.first + 1];
        if (tokens_[item.first] == "include" && literal.size() > 2 && literal.front() == '"')
            edits_.push_back({tokens_.offset(item.first + 1) + 1, literal.size() - 2,
                              target(std::string(literal.substr(1, literal.size() - 2)))});
    }

    void addSwitches(Span item, Outline& outline) {
        Scope scope;
        Span body = item.from(item.first + 1);
        if (tokens_[body.first] == "::" && body.size() > 2) {
            scope.name = tokens_[body.first + 1];
            body.first += 2;
        }
        const std::size_t sitesBefore = outline.sites.size();
        descend(body, scope, outline);
        if (outline.sites.size() == sitesBefore + 1)
            outline.sites.back().line = tokens_.line(item.first);
    }

    [[nodiscard]] std::string result() const {
        std::string text;
        std::size_t copied = 0;
        for (const Edit& edit : edits_) {
            text.append(source_.text, copied, edit.offset - copied).append(edit.text);
            copied = edit.offset + edit.length;
        }
        return text.append(source_.text, copied);
    }

private:
    struct Edit {
        std::size_t offset;
        std::size_t length;
        std::string text;
    };

    /// Goes down through what only joins or repeats constraints, to the constraints themselves.
    void descend(Span whole, Scope scope, Outline& outline) {
        constexpr std::size_t deepest = 100;
        if (whole.size() == 0)
            return;
        const Scope outer = scope;
        const Span span = withoutAnnotations(whole, scope);
        ++scope.depth;
        std::vector<Span> parts;
        if (scope.depth < deepest && (parts = conjunctsOf(whole)).size() > 1)
            scope.name = outer.name;
        else if (scope.depth < deepest)
            parts = partsOf(span, scope);
        if (parts.empty())
            addSwitch(whole, span, scope, outline);
        for (const Span part : parts)
            descend(part, scope, outline);
    }

    /// A conjunction is one constraint, unless it has a `forall` among its parts.
    [[nodiscard]] std::vector<Span> conjunctsOf(Span span) const {
        const bool isConjunction =
            !tokens_.find(span, {"<->", "->", "<-", "\\/", "xor", "let", "↔", "→", "←", "∨", "⊻"});
        if (!isConjunction || !tokens_.contains(span, "forall"))
            return {};
        return tokens_.split(span, {"/\\", "∧"});
    }

    /// None if the expression is a constraint of its own.
    std::vector<Span> partsOf(Span span, Scope& scope) const {
        const std::string_view head = tokens_[span.first];
        const std::size_t second = span.first + 1;
        const bool isCall = tokens_[second] == "(";
        if (head == "(" && tokens_.skip(span.first) == span.end)
            return {tokens_.inside(span.first)};
        if (head == "forall" && isCall)
            return bodyOfForall(span, scope);
        if (!tokens_.contains(span, "forall"))
            return {};
        if ((head == "redundant_constraint" || head == "symmetry_breaking_constraint") && isCall &&
            tokens_.skip(second) == span.end)
            return {tokens_.inside(second)};
        if (head == "if" && tokens_.skip(span.first) == span.end)
            return branchesOf(tokens_.inside(span.first));
        if (head == "let" && tokens_[second] == "{" && tokens_[tokens_.skip(second)] == "in" &&
            onlyNamesParameters(tokens_.inside(second)))
            return {span.from(tokens_.skip(second) + 1)};
        return {};
    }

    [[nodiscard]] bool onlyNamesParameters(Span let) const {
        return !tokens_.contains(let, "var") && !tokens_.contains(let, "any") &&
               !tokens_.contains(let, "constraint");
    }

    std::vector<Span> bodyOfForall(Span span, Scope& scope) const {
        const Span arguments = tokens_.inside(span.first + 1);
        const std::size_t after = tokens_.skip(span.first + 1);
        if (after < span.end && tokens_[after] == "(" && tokens_.skip(after) == span.end) {
            addLoopValues(arguments, scope);
            return {tokens_.inside(after)};
        }
        if (after != span.end || tokens_[arguments.first] != "[" ||
            tokens_.skip(arguments.first) != arguments.end)
            return {};
        const std::vector<Span> halves = tokens_.split(tokens_.inside(arguments.first), {"|"});
        if (halves.size() != 2)
            return {};
        addLoopValues(halves[1], scope);
        return {halves[0]};
    }

    [[nodiscard]] std::vector<Span> branchesOf(Span conditional) const {
        std::vector<Span> branches = tokens_.split(conditional, {"then", "elseif", "else"});
        std::erase_if(branches, [&](Span part) {
            return tokens_[part.first - 1] != "then" && tokens_[part.first - 1] != "else";
        });
        return branches;
    }

    /// A loop over variables has no value to show, so its instances share one switch.
    void addLoopValues(Span generators, Scope& scope) const {
        for (const Span generator : tokens_.split(generators, {","})) {
            const std::string_view next = tokens_[generator.first + 1];
            if (!tokens_.isWord(generator.first) ||
                (generator.size() != 1 && next != "in" && next != "∈"))
                continue;
            const std::string name(tokens_[generator.first]);
            scope.loopValues += ", if is_fixed(" + name + ") then " + literalOf(name + " = ");
            scope.loopValues += " ++ show(fix(" + name + ")) else \"\" endif";
        }
    }

    /// Takes a name from the annotations that end an expression, if they give one.
    Span withoutAnnotations(Span span, Scope& scope) const {
        const std::vector<Span> parts = tokens_.split(span, {"::"});
        for (auto part = parts.rbegin(); part + 1 != parts.rend(); ++part) {
            const std::string_view head = tokens_[part->first];
            const bool isCall = tokens_[part->first + 1] == "(" && part->size() > 1 &&
                                tokens_.skip(part->first + 1) == part->end;
            if ((part->size() != 1 && !isCall) || part->first == span.first + 1)
                break;
            if (head.starts_with('"'))
                scope.name = head;
            else if (isCall && (head == "mzn_constraint_name" || head == "mzn_expression_name"))
                scope.name = tokens_.spell(tokens_.inside(part->first + 1));
            span.end = part->first - 1;
        }
        return span;
    }

    void addSwitch(Span whole, Span shown, const Scope& scope, Outline& outline) {
        const std::size_t last = whole.end - 1;
        edits_.push_back({tokens_.offset(whole.first), 0,
                          " (frond_on(" + std::to_string(outline.sites.size()) + ", [" +
                              scope.name + scope.loopValues + "]) -> ("});
        edits_.push_back({tokens_.offset(last) + tokens_[last].size(), 0, "))"});
        outline.sites.push_back({.text = printable(tokens_.spell(shown)),
                                 .file = source_.name,
                                 .line = tokens_.line(whole.first)});
    }

    const Source& source_;
    Tokens tokens_;
    /// In order of place.
    std::vector<Edit> edits_;
};

} // namespace

std::string redirected(const Source& source, const Redirect& redirect) {
    Rewriter rewriter(source);
    for (const Span item : rewriter.tokens().items())
        rewriter.redirect(item, redirect);
    return rewriter.result();
}

Rewritten rewritten(const Source& source, const Redirect& redirect,
                    const std::set<std::size_t>& permanent, Outline& outline) {
    Rewriter rewriter(source);
    const Tokens& tokens = rewriter.tokens();
    Rewritten result;
    std::string names;
    for (const Span item : tokens.items()) {
        rewriter.redirect(item, redirect);
        if (tokens[item.first] != "constraint") {
            names += namingItems(tokens, item, outline.declarations++);
            continue;
        }
        result.constraintLines.insert(tokens.line(item.first));
        if (!permanent.contains(tokens.line(item.first)))
            rewriter.addSwitches(item, outline);
    }
    // The last item of a file needs no semicolon, and an empty item is an error.
    const bool isOpen = tokens.all().size() > 0 && tokens[tokens.all().end - 1] != ";";
    result.text =
        rewriter.result() + (isOpen ? "\n;\n" : "\n") + "include \"frond_explain.mzn\";\n" + names;
    return result;
}

} // namespace frond::detail::minizinc
