#pragma once

#include "threads/mail.hpp"

#include <frond/result.hpp>

#include <functional>
#include <future>
#include <stop_token>

namespace frond::detail {

/// The threads that assist one search, and the mail by which all exchange solutions, proofs and
/// short nogoods. The calling thread has rank 0.
class Portfolio {
public:
    using Job = std::function<Statistics(Courier&, std::stop_token)>;

    explicit Portfolio(std::size_t threads) : mailboxes_(threads), courier_(mailboxes_, 0) {}
    Portfolio(const Portfolio&) = delete;
    Portfolio& operator=(const Portfolio&) = delete;
    ~Portfolio() { stop_.request_stop(); }

    /// The calling thread's.
    [[nodiscard]] Courier& courier() { return courier_; }
    /// Runs the job on the thread of the next rank.
    void start(Job job);
    /// Ends the threads and returns their counts. Throws what one of them threw.
    std::vector<Statistics> finish();

private:
    std::stop_source stop_;
    std::vector<Mailbox> mailboxes_;
    Courier courier_;
    /// Last, because their destructors wait for the threads.
    std::vector<std::future<Statistics>> running_;
};

} // namespace frond::detail
