#include "parts/component_search.hpp"

#include "loop/result_access.hpp"

#include <unordered_set>

namespace frond::detail {

namespace {

/// While it lasts, the model ranks solutions by the prices of one component alone.
class Focus {
public:
    Focus(ModelState& state, const Component& component, const Network& network)
        : state_(&state), whole_(state.objective) {
        for (const FactorId id : component.factors)
            if (const Factor& factor = network.factors()[id]; factor.hasPrice())
                priced_.insert(factor.id);
        if (whole_) {
            own_ = Objective{{}, whole_->maximize};
            for (const auto& [coefficient, variable] : whole_->expression.terms())
                if (priced_.contains(state.view(variable).var()))
                    own_->expression += coefficient * variable;
        }
        set(true);
    }
    Focus(const Focus&) = delete;
    Focus& operator=(const Focus&) = delete;
    ~Focus() { set(false); }

    void set(bool isOn) {
        state_->objective = isOn ? own_ : whole_;
        const std::function isOwn = [this](const Soft& soft) {
            return priced_.contains(soft.grade.var());
        };
        softsOf(*state_).focusOn(isOn ? isOwn : nullptr);
    }

private:
    ModelState* state_;
    std::optional<Objective> whole_;
    std::optional<Objective> own_;
    /// Grades, and variables of the objective.
    std::unordered_set<VarId> priced_;
};

} // namespace

std::vector<std::pair<VarId, Value>> valuesOf(const Component& component, const Network& network,
                                              const std::vector<Value>& values) {
    std::vector<std::pair<VarId, Value>> own;
    own.reserve(component.vars.size());
    for (const VarId var : component.vars)
        own.emplace_back(var, values[var]);
    for (const FactorId id : component.factors)
        if (const Factor& factor = network.factors()[id]; factor.kind == Factor::Kind::Table)
            own.emplace_back(factor.id, values[factor.id]);
    return own;
}

ComponentSearch::ComponentSearch(const Component& component, Assembly& assembly,
                                 const SolveWhole& solveWhole)
    : component_(&component), assembly_(&assembly), solveWhole_(&solveWhole),
      network_(&assembly.state().decomposition->network()),
      buckets_(&assembly.state().decomposition->buckets()) {}

bool ComponentSearch::takeTurn(unsigned round, bool isAlone) {
    const std::uint64_t length = std::uint64_t{1} << std::min(round, 30U);
    constexpr std::uint64_t firstConflicts = 2000;
    if (!component_->suitsTableSearch)
        return searchWhole(isAlone ? std::nullopt : std::optional(firstConflicts * length));
    // A conflict takes time in proportion to the number of prices.
    constexpr std::uint64_t firstWork = 200'000'000;
    const std::uint64_t conflicts =
        std::clamp<std::uint64_t>(100'000 / component_->prices, 20, firstConflicts);
    return searchTables(firstWork * length) || searchWhole(conflicts * length);
}

bool ComponentSearch::searchTables(std::uint64_t work) {
    if (!tables_) {
        std::vector<const DenseTable*> tables;
        for (const VarId var : component_->core)
            for (const DenseTable* table : buckets_->tablesIn(var))
                tables.push_back(table);
        tables_ =
            std::make_unique<TableSearch>(PairNetwork(component_->core, tables, network_->sizes()));
    }
    Choices present;
    for (const VarId var : component_->core)
        present.push_back(network_->indexOf(var, assembly_->values()[var]));
    tables_->offer(present);
    if (!tables_->canRun())
        return false;
    const std::uint64_t end = tables_->work() + work;
    const auto shouldPause = [&] { return tables_->work() >= end || assembly_->mustStop(); };
    // Around the present core there may be better values already.
    auto halt = TableSearch::Halt::Improved;
    while (halt == TableSearch::Halt::Improved) {
        if (assembly_->mustStop())
            return false;
        offerBestOfTables();
        halt = tables_->run(assembly_->stats(), shouldPause);
    }
    return halt == TableSearch::Halt::Exhausted;
}

void ComponentSearch::offerBestOfTables() {
    for (std::size_t i = 0; i < component_->core.size(); ++i)
        buckets_->suggest(component_->core[i], tables_->best()[i]);
    buckets_->choose();
    std::vector<Value> values = assembly_->values();
    for (const VarId var : component_->vars)
        values[var] = network_->valueAt(var, buckets_->choices()[var]);
    network_->fillGrades(values);
    offer(values);
}

bool ComponentSearch::searchWhole(std::optional<std::uint64_t> conflicts) {
    if (assembly_->mustStop())
        return false;
    ModelState& state = assembly_->state();
    Focus focus(state, *component_, *network_);
    std::stop_source stop;
    const std::stop_callback forward(assembly_->limits().stopToken(), [&] { stop.request_stop(); });
    SolveOptions options = assembly_->options();
    options.strategy = Strategy::Learning;
    options.timeLimit = assembly_->limits().timeLeft();
    options.stopToken = stop.get_token();
    options.conflictLimit = assembly_->conflictsLeft(conflicts);
    options.seed += assembly_->stats().conflicts;
    options.solutionLimit = {};
    options.sufficientCost = {};
    options.onBound = {};
    options.hint.clear();
    options.reuseSolution = true;
    options.onSolution = [&](const Result& solution) {
        if (stop.stop_requested())
            return;
        focus.set(false); // The user's callback may read the model.
        offer(ResultAccess::values(solution));
        focus.set(true);
        if (assembly_->mustStop())
            stop.request_stop();
    };
    const Result result = (*solveWhole_)(Baseline(state, assembly_->best()), options);
    addCounts(assembly_->stats(), result.stats());
    return result.status() == Status::Optimal &&
           network_->billOf(component_->factors, assembly_->values()) <=
               network_->billOf(component_->factors, ResultAccess::values(result));
}

void ComponentSearch::offer(const std::vector<Value>& values) {
    if (network_->billOf(component_->factors, values) >=
        network_->billOf(component_->factors, assembly_->values()))
        return;
    for (const auto& [var, value] : valuesOf(*component_, *network_, values))
        assembly_->values()[var] = value;
    assembly_->report();
}

} // namespace frond::detail
