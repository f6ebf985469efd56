#pragma once

#include "compiler/project.hpp"
#include "problem/flat_part.hpp"

#include <frond/minizinc.hpp>

namespace frond::detail::minizinc {

using Part = std::shared_ptr<const FlatPart>;

/// Compiles a model in the forms of source/drafts.hpp. Each function throws `Stopped`, and gives
/// null if the compiler refuses the draft or Frond the result.
class Workshop {
public:
    enum class Markers { None, Variables, Names };

    /// Throws `InputError` and `Stopped`.
    Workshop(const std::vector<std::string>& paths, const MiniZincOptions& options,
             const Limits& limits);

    [[nodiscard]] const Project& project() const { return project_; }
    [[nodiscard]] const Outline& outline() const { return project_.outline(); }
    [[nodiscard]] const Drafts& drafts() const { return drafts_; }
    [[nodiscard]] const std::string& nameOf(Stretch at) const {
        return project_.files().all()[at.file].source.name;
    }

    /// What tells the switch from the others of its site.
    [[nodiscard]] std::string keyOf(const FlatPart::Switch& each) const;

    /// Throws `InputError` if the fault lies with the files as the user wrote them.
    void checkAsWritten(const Limits& limits);

    /// `more` is applied after the selection.
    [[nodiscard]] Part plain(Selection selection, Markers markers, const Limits& limits,
                             const EditsByFile& more = {}) const;
    /// Null also if it is inconsistent, which with all switches off it should not be.
    [[nodiscard]] Part switched(const Numbers& items, const Limits& limits);
    /// The same, with switches that do nothing.
    [[nodiscard]] Part listed(std::size_t item, const Limits& limits) const;
    /// From now on the compiler reifies the definitions of the globals that these items call, in
    /// place of the library's reified forms. With no items, it uses those again.
    void distrustLibrary(const Numbers& items);

    /// Items that every draft keeps as they are.
    Numbers permanentItems;
    /// Those that get markers.
    Numbers markedStrands;

private:
    [[nodiscard]] Draft draft(const EditsByFile& edits, Markers markers,
                              const std::string& appendix = {}) const;
    [[nodiscard]] Part read(Compilation compiled) const;
    bool hideReification(const std::string& messages);

    Project project_;
    Drafts drafts_;
    bool isChecked_ = false;
    /// Files of the library that `switched` hides, because they abort or are distrusted.
    std::set<std::string> aborting_;
    std::set<std::string> distrusted_;
};

} // namespace frond::detail::minizinc
