#pragma once

#include "loop/search.hpp"
#include "threads/mail.hpp"

#include <future>

namespace frond::detail {

/// The threads that assist one search. Each runs `Learning` on its own copy of the engine, and all
/// exchange solutions, proofs and short nogoods by mail. Only the calling thread touches the model
/// or runs the user's code, and it finds each solution again before it reports it.
class Portfolio {
public:
    /// The engine is at a fixpoint with no decision, in the midst of a search for `purpose`.
    Portfolio(const Engine& engine, const Purpose& purpose, const SolveOptions& options);
    Portfolio(const Portfolio&) = delete;
    Portfolio& operator=(const Portfolio&) = delete;
    ~Portfolio() { stop_.request_stop(); }

    /// The calling thread's.
    [[nodiscard]] Courier& courier() { return courier_; }
    /// Starts the threads. Their mail should by now tell them the bound that the copies assume.
    void start();
    /// Ends the threads and adds up their counts. Throws what one of them threw.
    Statistics finish();

private:
    struct Assistant;

    std::stop_source stop_;
    std::vector<Mailbox> mailboxes_;
    Courier courier_;
    std::vector<std::shared_ptr<Assistant>> waiting_;
    /// Last, because their destructors wait for the threads.
    std::vector<std::future<Statistics>> running_;
};

} // namespace frond::detail
