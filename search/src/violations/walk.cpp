#include "violations/walk.hpp"

#include <cmath>
#include <utility>

namespace frond::detail {

Walk::Walk(Rows rows, std::vector<Entry> aim, const Store& store, Random& random)
    : rows_(std::move(rows)), store_(&store), random_(&random), uses_(rows_.columns.size()),
      firstValue_(store.varCount(), none), values_(store.varCount()),
      restsUntil_(store.varCount()) {
    rows_.rows.push_back({std::move(aim)});
    for (const Row& row : rows_.rows) {
        double largest = 1;
        for (const auto [column, whole] : row.entries) {
            const auto coefficient = static_cast<double>(whole);
            uses_[column].push_back({static_cast<std::uint32_t>(lines_.size()), coefficient});
            largest = std::max(largest, std::abs(coefficient));
        }
        Line& line = lines_.emplace_back();
        line.least = row.lower ? -static_cast<double>(row.lower->limit) : -HUGE_VAL;
        line.most = row.upper ? static_cast<double>(row.upper->limit) : HUGE_VAL;
        line.scale = 1 / largest;
        // All values are 0 so far.
        for (const auto [column, whole] : row.entries)
            line.activity += rows_.columns[column].value == 0 ? static_cast<double>(whole) : 0;
        file(static_cast<std::uint32_t>(lines_.size() - 1));
    }
    for (ColumnId column = 0; column < rows_.columns.size(); ++column) {
        const auto [var, value] = rows_.columns[column];
        if (value && firstValue_[var] == none)
            firstValue_[var] = column;
        if (!uses_[column].empty() && (vars_.empty() || vars_.back() != var))
            vars_.push_back(var);
    }
    for (VarId var = 0; var < values_.size(); ++var)
        make({var, std::clamp<Value>(0, store.min(View::of(var)), store.max(View::of(var)))});
    scatter();
}

void Walk::scatter() {
    constexpr Value widest = 1'000;
    for (const VarId var : vars_) {
        const View x = View::of(var);
        if (const Value width = store_->max(x) - store_->min(x); width < widest)
            make({var, store_->after(x, store_->min(x) - 1 + Value(random_->below(width + 1)))});
    }
    fewestBroken_ = broken_.size();
}

void Walk::moveTo(const std::vector<Value>& values) {
    for (const VarId var : vars_)
        if (var < values.size() && values[var] != values_[var])
            make({var, values[var]});
}

void Walk::lowerAim() {
    lines_.back().most = lines_.back().activity - 1;
    file(static_cast<std::uint32_t>(lines_.size() - 1));
}

Facts Walk::factsOf(const std::vector<Value>& values) const {
    Facts facts;
    for (const VarId var : vars_)
        facts.push_back(store_->normal(equal(View::of(var), values[var])));
    return facts;
}

Work Walk::advance(Work allowance) {
    constexpr std::uint64_t visitsPerWork = 12;
    while (!broken_.empty() && visits_ / visitsPerWork < allowance) {
        step();
        fewestBroken_ = std::min(fewestBroken_, broken_.size());
    }
    return std::exchange(visits_, 0) / visitsPerWork;
}

void Walk::step() {
    constexpr std::size_t mostMoves = 24;
    constexpr std::size_t mostEntries = 1'000;
    const std::uint32_t row = broken_[random_->below(broken_.size())];
    const std::vector<Entry>& entries = rows_.rows[row].entries;
    const double excess = lines_[row].excessAt(lines_[row].activity);
    moves_.clear();
    std::size_t next = entries.empty() ? 0 : random_->below(entries.size());
    for (std::size_t left = std::min(entries.size(), mostEntries);
         left > 0 && moves_.size() < mostMoves; --left, ++visits_)
        offerMoves(entries[next++ % entries.size()], excess);

    std::optional<Move> best;
    double bestGain = -1e-9;
    for (const Move move : moves_)
        if (const double gain = gainOf(move); gain > bestGain)
            std::tie(best, bestGain) = std::pair(move, gain);
    visits_ += 8;
    ++steps_;
    if (best) {
        make(*best);
        restsUntil_[best->var] = steps_ + 2 + random_->below(2);
        return;
    }
    raiseWeight(lines_[row]);
    if (constexpr double noise = 0.02; !moves_.empty() && random_->fraction() < noise)
        make(moves_[random_->below(moves_.size())]);
}

void Walk::offerMoves(Entry entry, double excess) {
    const auto [var, value] = rows_.columns[entry.column];
    const double wanted = -excess / static_cast<double>(entry.coefficient);
    if (!value) {
        const double far = std::clamp<double>(wanted, -2.0 * maxValue, 2.0 * maxValue);
        offer(var, values_[var] + static_cast<Value>(far > 0 ? std::ceil(far) : std::floor(far)));
    } else if (wanted > 0) {
        offer(var, *value);
    } else if (values_[var] == *value) {
        // Some others, from a random one on.
        constexpr Value mostValues = 12;
        const View x = View::of(var);
        const Value count = store_->max(x) - store_->min(x) + 1;
        const auto first = static_cast<Value>(random_->below(count));
        for (Value i = 0; i < std::min(count, mostValues); ++i)
            offer(var, store_->min(x) + (first + i) % count);
    }
}

void Walk::offer(VarId var, Value wanted) {
    const View x = View::of(var);
    const Value value = store_->after(x, std::clamp(wanted, store_->min(x), store_->max(x)) - 1);
    if (value != values_[var] && restsUntil_[var] <= steps_)
        moves_.push_back({var, value});
}

ColumnId Walk::columnOf(VarId var, Value value) const {
    const ColumnId first = firstValue_[var];
    if (first == none)
        return none;
    const Value offset = value - rows_.columns[first].value.value_or(0);
    const bool isThere = offset >= 0 && offset < Value(rows_.columns.size() - first) &&
                         rows_.columns[first + offset].var == var &&
                         rows_.columns[first + offset].value == value;
    return isThere ? first + static_cast<ColumnId>(offset) : none;
}

void Walk::addChange(ColumnId column, double amount) {
    if (column == none)
        return;
    for (const auto [row, coefficient] : uses_[column]) {
        lines_[row].change += amount * coefficient;
        touched_.push_back(row);
    }
}

void Walk::spread(Move move) {
    const auto [var, value] = move;
    touched_.clear();
    addChange(rows_.columnOf[var], static_cast<double>(value - values_[var]));
    addChange(columnOf(var, values_[var]), -1);
    addChange(columnOf(var, value), 1);
    visits_ += 4 + touched_.size();
}

// To be broken at all costs half as much as a step of the largest term.
inline double Walk::Line::costAt(double at) const {
    const double excess = std::abs(excessAt(at));
    return excess > 0 ? weight * (0.5 + excess * scale) : 0;
}

double Walk::gainOf(Move move) {
    spread(move);
    double gain = 0;
    for (const std::uint32_t row : touched_) {
        Line& line = lines_[row];
        gain +=
            line.costAt(line.activity) - line.costAt(line.activity + std::exchange(line.change, 0));
    }
    return gain;
}

void Walk::make(Move move) {
    spread(move);
    values_[move.var] = move.value;
    for (const std::uint32_t row : touched_) {
        lines_[row].activity += std::exchange(lines_[row].change, 0);
        file(row);
    }
}

void Walk::file(std::uint32_t row) {
    Line& line = lines_[row];
    const bool isBroken = line.excessAt(line.activity) != 0;
    if (isBroken == (line.place != none))
        return;
    if (isBroken) {
        line.place = static_cast<std::uint32_t>(broken_.size());
        return broken_.push_back(row);
    }
    broken_[line.place] = broken_.back();
    lines_[broken_.back()].place = line.place;
    broken_.pop_back();
    line.place = none;
}

// Old weights fade, or they would come to hide where the trouble is now.
void Walk::raiseWeight(Line& line) {
    constexpr double kept = 0.7;
    constexpr std::size_t linesPerRaise = 16;
    line.weight += 0.5;
    if (++raises_ % (1 + lines_.size() / linesPerRaise) != 0)
        return;
    for (Line& each : lines_)
        each.weight = 1 + kept * (each.weight - 1);
    visits_ += lines_.size() / 2;
}

} // namespace frond::detail
