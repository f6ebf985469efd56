#include "propagation/postings.hpp"

#include "propagation/definition.hpp"

#include <frond/error.hpp>

#include <numeric>

namespace frond::detail {

Postings::Postings() {
    for (const char* label :
         {"a permanent constraint", "the objective", "an assumption of the search"}) {
        Posting& posting = slots_[slots_.acquire()];
        posting.state = Posting::State::Posted;
        posting.isInternal = true;
        posting.label = label;
    }
}

std::uint32_t Postings::nextSerial() {
    if (lastSerial_ == none)
        throw Error("a model takes at most 2^32 - 1 posts in its life");
    return ++lastSerial_;
}

Owner Postings::add() {
    const std::uint32_t serial = nextSerial();
    const Owner owner = slots_.acquire();
    slots_[owner].state = Posting::State::Retracted;
    slots_[owner].serial = serial;
    return owner;
}

void Postings::remove(Owner owner) {
    for (const Posting::Ref premise : lineageOf(owner).premises)
        if (isCurrent(premise))
            std::erase_if(lineages_[premise.owner].consequences,
                          [&](Posting::Ref each) { return each.owner == owner; });
    lineages_.erase(owner);
    slots_[owner] = {};
    slots_.release(owner);
}

std::vector<Owner> Postings::posted() const {
    std::vector<Owner> owners;
    for (Owner owner = firstPostedOwner; owner < slots_.size(); ++owner)
        if (isPosted(owner))
            owners.push_back(owner);
    return owners;
}

const Lineage& Postings::lineageOf(Owner owner) const {
    static const Lineage empty;
    const auto entry = lineages_.find(owner);
    return entry != lineages_.end() ? entry->second : empty;
}

void Postings::addPremise(Owner owner, Owner premise) {
    lineages_[owner].premises.push_back({premise, slots_[premise].serial});
    lineages_[premise].consequences.push_back({owner, slots_[owner].serial});
}

void Postings::addPermanent(const Parts& parts) {
    Parts& all = slots_[permanentOwner].parts;
    for (const auto ids :
         {&Parts::filters, &Parts::differences, &Parts::clauses, &Parts::hiddenVars})
        (all.*ids).insert((all.*ids).end(), (parts.*ids).begin(), (parts.*ids).end());
}

void Postings::setState(Owner owner, Posting::State state) {
    slots_[owner].state = state;
    if (journal_.size() > 2 * std::size_t{slots_.size()}) {
        forgotten_ += journal_.size();
        journal_.clear();
    }
    journal_.push_back(owner);
}

std::vector<Owner> Postings::changedSince(std::uint64_t revision) const {
    if (revision >= forgotten_)
        return {journal_.begin() + static_cast<std::ptrdiff_t>(revision - forgotten_),
                journal_.end()};
    std::vector<Owner> all(slots_.size() - firstPostedOwner);
    std::iota(all.begin(), all.end(), firstPostedOwner);
    return all;
}

std::string Postings::describe(Owner owner) const {
    const Posting& posting = slots_[owner];
    return posting.label.empty() && posting.definition ? posting.definition->text() : posting.label;
}

} // namespace frond::detail
