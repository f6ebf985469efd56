#include "source/outline.hpp"

#include <algorithm>

namespace frond::detail::minizinc {

Outline::Outline(const std::vector<const Source*>& models) {
    std::vector<Declared> declared;
    std::vector<Stretch> assignments;
    for (std::size_t file = 0; file < models.size(); ++file)
        if (models[file])
            for (const Span item : tokens_.emplace(file, *models[file]).first->second.items())
                classify({file, item}, declared, assignments);

    std::map<std::string_view, Stretch> assigned;
    for (const auto& [file, item] : assignments)
        assigned[tokens(file)[item.first]] = {file, item.from(item.first + 2)};
    std::vector<Declared> untyped;
    for (Declared& each : declared) {
        each.shape = shapeOf(tokens(each.item), each.type, aliases_);
        if (const auto found = assigned.find(each.name); found != assigned.end())
            each.value = found->second;
        if (each.shape.hasVariable())
            addVariable(std::move(each));
        else if (tokens(each.item).contains(each.type, "any") && each.value)
            untyped.push_back(std::move(each));
        else
            parameters_.emplace(each.name, std::move(each.shape));
    }
    // One `any` may be made of another.
    for (std::size_t before = 0; before != untyped.size();) {
        before = untyped.size();
        std::erase_if(untyped, [&](const Declared& each) {
            return mayBeVariable(each) && (addVariable(each), true);
        });
    }
}

void Outline::classify(Stretch item, std::vector<Declared>& declared,
                       std::vector<Stretch>& assignments) {
    const Tokens& words = tokens(item);
    const auto [file, span] = item;
    const std::string_view head = words[span.first];
    const std::optional<std::size_t> colon = words.find(span, {":"});
    const std::optional<std::size_t> equals = words.find(span, {"="});
    const bool hasValue = equals && *equals + 1 < span.end;
    if (head == "constraint") {
        constraints_.push_back(item);
    } else if (head == "solve") {
        solveItem_ = item;
    } else if (head == "enum") {
        enumerations_.emplace_back(words[span.first + 1]);
    } else if (head == "type" && hasValue) {
        aliases_[words[span.first + 1]] = {&words, span.from(*equals + 1)};
    } else if (head == "output" || head == "include" || head == "annotation") {
        return;
    } else if (hasValue && *equals == span.first + 1) {
        assignments.push_back(item);
    } else if (head == "predicate" || head == "test" || head == "function" ||
               (colon && words[*colon + 2] == "(")) {
        addFunction(item);
    } else if (colon && *colon > span.first && *colon + 1 < span.end) {
        declared.push_back({std::string(words[*colon + 1]), item, span.upTo(*colon), {}});
        if (hasValue && *equals > *colon)
            declared.back().value = {file, span.from(*equals + 1)};
    }
}

void Outline::addFunction(Stretch item) {
    const Tokens& words = tokens(item);
    const std::string_view head = words[item.span.first];
    const std::size_t before = head == "predicate" || head == "test"
                                   ? item.span.first
                                   : words.find(item.span, {":"}).value_or(item.span.first);
    functions_.push_back(item);
    bodies_.emplace(words[before + 1], item);
}

bool Outline::mayBeVariable(const Declared& any) const {
    const Stretch value = any.value.value_or(any.item);
    const Tokens& words = tokens(value);
    for (std::size_t i = value.span.first; i < value.span.end; ++i) {
        const auto [first, last] = bodies_.equal_range(words[i]);
        const auto hasVariable = [&](const auto& body) {
            return tokens(body.second).contains(body.second.span, "var");
        };
        if (words[i] == "var" || words[i] == "_" || std::any_of(first, last, hasVariable))
            return true;
    }
    return !mentionedBy(value).empty();
}

void Outline::addVariable(Declared declared) {
    variableNamed_.emplace(declared.name, variables_.size());
    variables_.push_back(std::move(declared));
}

const Declared* Outline::variable(std::string_view name) const {
    const auto found = variableNamed_.find(name);
    return found == variableNamed_.end() ? nullptr : &variables_[found->second];
}

const Shape* Outline::parameter(std::string_view name) const {
    const auto found = parameters_.find(name);
    return found == parameters_.end() ? nullptr : &found->second;
}

std::optional<Stretch> Outline::objective() const {
    if (!solveItem_)
        return {};
    const auto [file, item] = *solveItem_;
    const std::optional<std::size_t> goal = tokens(file).find(item, {"minimize", "maximize"});
    return goal && *goal + 1 < item.end ? std::optional(Stretch{file, item.from(*goal)})
                                        : std::nullopt;
}

bool Outline::declaresFloatVariable() const {
    for (const auto& [file, words] : tokens_)
        for (std::size_t i = 0; i < words.all().end; ++i) {
            if (words[i] != "let")
                continue;
            for (const Span local :
                 words.split(words.inside(i + 1 < words.all().end ? i + 1 : i), {",", ";"}))
                if (const std::optional<std::size_t> colon = words.find(local, {":"});
                    colon &&
                    shapeOf(words, local.upTo(*colon), aliases_).hasVariable(Shape::Kind::Float))
                    return true;
        }
    return std::any_of(variables_.begin(), variables_.end(), [](const Declared& each) {
        return each.shape.hasVariable(Shape::Kind::Float);
    });
}

bool Outline::needsShapes() const {
    return std::any_of(variables_.begin(), variables_.end(),
                       [](const Declared& each) { return !each.shape.hasVariable(); });
}

void Outline::learnShapes(const std::map<std::string, Shape>& reported) {
    for (Declared& each : variables_)
        if (const auto found = reported.find(each.name);
            found != reported.end() && !each.shape.hasVariable())
            each.shape = found->second;
}

std::set<std::size_t> Outline::mentionedBy(Stretch at) const {
    std::set<std::size_t> mentioned;
    std::set<std::string_view> called;
    for (std::vector<Stretch> pending{at}; !pending.empty();) {
        const auto [file, span] = pending.back();
        pending.pop_back();
        for (std::size_t i = span.first; i < span.end; ++i) {
            const std::string_view word = tokens(file)[i];
            if (const auto found = variableNamed_.find(word); found != variableNamed_.end())
                mentioned.insert(found->second);
            if (const auto [first, last] = bodies_.equal_range(word);
                first != last && called.insert(word).second)
                std::for_each(first, last,
                              [&](const auto& body) { pending.push_back(body.second); });
        }
    }
    return mentioned;
}

} // namespace frond::detail::minizinc
