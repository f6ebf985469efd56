#pragma once

#include "propagation/differences.hpp"
#include "store/slots.hpp"

#include <map>
#include <memory>
#include <string>

namespace frond::detail {

class Definition;

/// What one constraint expands to.
struct Parts {
    std::vector<FilterId> filters;
    std::vector<DifferenceId> differences;
    std::vector<NogoodId> clauses;
    std::vector<VarId> hiddenVars;
};

/// One `post`: the unit of retraction and of explanation.
struct Posting {
    enum class State : std::uint8_t { Free, Posted, Retracted };
    /// Names a posting in a way that goes stale when it is erased.
    struct Ref {
        Owner owner;
        std::uint32_t serial;
    };

    State state = State::Free;
    /// Made by the library, not by the user: it has no handle, and no explanation names it.
    bool isInternal = false;
    /// It only defines hidden variables, so every solution of the rest extends to it.
    bool onlyDefines = false;
    /// Rises in order of posting.
    std::uint32_t serial = 0;
    /// `Nogoods::clock` at its retraction: only older nogoods can rest on it.
    std::uint64_t retractedAt = 0;
    std::string label;
    std::shared_ptr<const Definition> definition;
    Parts parts;
};

/// For indirect constraints: what one was posted under, and what was posted under it.
struct Lineage {
    std::vector<Posting::Ref> premises;
    std::vector<Posting::Ref> consequences;
};

/// The postings of a model, by `Owner`. All permanent constraints share one.
class Postings {
public:
    Postings();

    /// A retracted posting with no parts.
    Owner add();
    void remove(Owner owner);
    std::uint32_t nextSerial();

    Posting& operator[](Owner owner) { return slots_[owner]; }
    const Posting& operator[](Owner owner) const { return slots_[owner]; }
    [[nodiscard]] bool isPosted(Owner owner) const {
        return owner != none && slots_[owner].state == Posting::State::Posted;
    }
    [[nodiscard]] bool isCurrent(Posting::Ref ref) const {
        return slots_[ref.owner].serial == ref.serial;
    }
    [[nodiscard]] std::size_t slotCount() const { return slots_.size(); }
    [[nodiscard]] bool hasRetractable() const { return slots_.size() > firstPostedOwner; }
    /// The retractable ones that are posted now, internal ones too.
    [[nodiscard]] std::vector<Owner> posted() const;
    /// The label, or else the constraint's text.
    [[nodiscard]] std::string describe(Owner owner) const;

    [[nodiscard]] const Lineage& lineageOf(Owner owner) const;
    void addPremise(Owner owner, Owner premise);

    /// Adds the parts of a permanent constraint to those of `permanentOwner`.
    void addPermanent(const Parts& parts);
    /// Posts or retracts it, as far as the record goes; `Engine` does the rest.
    void setState(Owner owner, Posting::State state);
    /// Counts the calls of `setState`.
    [[nodiscard]] std::uint64_t revision() const { return forgotten_ + journal_.size(); }
    /// At least those whose state was set since then. They may repeat; see `ChangeReader`.
    [[nodiscard]] std::vector<Owner> changedSince(std::uint64_t revision) const;

private:
    Slots<Posting> slots_;
    /// Few postings have one.
    std::map<Owner, Lineage> lineages_;
    /// The latest changes. It is forgotten when reading it would cost more than reading all slots.
    std::vector<Owner> journal_;
    std::uint64_t forgotten_ = 0;
    std::uint32_t lastSerial_ = 0;
};

} // namespace frond::detail
