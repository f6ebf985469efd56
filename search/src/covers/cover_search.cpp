#include "covers/cover_search.hpp"

#include <algorithm>
#include <bit>

namespace frond::detail {

namespace {

constexpr std::size_t wordBits = 64;

template <class Visit>
void forEachBit(std::size_t index, std::uint64_t word, Visit visit) {
    for (; word != 0; word &= word - 1)
        visit(static_cast<std::uint32_t>(index * wordBits + std::countr_zero(word)));
}

} // namespace

bool CoverSearch::suits(const ExactCover& cover) {
    constexpr std::size_t mostBits = 200'000'000;
    constexpr std::size_t leastMeanSize = 4;
    std::size_t entries = 0;
    for (const ExactCover::Option& option : cover.options)
        entries += option.items.size();
    return entries > leastMeanSize * cover.options.size() &&
           std::ranges::count(cover.isNeeded, true) > 0 &&
           cover.isNeeded.size() * cover.options.size() <= mostBits;
}

CoverSearch::CoverSearch(ExactCover cover, Random& random)
    : cover_(std::move(cover)), counts_(cover_.isNeeded.size()), isCovered_(counts_.size()) {
    random.shuffle(cover_.options);
    std::ranges::stable_sort(cover_.options, {},
                             [](const ExactCover::Option& option) { return option.items.size(); });
    Bits all((cover_.options.size() + wordBits - 1) / wordBits);
    optionsOf_.assign(counts_.size(), all);
    for (std::size_t option = 0; option < cover_.options.size(); ++option) {
        const std::uint64_t bit = std::uint64_t{1} << option % wordBits;
        all[option / wordBits] |= bit;
        for (const std::uint32_t item : cover_.options[option].items)
            optionsOf_[item][option / wordBits] |= bit;
    }
    path_.push_back({std::move(all)});
    chooseItem();
}

CoverSearch::End CoverSearch::advance(Work allowance) {
    for (const Work start = work(); work() - start < allowance && !path_.empty();) {
        markChoice(false);
        if (path_.back().untried.empty()) {
            path_.pop_back();
            continue;
        }
        if (descend() && !chooseItem())
            return End::Found;
    }
    return path_.empty() ? End::Exhausted : End::Unfinished;
}

bool CoverSearch::descend() {
    Level& level = path_.back();
    level.chosen = level.untried.back();
    level.untried.pop_back();
    markChoice(true);
    Bits possible = level.possible;
    for (const std::uint32_t item : cover_.options[level.chosen].items) {
        std::ranges::transform(possible, optionsOf_[item], possible.begin(),
                               [](auto left, auto taken) { return left & ~taken; });
        steps_ += possible.size() / 2;
    }
    for (const std::uint32_t item : level.scarce)
        if (!isCovered_[item] && !hasOption(item, possible))
            return false;
    path_.push_back({std::move(possible)});
    return true;
}

bool CoverSearch::hasOption(std::uint32_t item, const Bits& possible) {
    for (std::size_t index = 0; index < possible.size(); ++index, ++steps_)
        if ((possible[index] & optionsOf_[item][index]) != 0)
            return true;
    return false;
}

void CoverSearch::markChoice(bool isCovered) {
    if (const std::uint32_t chosen = path_.back().chosen; chosen != none)
        for (const std::uint32_t item : cover_.options[chosen].items)
            isCovered_[item] = isCovered;
}

bool CoverSearch::chooseItem() {
    Level& level = path_.back();
    std::ranges::fill(counts_, 0);
    for (std::size_t index = 0; index < level.possible.size(); ++index)
        forEachBit(index, level.possible[index], [&](std::uint32_t option) {
            for (const std::uint32_t item : cover_.options[option].items)
                ++counts_[item];
            steps_ += cover_.options[option].items.size();
        });
    steps_ += 2 * (counts_.size() + level.possible.size());

    for (std::uint32_t item = 0; item < counts_.size(); ++item)
        if (cover_.isNeeded[item] && !isCovered_[item])
            level.scarce.push_back(item);
    if (level.scarce.empty())
        return false;
    constexpr std::ptrdiff_t mostScarce = 16;
    const auto end = level.scarce.begin() + std::min(mostScarce, std::ssize(level.scarce));
    std::ranges::partial_sort(level.scarce, end, {},
                              [&](std::uint32_t item) { return std::pair(counts_[item], item); });
    level.scarce.erase(end, level.scarce.end());
    const std::uint32_t scarcest = level.scarce.front();
    for (std::size_t index = 0; index < level.possible.size(); ++index)
        forEachBit(index, level.possible[index] & optionsOf_[scarcest][index],
                   [&](std::uint32_t option) { level.untried.push_back(option); });
    return true;
}

Facts CoverSearch::facts() const {
    Facts facts;
    for (const Level& level : path_)
        if (level.chosen != none)
            std::ranges::copy(cover_.options[level.chosen].facts, std::back_inserter(facts));
    return facts;
}

Work CoverSearch::work() const {
    constexpr std::uint64_t stepsPerWork = 200;
    return steps_ / stepsPerWork;
}

} // namespace frond::detail
