#include "threads/portfolio.hpp"

namespace frond::detail {

struct Portfolio::Assistant {
    Assistant(const Engine& engine, const Purpose& original, Courier courier, std::uint64_t seed)
        : state(engine), courier(courier),
          guide(original.guide != nullptr ? *original.guide : Guide()),
          purpose{.goal = original.goal, .guide = &guide, .courier = &this->courier},
          options{.seed = seed} {}

    ModelState state;
    Courier courier;
    Guide guide;
    Purpose purpose;
    SolveOptions options;
};

Portfolio::Portfolio(const Engine& engine, const Purpose& purpose, const SolveOptions& options)
    : mailboxes_(options.threads), courier_(mailboxes_, 0) {
    Random seeds(options.seed);
    for (std::size_t rank = 1; rank < options.threads; ++rank)
        waiting_.push_back(
            std::make_shared<Assistant>(engine, purpose, Courier(mailboxes_, rank), seeds.next()));
}

void Portfolio::start() {
    for (std::shared_ptr<Assistant>& assistant : waiting_) {
        const auto run = [own = std::move(assistant), stop = stop_.get_token()] {
            const Limits limits(std::nullopt, stop);
            return Search(own->state, own->purpose, own->options, limits).run().stats();
        };
        running_.push_back(std::async(std::launch::async, run));
    }
}

Statistics Portfolio::finish() {
    stop_.request_stop();
    Statistics total;
    for (std::future<Statistics>& thread : running_)
        addCounts(total, thread.get());
    return total;
}

} // namespace frond::detail
