#pragma once

#include <frond/minizinc.hpp>

#include <string_view>
#include <unordered_map>

namespace frond::cli {

bool isWordCharacter(char c);

/// The variables and named values that a user may type.
class Vocabulary {
public:
    struct Member {
        Value value;
        IntVar isIn;
        std::string name;
    };
    struct Optional {
        IntVar presence;
        IntVar content;
    };

    explicit Vocabulary(const std::vector<NamedVariable>& variables = {},
                        const std::map<std::string, Value>& constants = {});

    void add(const NamedVariable& variable);
    void removeLast();

    /// In order of declaration.
    [[nodiscard]] const std::vector<NamedVariable>& variables() const { return variables_; }
    /// The length of a variable's name at the start of the text, if that has several words or
    /// stands in quotes; or else 0.
    [[nodiscard]] std::size_t phraseAt(std::string_view text) const;
    /// The name may stand in quotes, and its spaces count only to tell two apart. Null if there is
    /// no such variable.
    [[nodiscard]] const NamedVariable* variable(std::string_view name) const;
    [[nodiscard]] std::optional<Value> value(std::string_view name) const;
    /// Null if there is no such set variable.
    [[nodiscard]] const std::vector<Member>* set(std::string_view name) const;
    [[nodiscard]] std::optional<Optional> optional(std::string_view name) const;
    /// The entries of the array of that name, or the pieces of the record, set or optional
    /// variable; none if there is no such thing.
    [[nodiscard]] std::vector<NamedVariable> array(std::string_view name) const;
    /// The names of those that are `wanted`, in order of declaration, each with its index there.
    [[nodiscard]] std::vector<std::pair<const NamedVariable*, std::size_t>>
    among(const std::vector<IntVar>& wanted) const;

private:
    std::vector<NamedVariable> variables_;
    std::unordered_map<std::string, std::size_t> indexOf_;
    std::unordered_map<std::string, Value> values_{{"false", 0}, {"true", 1}};
    std::unordered_map<std::string, std::vector<Member>> sets_;
};

/// What a variable is, if its name is like `(Ann in team)`, `occurs(job)` or `deopt(job)`.
struct Piece {
    enum class Kind { Whole, Member, Presence, Content };

    Kind kind = Kind::Whole;
    std::string_view whole;
    std::string_view member{};
};
Piece pieceNamed(std::string_view name);

/// Values of a variable, such as `1..3, 7` or `Mon, Tue`.
std::string spell(const NamedVariable& variable, const std::vector<Interval>& values);

} // namespace frond::cli
