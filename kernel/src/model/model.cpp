#include "checking/checker.hpp"
#include "checking/tracer.hpp"
#include "limits.hpp"
#include "model/model_state.hpp"

namespace frond {

using namespace detail;

namespace {

std::string quoted(const ModelState& state, Owner owner) {
    return std::string("\"").append(state.engine.postings().describe(owner)).append("\"");
}

Owner retractable(const ModelState& state, const ConstraintId& id) {
    const Owner owner = state.owner(id);
    if (owner == permanentOwner)
        throw Error("a permanent constraint cannot be retracted, reinstated or erased");
    return owner;
}

void setObjective(const Model& model, const LinearExpr& expression, bool maximize) {
    const Exclusive state(model);
    for (const LinearExpr::Term& term : expression.terms())
        std::ignore = state->view(term.variable);
    state->objective = Objective{expression, maximize};
}

} // namespace

Model::Model() : state_(std::make_shared<ModelState>()) {
    checkExplanations(FROND_CHECKED != 0);
}

Model::Model(Model&& other) noexcept = default;
Model& Model::operator=(Model&& other) noexcept = default;
Model::~Model() = default;

IntVar Model::intVar(Value min, Value max, std::string name) {
    return intVarIn({{min, max}}, std::move(name));
}

IntVar Model::intVar(const std::vector<Value>& values, std::string name) {
    return intVarIn(setOfValues(values), std::move(name));
}

IntVar Model::intVar(std::initializer_list<Value> values, std::string name) {
    return intVar(std::vector<Value>(values), std::move(name));
}

IntVar Model::intVarIn(const std::vector<Interval>& intervals, std::string name) {
    const Exclusive state(*this);
    const IntervalSet domain = unite(intervals);
    const auto refuse = [&](const char* fault) {
        throw Error("the domain of " + (name.empty() ? "a new variable" : name) + fault);
    };
    if (domain.empty())
        refuse(" is empty");
    if (domain.front().min < -maxValue || domain.back().max > maxValue)
        refuse(" does not lie within -2^60..2^60");
    return state->handle(state->engine.declare(domain, std::move(name)));
}

BoolVar Model::boolVar(std::string name) {
    return BoolVar(intVar(0, 1, std::move(name)));
}

IntVar Model::enumVar(const std::vector<std::string>& valueNames, std::string name) {
    std::map<Value, std::string> names;
    for (const std::string& each : valueNames)
        names.emplace(std::ssize(names), each);
    IntVar variable = intVar(0, std::ssize(names) - 1, std::move(name));
    nameValues({variable}, names);
    return variable;
}

void Model::nameValues(const std::vector<IntVar>& variables,
                       const std::map<Value, std::string>& names) {
    const Exclusive state(*this);
    for (const IntVar& variable : variables)
        std::ignore = state->view(variable);
    for (const IntVar& variable : variables)
        state->engine.variables().nameValues(state->view(variable).var(), names);
}

ConstraintId Model::post(const Constraint& constraint, std::string label) {
    return postIndirect(constraint, {}, std::move(label));
}

ConstraintId Model::postPermanent(const Constraint& constraint, std::string label) {
    const Exclusive state(*this);
    const std::uint32_t serial = state->engine.postings().nextSerial();
    const Parts parts = state->build(definitionOf(constraint), permanentOwner);
    state->engine.connect(parts);
    state->engine.postings().addPermanent(parts);
    if (constexpr std::size_t mostKept = 1000;
        state->permanents && state->permanents->size() < mostKept)
        state->permanents->push_back(Access::definition(constraint));
    else
        state->permanents.reset();
    if (!label.empty())
        state->permanentLabels.emplace(serial, std::move(label));
    return Access::makeId(state->anchor, permanentOwner, serial);
}

ConstraintId Model::postIndirect(const Constraint& constraint,
                                 const std::vector<ConstraintId>& premises, std::string label) {
    const Exclusive state(*this);
    Postings& postings = state->engine.postings();
    std::vector<Owner> owners;
    for (const ConstraintId& id : premises) {
        const Owner premise = state->owner(id);
        if (!postings.isPosted(premise))
            throw Error("the premise " + quoted(*state, premise) + " is not posted");
        if (premise != permanentOwner)
            owners.push_back(premise);
    }
    const Owner owner = state->post(Access::definition(constraint));
    Posting& posting = postings[owner];
    posting.label = std::move(label);
    for (const Owner premise : owners)
        postings.addPremise(owner, premise);
    return Access::makeId(state->anchor, owner, posting.serial);
}

void Model::retract(const ConstraintId& id) {
    const Exclusive state(*this);
    const Owner owner = retractable(*state, id);
    if (!state->engine.postings().isPosted(owner))
        throw Error(quoted(*state, owner) + " is already retracted");
    state->engine.retract(owner);
}

void Model::reinstate(const ConstraintId& id) {
    const Exclusive state(*this);
    const Owner owner = retractable(*state, id);
    const Postings& postings = state->engine.postings();
    if (postings.isPosted(owner))
        throw Error(quoted(*state, owner) + " is already posted");
    for (const Posting::Ref premise : postings.lineageOf(owner).premises)
        if (!postings.isCurrent(premise) || !postings.isPosted(premise.owner))
            throw Error(quoted(*state, owner) + " was posted under a constraint that is gone");
    state->engine.reinstate(owner);
}

void Model::erase(const ConstraintId& id) {
    const Exclusive state(*this);
    const Owner owner = retractable(*state, id);
    if (state->engine.postings().isPosted(owner))
        state->engine.retract(owner);
    state->engine.erase(owner);
}

bool Model::propagate() {
    return Exclusive(*this)->engine.propagateAtRest() == Outcome::Fixpoint;
}

Propagation Model::propagate(const PropagateOptions& options) {
    const Limits limits(options.timeLimit, options.stopToken);
    const Outcome outcome =
        Exclusive(*this)->engine.propagateAtRest([&] { return limits.reached(); });
    return outcome == Outcome::Fixpoint   ? Propagation::Fixpoint
           : outcome == Outcome::Conflict ? Propagation::Contradiction
                                          : Propagation::Stopped;
}

void Model::minimize(const LinearExpr& expression) {
    setObjective(*this, expression, false);
}

void Model::maximize(const LinearExpr& expression) {
    setObjective(*this, expression, true);
}

void Model::clearObjective() {
    Exclusive(*this)->objective.reset();
}

const std::optional<Objective>& Model::objective() const {
    return Access::state(*this).objective;
}

std::vector<IntVar> Model::variables() const {
    const ModelState& state = Access::state(*this);
    std::vector<IntVar> all;
    for (const VarId var : state.engine.variables().declared())
        all.push_back(state.handle(var));
    return all;
}

std::vector<ConstraintId> Model::constraints() const {
    const ModelState& state = Access::state(*this);
    return state.handles(state.engine.postings().posted());
}

bool Model::isPosted(const ConstraintId& id) const {
    const ModelState& state = Access::state(*this);
    return state.engine.postings().isPosted(state.owner(id));
}

std::string Model::label(const ConstraintId& id) const {
    const ModelState& state = Access::state(*this);
    if (const Owner owner = state.owner(id); owner != permanentOwner)
        return state.engine.postings()[owner].label;
    const auto entry = state.permanentLabels.find(Access::serial(id));
    return entry != state.permanentLabels.end() ? entry->second : std::string();
}

Constraint Model::constraint(const ConstraintId& id) const {
    const ModelState& state = Access::state(*this);
    const Owner owner = state.owner(id);
    if (owner == permanentOwner)
        throw Error("the text of a permanent constraint is not kept");
    return Access::makeConstraint(state.engine.postings()[owner].definition);
}

void Model::traceTo(std::shared_ptr<spdlog::logger> logger) {
    const Exclusive state(*this);
    state->engine.setTrace(logger ? std::make_unique<Tracer>(state->engine, std::move(logger))
                                  : nullptr);
}

void Model::traceTo(std::ostream& out) {
    traceTo(Tracer::loggerFor(out));
}

void Model::checkExplanations(bool on) {
    const Exclusive state(*this);
    state->engine.setInspector(on ? std::make_unique<Checker>(state->engine) : nullptr);
}

} // namespace frond
