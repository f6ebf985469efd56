#pragma once

#include <frond/frond.hpp>

#include <algorithm>
#include <random>

namespace frond::bench {

/// An open shop or a job shop, as a user would model it: no hint, and the sum of all times as the
/// horizon.
struct Shop {
    struct Operation {
        std::size_t machine = 0;
        Value time = 0;
    };

    /// Each job visits each machine once; in a job shop, in the order given.
    std::vector<std::vector<Operation>> jobs;
    bool isOpen = false;

    /// A square shop with times from 1 to 99.
    static Shop random(std::size_t size, bool isOpen) {
        std::mt19937_64 random(size);
        Shop shop{{size, std::vector<Operation>(size)}, isOpen};
        for (std::vector<Operation>& job : shop.jobs) {
            for (std::size_t i = 0; i < size; ++i) {
                job[i] = {i, static_cast<Value>(1 + random() % 99)};
                std::swap(job[i], job[random() % (i + 1)]);
            }
        }
        return shop;
    }

    /// Passes each constraint to `post`, minimises the makespan, and returns the starts by job.
    template <class Post>
    std::vector<std::vector<IntVar>> build(Model& model, Post post) const {
        Value horizon = 0;
        for (const std::vector<Operation>& job : jobs)
            for (const Operation& operation : job)
                horizon += operation.time;
        const IntVar makespan = model.intVar(0, horizon);
        std::vector<std::vector<IntVar>> starts;
        std::vector<std::vector<IntVar>> machineStarts(jobs.front().size());
        std::vector<std::vector<Value>> machineTimes(machineStarts.size());
        for (const std::vector<Operation>& job : jobs) {
            std::vector<IntVar>& own = starts.emplace_back();
            std::vector<Value> times;
            for (const auto& [machine, time] : job) {
                const IntVar start = model.intVar(0, horizon);
                if (!isOpen && !own.empty())
                    post(own.back() + times.back() <= start);
                if (isOpen || own.size() + 1 == job.size())
                    post(start + time <= makespan);
                own.push_back(start);
                times.push_back(time);
                machineStarts.at(machine).push_back(start);
                machineTimes[machine].push_back(time);
            }
            if (isOpen)
                post(noOverlap(own, times));
        }
        for (std::size_t machine = 0; machine < machineStarts.size(); ++machine)
            post(noOverlap(machineStarts[machine], machineTimes[machine]));
        model.minimize(makespan);
        return starts;
    }
    std::vector<std::vector<IntVar>> build(Model& model) const {
        return build(model, [&](const Constraint& constraint) { model.post(constraint); });
    }
};

} // namespace frond::bench
