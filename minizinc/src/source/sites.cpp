#include "source/sites.hpp"

#include "quote.hpp"
#include "source/bounds.hpp"

#include <algorithm>

namespace frond::detail::minizinc {
namespace {

/// What a part of a constraint item inherits from the parts around it.
struct Scope {
    std::string name = "\"\"";
    std::vector<Shown> loops{};
    std::size_t depth = 0;
};

/// The expression of a constraint item, whose name goes to `scope`.
Span bodyOf(const Tokens& tokens, Span item, Scope& scope) {
    Span body = item.from(item.first + 1);
    if (tokens[body.first] == "::" && body.size() > 2) {
        scope.name = tokens[body.first + 1];
        body.first += 2;
    }
    return body;
}

class Splitter {
public:
    Splitter(const Outline& outline, std::size_t item, Splitting& result)
        : outline_(outline), file_(outline.constraints()[item].file), item_(item),
          tokens_(outline.tokens(file_)), sites_(result.sites),
          preparation_(result.preparations.emplace_back()) {}

    void split() {
        const Span item = outline_.constraints()[item_].span;
        const std::size_t sitesBefore = sites_.size();
        Scope scope;
        const Span body = bodyOf(tokens_, item, scope);
        descend(body, scope);
        if (sites_.size() == sitesBefore + 1)
            sites_.back().line = tokens_.line(item.first);
    }

private:
    static constexpr std::size_t deepest = 100;

    [[nodiscard]] bool isGroup(Span span, std::size_t opener, std::string_view bracket) const {
        return opener < span.end && tokens_[opener] == bracket && tokens_.skip(opener) == span.end;
    }

    /// Goes down through what only joins or repeats constraints, to the constraints themselves.
    void descend(Span whole, Scope scope) {
        if (whole.size() == 0)
            return;
        const bool mayGoOn = ++scope.depth < deepest;
        if (const std::vector<Span> parts = mayGoOn ? conjunctsOf(whole) : std::vector<Span>();
            !parts.empty()) {
            for (const Span part : parts)
                descend(part, scope);
            return;
        }
        const Span span = withoutAnnotations(whole, scope);
        if (!mayGoOn || !descendInto(span, scope))
            addSite(whole, span, scope);
    }

    /// A conjunction is one constraint, unless it has a `forall` among its parts. A `forall` that
    /// is implied is so instance by instance.
    [[nodiscard]] std::vector<Span> conjunctsOf(Span span) const {
        if (!tokens_.contains(span, "forall") ||
            tokens_.find(span, {"<->", "<-", "let", "↔", "←", "⟷"}))
            return {};
        if (const std::vector<Span> sides = tokens_.split(span, {"->", "→"}); sides.size() > 1) {
            Span last = sides.back();
            for (std::size_t i = 0; i < deepest && isGroup(last, last.first, "("); ++i)
                last = tokens_.inside(last.first);
            const bool isLoop =
                tokens_[last.first] == "forall" && !tokens_.find(last, {"\\/", "∨", "xor", "⊻"});
            return isLoop ? std::vector{sides.back()} : std::vector<Span>();
        }
        std::vector<Span> parts = tokens_.split(span, {"/\\", "∧"});
        if (parts.size() == 1 || tokens_.find(span, {"\\/", "∨", "xor", "⊻"}))
            parts.clear();
        return parts;
    }

