#pragma once

#include "propagation/engine.hpp"

namespace frond::detail {

/// Keeps the learned nogoods few, by dropping the less useful half whenever they exceed a limit.
/// Useful are those of few decision levels (Audemard and Simon 2009), then the short ones that
/// recent conflicts used.
class Reducer {
public:
    explicit Reducer(Engine& engine);

    void bump(NogoodId id) { engine_->nogoods()[id].activity += increment_; }
    /// Takes charge of a new nogood.
    void add(NogoodId id, std::uint32_t glue);
    void onConflict();
    void reduceIfDue();

private:
    void rescale(float factor);

    Engine* engine_;
    float increment_ = 1;
    std::size_t count_;
    std::size_t limit_;
};

} // namespace frond::detail
