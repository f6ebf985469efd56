#pragma once

#include "model/builder.hpp"
#include "scheduling/no_overlap.hpp"
#include "scheduling/unary_task.hpp"

namespace frond::detail {

/// Whether the model has room for Booleans on the pairs of `tasks` more tasks. With many small
/// resources, only the first get them.
bool hasRoomForPairs(const Builder& builder, std::size_t tasks);

/// If `guard` is true, of any two tasks that count one ends before the other starts. The caller
/// keeps the lengths from being negative.
void addOneAtATime(Builder& builder, std::vector<UnaryTask> tasks, Fact guard,
                   Pairs pairs = Pairs::WhereTheyPay);
/// A fact for each pair, that makes the two overlap. Throws `Error` for too many tasks.
Facts newClashes(Builder& builder, std::vector<UnaryTask> tasks);

} // namespace frond::detail
