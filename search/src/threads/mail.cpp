#include "threads/mail.hpp"

#include <algorithm>
#include <utility>

namespace frond::detail {

void Mailbox::put(const std::shared_ptr<const Incumbent>& solution) {
    const std::lock_guard lock(mutex_);
    if (!mail_.solution || solution->cost < mail_.solution->cost)
        mail_.solution = solution;
    hasSolution_ = true;
}

void Mailbox::put(const std::shared_ptr<const SharedNogood>& nogood) {
    constexpr std::size_t mostWaiting = 10'000;
    const std::lock_guard lock(mutex_);
    if (nogood->facts.empty())
        hasProof_ = true;
    else if (mail_.nogoods.size() >= mostWaiting)
        return;
    mail_.nogoods.push_back(nogood);
}

void Mailbox::putBound(Value bound, bool isProof) {
    const std::lock_guard lock(mutex_);
    mail_.bound = std::max(mail_.bound, bound);
    hasProof_ = hasProof_ || isProof;
}

Mail Mailbox::take() {
    const std::lock_guard lock(mutex_);
    hasSolution_ = false;
    hasProof_ = false;
    return std::exchange(mail_, {});
}

std::shared_ptr<const Incumbent> Mailbox::takeSolution() {
    const std::lock_guard lock(mutex_);
    hasSolution_ = false;
    return std::exchange(mail_.solution, nullptr);
}

template <class Item>
void Courier::broadcast(Item item) const {
    const auto shared = std::make_shared<const Item>(std::move(item));
    for (Mailbox& mailbox : mailboxes_)
        if (&mailbox != &inbox())
            mailbox.put(shared);
}

void Courier::send(SharedNogood nogood) const {
    if (nogood.support.has(SupportBits::objectiveBit))
        nogood.below = below_;
    broadcast(std::move(nogood));
}

void Courier::send(Incumbent solution) const {
    broadcast(std::move(solution));
}

} // namespace frond::detail
