// Solves a shop or a project with a plain model, for schedules.py: schedules SECONDS THREADS
//
// It reads the number of resources and their capacities, then the number of tasks, and for each its
// modes (a length, and pairs of a resource and an amount) and its successors; each list follows
// its length. It writes the bound and the megabytes used, and then each task's mode and start.

#include "memory.hpp"

#include <frond/frond.hpp>

#include <algorithm>
#include <iostream>

using namespace frond;

namespace {

struct Way {
    Value length = 0;
    std::vector<std::pair<std::size_t, Value>> uses;
    std::optional<BoolVar> isChosen;
};

struct Piece {
    std::vector<Way> ways;
    std::vector<std::size_t> successors;
    IntVar start;
};

template <class Item>
std::vector<Item>& sized(std::vector<Item>& items) {
    std::size_t count = 0;
    std::cin >> count;
    items.resize(count);
    return items;
}

/// Declares the choice among the ways, and returns the length.
LinearExpr postWays(Model& model, std::vector<Way>& ways) {
    if (ways.size() == 1)
        return ways[0].length;
    const auto [least, most] = std::ranges::minmax(ways, {}, &Way::length);
    const IntVar length = model.intVar(least.length, most.length);
    LinearExpr chosen;
    for (Way& way : ways) {
        chosen += way.isChosen.emplace(model.boolVar());
        model.post(implies(*way.isChosen, length == way.length));
    }
    model.post(chosen == 1);
    return length;
}

/// Only machines may be a matter of choice.
void postResources(Model& model, const std::vector<Piece>& pieces,
                   const std::vector<Value>& capacities) {
    std::vector<std::vector<Task>> tasks(capacities.size());
    std::vector<std::vector<Value>> amounts(capacities.size());
    for (const Piece& piece : pieces) {
        for (const auto& [length, uses, isChosen] : piece.ways) {
            for (const auto& [resource, amount] : uses) {
                tasks.at(resource).push_back({piece.start, model.intVar(length, length), isChosen});
                amounts[resource].push_back(amount);
            }
        }
    }
    for (std::size_t resource = 0; resource < capacities.size(); ++resource) {
        std::vector<IntVar> starts;
        std::vector<Value> lengths;
        for (const Task& task : tasks[resource]) {
            starts.push_back(task.start);
            lengths.push_back(task.duration.value());
        }
        model.post(capacities[resource] == 1
                       ? noOverlap(tasks[resource])
                       : cumulative(starts, lengths, amounts[resource], capacities[resource]));
    }
}

} // namespace

int main(int argc, char** argv) {
    if (argc != 3) {
        std::cerr << "usage: schedules SECONDS THREADS; schedules.py runs it\n";
        return 2;
    }
    std::vector<Value> capacities;
    for (Value& capacity : sized(capacities))
        std::cin >> capacity;
    std::vector<Piece> pieces;
    Value horizon = 0;
    for (Piece& piece : sized(pieces)) {
        for (Way& way : sized(piece.ways)) {
            std::cin >> way.length;
            for (auto& [resource, amount] : sized(way.uses))
                std::cin >> resource >> amount;
        }
        for (std::size_t& successor : sized(piece.successors))
            std::cin >> successor;
        horizon += std::ranges::max(piece.ways, {}, &Way::length).length;
    }

    Model model;
    const IntVar makespan = model.intVar(0, horizon);
    for (Piece& piece : pieces)
        piece.start = model.intVar(0, horizon);
    for (Piece& piece : pieces) {
        const LinearExpr end = piece.start + postWays(model, piece.ways);
        for (const std::size_t successor : piece.successors)
            model.post(end <= pieces.at(successor).start);
        if (piece.successors.empty())
            model.post(end <= makespan);
    }
    postResources(model, pieces, capacities);
    model.minimize(makespan);
    const Result result =
        solve(model, {.timeLimit = std::chrono::duration<double>(std::stod(argv[1])),
                      .threads = std::stoul(argv[2])});

    std::cout << result.bound().value_or(0) << ' ' << static_cast<int>(bench::peakMegabytes())
              << '\n';
    if (!result.hasSolution())
        return 0;
    for (const Piece& piece : pieces) {
        const auto taken = std::ranges::find_if(piece.ways, [&](const Way& way) {
            return !way.isChosen || result.value(*way.isChosen) == 1;
        });
        std::cout << taken - piece.ways.begin() << ' ' << result.value(piece.start) << '\n';
    }
}
