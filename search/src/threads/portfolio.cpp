#include "threads/portfolio.hpp"

namespace frond::detail {

void Portfolio::start(Job job) {
    running_.push_back(
        std::async(std::launch::async,
                   [job = std::move(job), courier = Courier(mailboxes_, running_.size() + 1),
                    stop = stop_.get_token()]() mutable { return job(courier, stop); }));
}

std::vector<Statistics> Portfolio::finish() {
    stop_.request_stop();
    std::vector<Statistics> counts;
    counts.reserve(running_.size());
    for (std::future<Statistics>& thread : running_)
        counts.push_back(thread.get());
    return counts;
}

} // namespace frond::detail