    /// False if the expression is a constraint of its own.
    bool descendInto(Span span, Scope scope) {
        const std::string_view head = tokens_[span.first];
        const std::size_t second = span.first + 1;
        const std::size_t after = tokens_.skip(second);
        std::vector<Span> parts;
        if (isGroup(span, span.first, "(")) {
            parts = {tokens_.inside(span.first)};
        } else if (head == "forall" && isGroup(span, second, "(")) {
            return descendIntoArray(tokens_.inside(second), scope);
        } else if (head == "forall" && tokens_[second] == "(" && isGroup(span, after, "(")) {
            addLoops(tokens_.inside(second), scope);
            parts = {tokens_.inside(after)};
        } else if (!tokens_.contains(span, "forall")) {
            return false;
        } else if (head.ends_with("_constraint") && !outline_.isFunction(head) &&
                   isGroup(span, second, "(")) {
            parts = {tokens_.inside(second)}; // Redundant, implied or symmetry-breaking.
        } else if (isGroup(span, span.first, "if")) {
            parts = branchesOf(tokens_.inside(span.first));
        } else if (head == "let" && tokens_[second] == "{" && tokens_[after] == "in" &&
                   after < span.end && onlyNamesValues(tokens_.inside(second))) {
            parts = {span.from(after + 1)};
        }
        for (const Span part : parts)
            descend(part, scope);
        return !parts.empty();
    }

    /// The argument of `forall`.
    bool descendIntoArray(Span array, Scope scope) {
        if (array.size() == 0 || ++scope.depth > deepest)
            return false;
        const std::size_t second = array.first + 1;
        if (const std::optional<std::size_t> plus = tokens_.find(array, {"+"});
            plus && *plus + 2 < array.end && *plus > array.first && tokens_[*plus + 1] == "+")
            return descendIntoArray(array.upTo(*plus), scope) &&
                   descendIntoArray(array.from(*plus + 2), scope);
        if (isGroup(array, array.first, "(") && array.size() > 2)
            return descendIntoArray(tokens_.inside(array.first), scope);
        if (tokens_[array.first].starts_with("array") && isGroup(array, second, "(") &&
            !outline_.isFunction(tokens_[array.first]))
            return descendIntoArray(tokens_.split(tokens_.inside(second), {","}).back(), scope);
        if (!isGroup(array, array.first, "[") || tokens_[second] == "|") {
            scope.loops.push_back({"entry", "show(frond_entry)"});
            addSite(array, array, scope);
            sites_.back().isArray = true;
            return true;
        }
        const std::vector<Span> halves = tokens_.split(tokens_.inside(array.first), {"|"});
        if (halves.size() == 2)
            addLoops(halves[1], scope);
        for (const Span entry : tokens_.split(halves[0], {","})) {
            const std::optional<std::size_t> colon = tokens_.find(entry, {":"});
            descend(colon ? entry.from(*colon + 1) : entry, scope);
        }
        return true;
    }

    /// Instances would share a free variable or a constraint, and so could not stand alone.
    [[nodiscard]] bool onlyNamesValues(Span let) const {
        const std::vector<Span> locals = tokens_.split(let, {",", ";"});
        return std::all_of(locals.begin(), locals.end(), [&](Span local) {
            const std::optional<std::size_t> var = tokens_.find(local, {"var"});
            return local.size() == 0 ||
                   (tokens_[local.first] != "constraint" && tokens_.find(local, {"="}) &&
                    !tokens_.contains(local.from(var.value_or(local.first) + 1), "var") &&
                    (!var || tokens_[*var + 1] == "int" || tokens_[*var + 1] == "bool"));
        });
    }

    [[nodiscard]] std::vector<Span> branchesOf(Span conditional) const {
        std::vector<Span> branches = tokens_.split(conditional, {"then", "elseif", "else"});
        std::erase_if(branches, [&](Span part) {
            return tokens_[part.first - 1] != "then" && tokens_[part.first - 1] != "else";
        });
        return branches;
    }

    void addLoops(Span generators, Scope& scope) {
        std::vector<std::size_t> names;
        for (const Span generator : tokens_.split(generators, {","})) {
            const std::string_view next = tokens_[generator.first + 1];
            if (generator.size() == 1)
                names.push_back(generator.first);
            if (generator.size() < 3 || (next != "in" && next != "∈"))
                continue;
            names.push_back(generator.first);
            const Span source{generator.first + 2,
                              tokens_.find(generator, {"where"}).value_or(generator.end)};
            if (source.first < source.end && isArrayOfVariables(source))
                addLoopsOverVariables(names, source, scope);
            else
                for (const std::size_t name : names)
                    addLoopOverValues(name, scope);
            names.clear();
        }
    }

