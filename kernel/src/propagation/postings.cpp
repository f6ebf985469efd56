#include "propagation/postings.hpp"

#include "propagation/definition.hpp"

#include <frond/error.hpp>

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
    for (const Posting::Ref premise : slots_[owner].premises)
        std::erase_if(slots_[premise.owner].consequences,
                      [&](Posting::Ref each) { return each.owner == owner; });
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

std::string Postings::describe(Owner owner) const {
    const Posting& posting = slots_[owner];
    return posting.label.empty() && posting.definition ? posting.definition->text() : posting.label;
}

} // namespace frond::detail
