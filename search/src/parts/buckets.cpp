#include "parts/buckets.hpp"

#include "parts/elimination_order.hpp"

namespace frond::detail {

Buckets::Buckets(Network& network, std::size_t mostCells)
    : network_(&network), mostCells_(mostCells), buckets_(network.sizes().size()),
      choices_(buckets_.size()) {
    std::int64_t last = 0;
    for (const VarId var : eliminationOrder(network, mostCells))
        buckets_[var].position = ++last;
    for (VarId var = 0; var < buckets_.size(); ++var) {
        Bucket& bucket = buckets_[var];
        if (bucket.position != 0)
            continue;
        bucket.isCore = network.isUsed(var);
        bucket.position = bucket.isCore ? ++last : --firstPosition_;
        hasCore_ = hasCore_ || bucket.isCore;
    }
    for (FactorId id = 0; id < network.factors().size(); ++id)
        if (network.factors()[id].stamp != 0)
            place(id);
}

VarId Buckets::earliestOf(const std::vector<VarId>& scope) const {
    const auto earliest = std::min_element(scope.begin(), scope.end(), [&](VarId a, VarId b) {
        return buckets_[a].position < buckets_[b].position;
    });
    return earliest == scope.end() ? View().var() : *earliest;
}

bool Buckets::place(FactorId id) {
    const Factor& factor = network_->factors()[id];
    const VarId home = earliestOf(factor.table.scope);
    homes_.resize(network_->factors().size());
    homes_[id] = home;
    buckets_[home].factors.push_back(id);
    enqueue(stale_, home);
    return !factor.isOpaque || isCore(home);
}

bool Buckets::follow(const Network::Update& update) {
    while (buckets_.size() < network_->sizes().size())
        buckets_.emplace_back().position = --firstPosition_;
    choices_.resize(buckets_.size());
    for (const FactorId id : update.removed) {
        if (isCore(homes_[id]))
            return false;
        std::erase(buckets_[homes_[id]].factors, id);
        enqueue(stale_, homes_[id]);
    }
    for (const FactorId id : update.added)
        for (const VarId var : network_->factors()[id].table.scope)
            if (choices_[var] >= network_->sizes()[var]) // The id was another hidden variable's.
                choices_[var] = 0;
    return std::all_of(update.added.begin(), update.added.end(),
                       [&](FactorId id) { return place(id); });
}

std::vector<const DenseTable*> Buckets::tablesIn(VarId var) {
    std::vector<const DenseTable*> tables;
    for (const FactorId id : buckets_[var].factors)
        tables.push_back(&network_->tableOf(id));
    for (const VarId child : buckets_[var].children)
        tables.push_back(&buckets_[child].result);
    return tables;
}

Buckets::Progress Buckets::eliminate(const Limits& limits,
                                     const std::function<bool()>& beforeLongWork) {
    constexpr std::size_t mostBytes = std::size_t{256} << 20;
    constexpr std::size_t longWork = std::size_t{1} << 24;
    const Sizes& sizes = network_->sizes();
    for (std::size_t work = 0; !stale_.empty(); stale_.erase(stale_.begin())) {
        const VarId var = stale_.begin()->second;
        if (isCore(var))
            continue;
        if (limits.reached())
            return Progress::Stopped;
        const std::vector<const DenseTable*> tables = tablesIn(var);
        std::vector<VarId> rest;
        for (const DenseTable* table : tables)
            rest.insert(rest.end(), table->scope.begin(), table->scope.end());
        std::sort(rest.begin(), rest.end());
        rest.erase(std::unique(rest.begin(), rest.end()), rest.end());
        const std::size_t cells = cellCount(rest, sizes);
        if (cells > mostCells_)
            return Progress::TooWide;
        if (work < longWork && (work += cells) >= longWork && !beforeLongWork())
            return Progress::Stopped;
        std::erase(rest, var);
        setResult(var, rest,
                  tables.empty() ? std::vector<Cost>{0}
                                 : minimizeOver(var, tables, rest, sizes, network_->join()));
        if (bytes_ > mostBytes)
            return Progress::OutOfMemory;
    }
    return Progress::Done;
}

void Buckets::setResult(VarId var, std::vector<VarId> scope, std::vector<Cost> costs) {
    enqueue(unchosen_, var);
    const Cost least = *std::min_element(costs.begin(), costs.end());
    if (least == forbidden)
        impossible_.insert(var);
    else
        impossible_.erase(var);
    if (network_->join() == Join::Sum)
        for (Cost& cost : costs)
            cost -= cost == forbidden ? 0 : least;

    Bucket& bucket = buckets_[var];
    DenseTable result{std::move(scope), PackedCosts(costs)};
    if (result == bucket.result)
        return;
    bytes_ = bytes_ + result.costs.bytes() - bucket.result.costs.bytes();
    bucket.result = std::move(result);
    const VarId parent = bucket.result.scope.empty() ? none : earliestOf(bucket.result.scope);
    if (const VarId old = std::exchange(bucket.parent, parent); old != parent) {
        if (old != none) {
            std::erase(buckets_[old].children, var);
            enqueue(stale_, old);
        }
        if (parent != none)
            buckets_[parent].children.push_back(var);
    }
    if (parent != none)
        enqueue(stale_, parent);
}

void Buckets::suggest(VarId var, std::uint32_t index) {
    if (std::exchange(choices_[var], index) != index)
        buckets_[var].changedIn = round_;
    enqueue(unchosen_, var);
}

std::uint32_t Buckets::bestValue(VarId var) {
    const Sizes& sizes = network_->sizes();
    const std::vector<const DenseTable*> tables = tablesIn(var);
    const std::uint32_t before = choices_[var];
    std::pair<Cost, std::uint32_t> best{forbidden, 0};
    for (std::uint32_t value = 0; value < sizes[var] && !tables.empty(); ++value) {
        choices_[var] = value;
        Cost cost = 0;
        for (const DenseTable* table : tables)
            cost =
                joined(network_->join(), cost, table->costs[cellOf(table->scope, sizes, choices_)]);
        if (cost < best.first ||
            (cost == best.first && value == before && !network_->isHidden(var)))
            best = {cost, value};
    }
    choices_[var] = before;
    return best.second;
}

void Buckets::choose() {
    const auto hasChanged = [&](VarId var) { return buckets_[var].changedIn == round_; };
    // A result that names a changed variable lies with that, or with another result that names it.
    while (!unchosen_.empty()) {
        const VarId var = unchosen_.extract(std::prev(unchosen_.end())).value().second;
        if (const std::uint32_t value = isCore(var) ? choices_[var] : bestValue(var);
            std::exchange(choices_[var], value) != value)
            buckets_[var].changedIn = round_;
        for (const VarId child : buckets_[var].children)
            if (const std::vector<VarId>& scope = buckets_[child].result.scope;
                std::any_of(scope.begin(), scope.end(), hasChanged))
                enqueue(unchosen_, child);
    }
    ++round_;
}

} // namespace frond::detail
