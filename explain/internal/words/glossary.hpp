#pragma once

// How a loader gives a model the words of its file.

#include "limits.hpp"
#include "propagation/definition.hpp"
#include "store/event.hpp"

#include <frond/explanation.hpp>

#include <functional>
#include <map>
#include <unordered_map>
#include <unordered_set>

namespace frond::detail {

struct LoopValue {
    std::string variable;
    /// As the model shows it, such as `3` or `Wed`.
    std::string text;
    /// The integer, or the place in its enumeration. Empty for a value of another type.
    std::optional<Value> rank{};
};

/// A constraint of a file.
struct Passage {
    Citation citation;
    std::size_t lastLine = 0;
    /// Outermost first.
    std::vector<LoopValue> loops{};
    /// Integer parameters as the text spells them, such as `demand[d]`, with their values here.
    std::vector<std::pair<std::string, Value>> parameters{};
    /// The numbers in it that a repair may move.
    std::vector<Limit> limits{};
    /// Its place is where a program posted it, so that its text is not the text of that line.
    bool hasOrigin = false;

    [[nodiscard]] bool isFromFile() const { return !hasOrigin && !citation.file.empty(); }
};

/// Where a program posted the constraint with this `Posting::serial`.
struct Origin {
    std::uint32_t serial = 0;
    /// One of `Glossary::originFiles`.
    const std::string* file = nullptr;
    std::size_t line = 0;
};

/// `Definition::limits`, which keep the constraint alive.
std::vector<Limit> limitsOf(const Constraint& constraint);

/// What an answer keeps of the model's words.
struct Sources {
    /// One for each of its constraints, without limits.
    std::vector<Passage> passages;
    /// The text of each file.
    std::map<std::string, std::string> files{};
};

/// What a variable is of a set variable or an optional one.
struct Role {
    enum class Kind { Member, Presence, Content };

    Kind kind = Kind::Member;
    /// The name of the set or the optional variable.
    std::string whole;
    std::string member{};
    /// The value of a `Content` that means absence, if there is one.
    std::optional<Value> whenAbsent{};
};

/// What a proof rests on beside its constraints.
struct Grounds {
    std::vector<CitedDeclaration> declarations;
    /// See `Explanation::undefined`.
    std::vector<std::string> undefined{};
};

/// The user's words for a model that was read from a file. Any other model has only origins.
struct Glossary {
    /// Variables that the compiler made up. Answers hide them.
    std::unordered_set<VarId> auxiliary;
    std::unordered_map<VarId, Role> roles;
    /// By `Posting::serial`.
    std::unordered_map<std::uint32_t, Passage> passages;
    /// The text of each model file, by the name that citations give it.
    std::map<std::string, std::string> sources;
    /// By owner, so that an erased constraint's entry is used again.
    std::vector<Origin> origins;
    std::unordered_set<std::string> originFiles;
    /// The model's objective is the file's times this, which makes it whole.
    Value objectiveScale = 1;

    /// For a flat file: where each variable got its domain.
    std::unordered_map<VarId, Citation> declarations;
    /// For a compiled file: why no solution of the constraints meets the supposition.
    std::function<Grounds(const std::vector<Owner>&, const std::optional<Constraint>&,
                          const Limits&)>
        findGrounds;
};

/// Such as `1..3, 7`.
std::string spellDomain(const std::vector<Interval>& domain);

} // namespace frond::detail
