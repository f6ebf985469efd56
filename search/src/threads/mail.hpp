#pragma once

#include "nogoods/support.hpp"
#include "objectives/incumbent.hpp"
#include "store/store.hpp"

#include <atomic>
#include <mutex>
#include <optional>
#include <span>

namespace frond::detail {

struct SharedNogood {
    /// Without any, it is a proof.
    Facts facts;
    Support support;
    std::uint32_t glue = 0;
    /// If set, the nogood holds only while the objective is below this.
    std::optional<Value> below{};
};

struct Mail {
    std::shared_ptr<const Incumbent> solution;
    std::vector<std::shared_ptr<const SharedNogood>> nogoods;
    /// No solution costs less.
    Value bound = -maxValue;
};

/// What the other threads have sent to one.
class Mailbox {
public:
    /// Keeps the better of two solutions.
    void put(const std::shared_ptr<const Incumbent>& solution);
    /// Drops the nogood, unless it is a proof, when too many are waiting.
    void put(const std::shared_ptr<const SharedNogood>& nogood);
    /// Keeps the higher of two bounds. One that reaches the best solution is a proof.
    void putBound(Value bound, bool isProof);
    [[nodiscard]] bool hasSolution() const { return hasSolution_.load(std::memory_order_relaxed); }
    [[nodiscard]] bool hasProof() const { return hasProof_.load(std::memory_order_relaxed); }
    Mail take();
    /// Null if there is none. It leaves the rest.
    std::shared_ptr<const Incumbent> takeSolution();

private:
    std::mutex mutex_;
    Mail mail_;
    std::atomic<bool> hasSolution_ = false;
    std::atomic<bool> hasProof_ = false;
};

/// One thread's access to the mailboxes of a portfolio. The calling thread has rank 0.
class Courier {
public:
    Courier(std::span<Mailbox> mailboxes, std::size_t rank) : mailboxes_(mailboxes), rank_(rank) {}

    [[nodiscard]] Mailbox& inbox() const { return mailboxes_[rank_]; }
    [[nodiscard]] std::size_t rank() const { return rank_; }

    /// What this thread learns from now on may rest on an objective below `cost`.
    void assumeBelow(Value cost) { below_ = cost; }
    /// These go to all other threads.
    void send(SharedNogood nogood) const;
    void send(Incumbent solution) const;
    /// This goes to the calling thread.
    void sendBound(Value bound, bool isProof) const { mailboxes_.front().putBound(bound, isProof); }

private:
    template <class Item>
    void broadcast(Item item) const;

    std::span<Mailbox> mailboxes_;
    std::size_t rank_;
    std::optional<Value> below_;
};

} // namespace frond::detail
