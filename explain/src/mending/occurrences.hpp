#pragma once

#include "propagation/change_reader.hpp"
#include "propagation/engine.hpp"

namespace frond::detail {

/// A clause, difference or filter, with the constraint that it belongs to.
struct Part {
    enum class Kind : std::uint8_t { Clause, Difference, Filter };

    Kind kind;
    std::uint32_t id;
    Posting::Ref posting;

    /// If not, its id may by now be another's.
    [[nodiscard]] bool isPosted(const Postings& postings) const {
        return postings.isCurrent(posting) && postings.isPosted(posting.owner);
    }
};

std::vector<Part> partsOf(Owner owner, const Postings& postings);
/// The variables that it mentions, its guard's too.
std::vector<VarId> scopeOf(const Part& part, const Engine& engine);

/// A part that mentions a variable. Values can break it only if they make both facts true, which
/// settles most cases without a look at the part.
struct Occurrence {
    Fact first;
    Fact second;
    Part part;
};

/// The parts that each variable occurs in, but for those that only define hidden ones.
class Occurrences {
public:
    /// What was posted or reinstated since the last `update`.
    struct Arrivals {
        std::vector<Part> parts;
        /// The hidden variables of new constraints. Their ids may have been used before.
        std::vector<VarId> hiddenVars;
    };

    Arrivals update(const Engine& engine);
    /// With some that are not posted.
    [[nodiscard]] const std::vector<Occurrence>& of(VarId var) const { return lists_[var]; }

private:
    void index(const Part& part, const Engine& engine);
    void add(VarId var, const Occurrence& occurrence, const Postings& postings);

    ChangeReader reader_;
    std::vector<std::vector<Occurrence>> lists_;
    /// By owner: the serial of the constraint whose parts are in the lists.
    std::vector<std::uint32_t> indexed_;
};

} // namespace frond::detail
