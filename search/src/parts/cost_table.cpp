#include "parts/cost_table.hpp"

#include <limits>
#include <span>

namespace frond::detail {

namespace {

template <class Cell>
Cost widened(Cell cell) {
    return cell == std::numeric_limits<Cell>::max() ? forbidden : cell;
}

template <class Cell>
std::vector<Cell> narrowed(const std::vector<Cost>& costs) {
    std::vector<Cell> cells(costs.size());
    std::transform(costs.begin(), costs.end(), cells.begin(), [](Cost cost) {
        return static_cast<Cell>(std::min<Cost>(cost, std::numeric_limits<Cell>::max()));
    });
    return cells;
}

/// How far a step of `var` moves in a table; 0 if it is not in the scope.
std::size_t strideOf(VarId var, const std::vector<VarId>& scope, const Sizes& sizes) {
    std::size_t stride = 1;
    for (auto each = scope.rbegin(); each != scope.rend(); stride *= sizes[*each++])
        if (*each == var)
            return stride;
    return 0;
}

/// For each tuple of `vars`, its share of a cell's position in a table.
std::vector<std::size_t> offsetsOf(std::span<const VarId> vars, const std::vector<VarId>& scope,
                                   const Sizes& sizes) {
    std::vector<std::size_t> offsets{0};
    for (auto var = vars.rbegin(); var != vars.rend(); ++var) {
        const std::size_t stride = strideOf(*var, scope, sizes);
        const std::size_t period = offsets.size();
        offsets.resize(period * sizes[*var]);
        for (std::size_t i = period; i < offsets.size(); ++i)
            offsets[i] = offsets[i - period] + stride;
    }
    return offsets;
}

/// A table as `minimizeOver` walks it: block by block, and cell by cell within a block.
struct Walk {
    std::vector<Cost> costs;
    std::size_t stride;
    std::vector<std::size_t> blocks;
    std::vector<std::size_t> cells;

    [[nodiscard]] bool isConstantInBlock() const { return cells.back() == 0; }
};

template <Join join>
void minimizeBlock(const std::vector<Walk>& walks, std::size_t block, std::size_t value,
                   std::vector<Cost>& scratch, std::span<Cost> least) {
    const auto start = [&](const Walk& walk) {
        return &walk.costs[walk.blocks[block] + value * walk.stride];
    };
    Cost common = 0;
    for (const Walk& walk : walks)
        if (walk.isConstantInBlock())
            common = joined(join, common, *start(walk));
    if (common == forbidden)
        return;
    scratch.assign(least.size(), common);
    for (const Walk& walk : walks)
        if (const Cost* costs = start(walk); !walk.isConstantInBlock())
            for (std::size_t i = 0; i < least.size(); ++i)
                scratch[i] = joined(join, scratch[i], costs[walk.cells[i]]);
    for (std::size_t i = 0; i < least.size(); ++i)
        least[i] = std::min(least[i], scratch[i]);
}

} // namespace

PackedCosts::PackedCosts(const std::vector<Cost>& costs) {
    Cost largest = 0;
    for (const Cost cost : costs)
        largest = std::max(largest, cost == forbidden ? 0 : cost);
    if (largest < std::numeric_limits<std::uint8_t>::max())
        cells_ = narrowed<std::uint8_t>(costs);
    else if (largest < std::numeric_limits<std::uint16_t>::max())
        cells_ = narrowed<std::uint16_t>(costs);
    else
        cells_ = costs;
}

std::size_t PackedCosts::bytes() const {
    return std::visit([](const auto& cells) { return std::span(cells).size_bytes(); }, cells_);
}

Cost PackedCosts::operator[](std::size_t cell) const {
    return std::visit([&](const auto& cells) { return widened(cells[cell]); }, cells_);
}

std::vector<Cost> PackedCosts::unpacked() const {
    const auto unpack = [](const auto& cells) {
        std::vector<Cost> costs(cells.size());
        std::transform(cells.begin(), cells.end(), costs.begin(),
                       [](auto cell) { return widened(cell); });
        return costs;
    };
    return std::visit(unpack, cells_);
}

std::size_t cellCount(const std::vector<VarId>& scope, const Sizes& sizes) {
    std::size_t count = 1;
    for (const VarId var : scope)
        count = std::min<std::size_t>(count * sizes[var], vastSize);
    return count;
}

std::size_t cellOf(const std::vector<VarId>& scope, const Sizes& sizes, const Choices& choices) {
    std::size_t cell = 0;
    for (const VarId var : scope)
        cell = cell * sizes[var] + choices[var];
    return cell;
}

std::vector<Cost> minimizeOver(VarId var, const std::vector<const DenseTable*>& tables,
                               const std::vector<VarId>& rest, const Sizes& sizes, Join join) {
    // The last variables span a block. With about as many blocks as cells in one, the offsets of
    // both take little room and time.
    const std::size_t cells = cellCount(rest, sizes);
    std::size_t split = rest.size();
    std::size_t blockSize = 1;
    while (blockSize * blockSize < cells)
        blockSize *= sizes[rest[--split]];
    std::vector<Walk> walks;
    walks.reserve(tables.size());
    for (const DenseTable* table : tables)
        walks.push_back({table->costs.unpacked(), strideOf(var, table->scope, sizes),
                         offsetsOf(std::span(rest).first(split), table->scope, sizes),
                         offsetsOf(std::span(rest).subspan(split), table->scope, sizes)});

    const auto minimize = join == Join::Sum ? minimizeBlock<Join::Sum> : minimizeBlock<Join::Worst>;
    std::vector<Cost> least(cells, forbidden);
    std::vector<Cost> scratch;
    for (std::size_t block = 0; block < cells / blockSize; ++block)
        for (std::size_t value = 0; value < sizes[var]; ++value)
            minimize(walks, block, value, scratch,
                     std::span(least).subspan(block * blockSize, blockSize));
    return least;
}

} // namespace frond::detail