    /// A variable has no value to show, so its instances share one switch.
    void addLoopOverValues(std::size_t token, Scope& scope) const {
        const std::string name(tokens_[token]);
        if (tokens_.isWord(token))
            scope.loops.push_back(
                {name, "if is_fixed(" + name + ") then show(fix(" + name + ")) else \"\" endif"});
    }

    [[nodiscard]] bool isArrayOfVariables(Span source) const {
        const Declared* const named = outline_.variable(tokens_[source.first]);
        if (named && named->shape.kind == Shape::Kind::Array)
            return source.size() == 1 || (isGroup(source, source.first + 1, "[") &&
                                          tokens_.find(tokens_.inside(source.first + 1), {".."}));
        const std::string_view head = tokens_[source.first];
        return (head == "[" || head == "row" || head == "col" || head == "array1d") &&
               !outline_.mentionedBy({file_, source}).empty();
    }

    /// `v in x` becomes `k in index_set(x), v in [x[k]]`, so that `k` tells the instances apart.
    void addLoopsOverVariables(const std::vector<std::size_t>& names, Span source, Scope& scope) {
        const std::string text = tokens_.spell(source);
        const Declared* const named = outline_.variable(text);
        const bool isList = named && named->shape.indexSets.size() == 1;
        const std::string list = isList ? text : "array1d(" + text + ')';
        std::string generators;
        for (const std::size_t token : names) {
            const std::string name(tokens_[token]);
            const std::string index = "frond_index_" + std::to_string(token);
            generators.append(generators.empty() ? "" : ", ").append(index + " in index_set(");
            generators.append(list).append("), ").append(name).append(" in [").append(list);
            generators.append('[' + index + "]]");
            std::string shown = literalOf(isList ? text + '[' : "entry ");
            shown.append(" ++ show(").append(index).append(") ++ ");
            scope.loops.push_back({name, shown + literalOf(isList ? "]" : "")});
        }
        preparation_.replace(rangeOf(tokens_, {names.front(), source.end}), generators);
    }

