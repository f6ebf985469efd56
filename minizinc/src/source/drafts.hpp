// The forms in which a model is compiled for questions.
//
// The compiler simplifies each constraint by all the others: it fixes and merges variables, and
// takes a subexpression for true because another constraint asserts it. No map from flat
// constraints back to the source can undo that. So one form puts each constraint under a switch:
//
//     constraint forall(i in S)(x[i] < 3);
//     constraint forall(i in S)(frond_on(0, ["", show(i)]) -> (x[i] < 3));
//
// All that comes out is then true whichever switches are on; the side condition of a shared
// `x div y` lands under the switch of each use. Another form only leaves constraints out.
#pragma once

#include "source/amendments.hpp"
#include "source/declarations.hpp"
#include "source/sites.hpp"

namespace frond::detail::minizinc {

using Numbers = std::set<std::size_t>;

/// Some of a model's constraints.
struct Selection {
    /// These stay as they are written.
    Numbers items{};
    Numbers sites{};
    /// By site: the loop values of each instance, as `keyOf` joins them.
    std::map<std::size_t, std::set<std::string>> instances{};

    friend bool operator==(const Selection&, const Selection&) = default;
};

std::string keyOf(const std::vector<std::string>& loopValues);

/// The expression that calls `frond_on`, and then says `consequence` if the switch is on.
std::string underSwitch(std::size_t site, const std::string& words, const std::string& consequence);

class Drafts {
public:
    explicit Drafts(const Outline& outline);

    [[nodiscard]] const std::vector<Site>& sites() const { return splitting_.sites; }
    [[nodiscard]] const std::vector<Strand>& strands() const { return strands_; }

    /// Only the selected constraints, with no switch.
    [[nodiscard]] EditsByFile plain(const Selection& selection) const;
    /// The `switched` items under switches, the `kept` ones as they are, and no others. Without
    /// `withEffect` the switches do nothing, and only list the instances.
    [[nodiscard]] EditsByFile switched(const Numbers& switched, const Numbers& kept,
                                       bool withEffect = true) const;
    /// The markers of these strands, at the end of a file.
    [[nodiscard]] EditsByFile markers(std::size_t file, const Numbers& strands,
                                      bool withNames) const;

private:
    void dropItemsBut(const Numbers& kept, EditsByFile& edits) const;
    void wrap(const Site& site, const std::string& prefix, const std::string& suffix,
              EditsByFile& edits) const;

    const Outline& outline_;
    Splitting splitting_;
    std::vector<Strand> strands_;
};

} // namespace frond::detail::minizinc
