#include "source/types.hpp"

#include "quote.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>

namespace frond::detail::minizinc {
namespace {

using ShapeKind = Shape::Kind;

class TypeReader {
public:
    explicit TypeReader(const Aliases& aliases) : aliases_(aliases) {}

    Shape read(const Tokens& tokens, Span type) {
        // Aliases may be cyclic, or double in size at each step.
        constexpr std::size_t mostParts = 1000;
        if (type.first >= type.end || ++parts_ > mostParts)
            return {};
        const std::string_view head = tokens[type.first];
        const std::size_t second = type.first + 1;
        if (head == "array" || head == "list")
            return array(tokens, type);
        if (head == "var" || head == "par" || head == "opt" || head == "set") {
            const std::size_t of = tokens[second] == "(" ? tokens.skip(second) : second;
            Shape shape = read(tokens, type.from(head == "set" ? of + 1 : second));
            shape.isVariable |= head == "var";
            shape.isOptional |= head == "opt";
            shape.isSet |= head == "set";
            return shape;
        }
        if (const std::optional<std::size_t> plus = tokens.find(type, {"+"});
            plus && tokens[*plus + 1] == "+")
            return joined(read(tokens, type.upTo(*plus)), read(tokens, type.from(*plus + 2)));
        if ((head == "tuple" || head == "record") && tokens[second] == "(")
            return structure(tokens, tokens.inside(second));
        if (const auto alias = aliases_.find(head); type.size() == 1 && alias != aliases_.end())
            return read(*alias->second.tokens, alias->second.type);
        return scalar(tokens, type);
    }

private:
    Shape array(const Tokens& tokens, Span type) {
        Shape shape{.kind = ShapeKind::Array, .indexSets = {"int"}};
        std::size_t of = type.first + 1;
        bool bindsIndex = false;
        if (tokens[of] == "[") {
            shape.indexSets.clear();
            for (const Span set : tokens.split(tokens.inside(of), {","}))
                if (set.size() > 0) {
                    shape.indexSets.push_back(tokens.spell(set));
                    bindsIndex |= tokens[set.first + 1] == "in";
                }
            of = tokens.skip(of);
        }
        shape.parts = {read(tokens, type.from(of + 1))};
        // A domain that depends on the index means nothing outside the declaration.
        if (bindsIndex) {
            shape.parts.front().domain.clear();
            std::fill(shape.indexSets.begin(), shape.indexSets.end(), "int");
        }
        return shape;
    }

    Shape structure(const Tokens& tokens, Span fields) {
        Shape shape{.kind = ShapeKind::Structure};
        for (const Span field : tokens.split(fields, {","})) {
            if (field.size() == 0)
                continue;
            const std::optional<std::size_t> colon = tokens.find(field, {":"});
            shape.parts.push_back(read(tokens, field.upTo(colon.value_or(field.end))));
            shape.parts.back().field =
                colon ? std::string(tokens[*colon + 1]) : std::to_string(shape.parts.size());
        }
        return shape;
    }

    static Shape joined(const Shape& first, const Shape& second) {
        Shape shape{.kind = ShapeKind::Structure};
        for (const Shape* half : {&first, &second})
            for (Shape part : half->parts) {
                part.isVariable |= half->isVariable;
                if (!part.field.empty() && isDigit(part.field.front()))
                    part.field = std::to_string(shape.parts.size() + 1);
                shape.parts.push_back(std::move(part));
            }
        return shape;
    }

    static Shape scalar(const Tokens& tokens, Span type) {
        const std::string_view head = tokens[type.first];
        if (head == "string" || head == "ann" || head == "any")
            return {};
        if (head == "int" || head == "bool")
            return {.kind = head == "int" ? ShapeKind::Int : ShapeKind::Bool};
        for (std::size_t i = type.first; i < type.end;
             i = tokens[i] == "{" ? i + 1 : tokens.skip(i))
            if (tokens[i] == "float" || isDecimal(tokens[i]))
                return {.kind = ShapeKind::Float};
        // In an expression, `{}` would have no type.
        const bool isEmpty = head == "{" && type.size() == 2;
        return {.kind = ShapeKind::Int, .domain = isEmpty ? "1..0" : tokens.spell(type)};
    }

    const Aliases& aliases_;
    std::size_t parts_ = 0;
};

Shape shapeReported(const nlohmann::json& type) {
    const std::string base = type.value("type", "");
    Shape shape{.kind = base == "int"                  ? ShapeKind::Int
                        : base == "bool"               ? ShapeKind::Bool
                        : base == "float"              ? ShapeKind::Float
                        : type.contains("field_types") ? ShapeKind::Structure
                                                       : ShapeKind::Other,
                .isVariable = true,
                .isOptional = type.value("optional", false),
                .isSet = type.value("set", false),
                .domain = type.value("enum_type", "")};
    if (shape.kind == ShapeKind::Structure)
        for (const auto& field : type["field_types"].items()) {
            shape.parts.push_back(shapeReported(field.value()));
            shape.parts.back().field =
                base == "record" ? field.key() : std::to_string(shape.parts.size());
        }
    const std::size_t dimensions = type.value("dim", 0U);
    if (dimensions == 0)
        return shape;
    return {.kind = ShapeKind::Array,
            .indexSets = std::vector<std::string>(dimensions, "int"),
            .parts = {std::move(shape)}};
}

} // namespace

bool Shape::hasVariable(std::optional<Kind> wanted, bool inVariable) const {
    inVariable |= isVariable;
    if (parts.empty())
        return inVariable && kind == wanted.value_or(kind);
    return std::any_of(parts.begin(), parts.end(),
                       [&](const Shape& part) { return part.hasVariable(wanted, inVariable); });
}

Shape shapeOf(const Tokens& tokens, Span type, const Aliases& aliases) {
    return TypeReader(aliases).read(tokens, type);
}

std::map<std::string, Shape> shapesReported(const std::string& json) {
    const auto report = nlohmann::json::parse(json, nullptr, false);
    std::map<std::string, Shape> shapes;
    if (const nlohmann::json::json_pointer types("/var_types/vars"); report.contains(types))
        for (const auto& each : report[types].items())
            shapes.emplace(each.key(), shapeReported(each.value()));
    return shapes;
}

bool isDecimal(std::string_view token) {
    return !token.empty() && isDigit(token.front()) && !token.starts_with("0x") &&
           token.find_first_of(".eE") != std::string_view::npos;
}

} // namespace frond::detail::minizinc