    /// Takes a name from the annotations that end an expression, if they give one.
    Span withoutAnnotations(Span span, Scope& scope) const {
        const std::vector<Span> parts = tokens_.split(span, {"::"});
        for (auto part = parts.rbegin(); part + 1 != parts.rend(); ++part) {
            const std::string_view head = tokens_[part->first];
            const bool isCall = isGroup(*part, part->first + 1, "(");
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

    /// Whether something in the span binds the name anew.
    [[nodiscard]] bool isBoundIn(Span span, std::string_view name) const {
        for (std::size_t i = span.first; i < span.end; ++i) {
            std::size_t last = i;
            while (tokens_[i] == name && tokens_[last + 1] == "," && tokens_.isWord(last + 2))
                last += 2;
            if (tokens_[i] == name && (tokens_[last + 1] == "in" || tokens_[i - 1] == ":" ||
                                       (tokens_[i - 1] == "," && tokens_[i + 1] == "=")))
                return true;
        }
        return false;
    }

    /// An integer parameter at `first`, alone or indexed by loop variables.
    [[nodiscard]] std::optional<Shown> parameterAt(std::size_t first, Span site,
                                                   const Scope& scope) const {
        const std::string name(tokens_[first]);
        const Shape* const shape = outline_.parameter(name);
        if (!shape || shape->entry().kind != Shape::Kind::Int || shape->entry().isSet ||
            shape->entry().isOptional || tokens_[first - 1] == "." || tokens_[first + 1] == "(" ||
            isBoundIn(outline_.constraints()[item_].span, name))
            return {};
        if (shape->kind != Shape::Kind::Array)
            return Shown{name, "show(" + name + ')'};
        if (tokens_[first + 1] != "[")
            return {};
        const std::vector<Span> indices = tokens_.split(tokens_.inside(first + 1), {","});
        std::string isDefined = "true";
        std::string entry;
        for (std::size_t i = 0; i < indices.size(); ++i) {
            const std::string index = tokens_.spell(indices[i]);
            if (isBoundIn(site, index) ||
                std::none_of(scope.loops.begin(), scope.loops.end(), [&](const Shown& loop) {
                    return loop.name == index && loop.expression.starts_with("if ");
                }))
                return {};
            isDefined.append(" /\\ if is_fixed(" + index + ") then fix(").append(index);
            isDefined += ") in " + indexSetOf(name, i, indices.size()) + " else false endif";
            entry += (i == 0 ? "fix(" : ", fix(") + index + ')';
        }
        return Shown{tokens_.spell({first, tokens_.skip(first + 1)}),
                     "if " + isDefined + " then show(" + name + '[' + entry + "]) else \"\" endif"};
    }

    void addSite(Span whole, Span shown, const Scope& scope) {
        constexpr std::size_t mostParameters = 4;
        constexpr std::size_t longestWithParameters = 200;
        Site site{item_,
                  {file_, whole},
                  printable(tokens_.spell(shown)),
                  tokens_.line(whole.first),
                  scope.name,
                  scope.loops,
                  {}};
        for (std::size_t i = shown.first; i < shown.end && shown.size() <= longestWithParameters &&
                                          site.parameters.size() < mostParameters;
             ++i)
            if (std::optional<Shown> found = parameterAt(i, shown, scope);
                found && std::none_of(site.parameters.begin(), site.parameters.end(),
                                      [&](const Shown& each) { return each.name == found->name; }))
                site.parameters.push_back(std::move(*found));
        site.bound = boundOf(outline_, site, shown);
        sites_.push_back(std::move(site));
    }

    const Outline& outline_;
    std::size_t file_;
    std::size_t item_;
    const Tokens& tokens_;
    std::vector<Site>& sites_;
    Edits& preparation_;
};

} // namespace

Splitting splitIntoSites(const Outline& outline) {
    Splitting result;
    for (std::size_t item = 0; item < outline.constraints().size(); ++item)
        Splitter(outline, item, result).split();
    return result;
}

Site wholeItem(const Outline& outline, std::size_t item) {
    const auto [file, span] = outline.constraints()[item];
    const Tokens& tokens = outline.tokens(file);
    Scope scope;
    const Span body = bodyOf(tokens, span, scope);
    return {
        item, {file, body}, printable(tokens.spell(body)), tokens.line(span.first), scope.name, {},
        {}};
}

bool isSuspect(const Outline& outline, Stretch item) {
    static const std::set<std::string_view> plain{
        "abs", "all_different", "alldifferent", "bool2int", "card",   "constraint",
        "div", "else",          "elseif",       "exists",   "forall", "if",
        "in",  "index_set",     "length",       "max",      "min",    "mod",
        "not", "sum",           "then",         "where",    "xor"};
    const Tokens& tokens = outline.tokens(item);
    for (std::size_t i = item.span.first; i < item.span.end; ++i) {
        const std::string_view word = tokens[i];
        const bool isCall = tokens.isWord(i) && tokens[i + 1] == "(";
        const bool isCount = word == "count" && tokens[tokens.skip(i + 1)] == "(";
        const Declared* const variable = outline.variable(word);
        if ((isCall && !isCount && !plain.contains(word)) || outline.isFunction(word) ||
            word == "var" || word == "`" || (word == "<" && tokens[i + 1] == ">"))
            return true;
        if (const Shape* const entry = variable ? &variable->shape.entry() : nullptr;
            entry && (entry->isOptional || entry->isSet || !entry->parts.empty()))
            return true;
    }
    return false;
}

} // namespace frond::detail::minizinc
