#pragma once

// The tables for modelling, solving, questions and files.

#include "record.hpp"

namespace frond::python {

// clang-format off
template <> inline constexpr const char* nameOfEnum<Relation> = "Relation";
template <> inline constexpr const char* nameOfEnum<Propagation> = "Propagation";
template <> inline constexpr const char* nameOfEnum<Consistency> = "Consistency";
template <> inline constexpr const char* nameOfEnum<ZeroLength> = "ZeroLength";
template <> inline constexpr const char* nameOfEnum<Strategy> = "Strategy";
template <> inline constexpr const char* nameOfEnum<Criterion> = "Criterion";
template <> inline constexpr const char* nameOfEnum<Restarts::Kind> = "RestartsKind";
template <> inline constexpr const char* nameOfEnum<Status> = "Status";
template <> inline constexpr const char* nameOfEnum<Effort> = "Effort";
template <> inline constexpr const char* nameOfEnum<Verdict> = "Verdict";
template <> inline constexpr const char* nameOfEnum<Step::Kind> = "StepKind";
template <> inline constexpr const char* nameOfEnum<CitedDeclaration::Kind> = "CitedDeclarationKind";

// Modelling.

template <> inline constexpr auto recordOf<Interval> = Record{"Interval",
    Field{"min", &Interval::min},
    Field{"max", &Interval::max}};
template <> inline constexpr auto recordOf<Objective> = Record{"Objective",
    Field{"expression", &Objective::expression},
    Field{"maximize", &Objective::maximize}};
template <> inline constexpr auto recordOf<PropagateOptions> = Record{nullptr,
    Field{"time_limit", &PropagateOptions::timeLimit},
    Field{"stop_token", &PropagateOptions::stopToken}};
template <> inline constexpr auto recordOf<Task> = Record{"Task",
    Field{"start", &Task::start},
    Field{"duration", &Task::duration},
    Field{"present", &Task::present}};
template <> inline constexpr auto recordOf<Automaton::Transition> = Record{nullptr,
    Field{"from", &Automaton::Transition::from},
    Field{"symbol", &Automaton::Transition::symbol},
    Field{"to", &Automaton::Transition::to}};
template <> inline constexpr auto recordOf<Automaton> = Record{nullptr,
    Field{"start", &Automaton::start},
    Field{"transitions", &Automaton::transitions},
    Field{"accepting", &Automaton::accepting}};
template <> inline constexpr auto recordOf<Importance> = Record{nullptr,
    Field{"weight", &Importance::weight},
    Field{"level", &Importance::level},
    Field{"priority", &Importance::priority}};
template <> inline constexpr auto recordOf<RatedRow> = Record{nullptr,
    Field{"values", &RatedRow::values},
    Field{"rating", &RatedRow::rating}};

// Solving.

template <> inline constexpr auto recordOf<Noise> = Record{"Noise",
    Field{"random_walk", &Noise::randomWalk},
    Field{"restart_after", &Noise::restartAfter}};
template <> inline constexpr auto recordOf<Restarts> = Record{"Restarts",
    Field{"kind", &Restarts::kind},
    Field{"scale", &Restarts::scale},
    Field{"base", &Restarts::base}};
template <> inline constexpr auto recordOf<SearchTurns> = Record{"SearchTurns",
    Field{"neighbourhoods", &SearchTurns::neighbourhoods},
    Field{"cores", &SearchTurns::cores},
    Field{"repair", &SearchTurns::repair},
    Field{"first_after", &SearchTurns::firstAfter},
    Field{"symmetries", &SearchTurns::symmetries}};
template <> inline constexpr auto recordOf<Assignment> = Record{nullptr,
    Field{"variable", &Assignment::variable},
    Field{"value", &Assignment::value}};
template <> inline constexpr auto recordOf<ChangeWeight> = Record{nullptr,
    Field{"variable", &ChangeWeight::variable},
    Field{"weight", &ChangeWeight::weight}};
template <> inline constexpr auto recordOf<SolveOptions> = Record{nullptr,
    Field{"strategy", &SolveOptions::strategy},
    Field{"time_limit", &SolveOptions::timeLimit},
    Field{"seed", &SolveOptions::seed},
    Field{"stop_token", &SolveOptions::stopToken},
    Field{"on_solution", &SolveOptions::onSolution},
    Field{"solution_limit", &SolveOptions::solutionLimit},
    Field{"conflict_limit", &SolveOptions::conflictLimit},
    Field{"threads", &SolveOptions::threads},
    Field{"branching", &SolveOptions::branching},
    Field{"free_search", &SolveOptions::freeSearch},
    Field{"select_constraint", &SolveOptions::selectConstraint},
    Field{"restarts", &SolveOptions::restarts},
    Field{"hint", &SolveOptions::hint},
    Field{"symmetry_breaking", &SolveOptions::symmetryBreaking},
    Field{"distinct_on", &SolveOptions::distinctOn},
    Field{"reuse_solution", &SolveOptions::reuseSolution},
    Field{"prefer_stable", &SolveOptions::preferStable},
    Field{"criterion", &SolveOptions::criterion},
    Field{"sufficient_cost", &SolveOptions::sufficientCost},
    Field{"comparator", &SolveOptions::comparator},
    Field{"choose_region", &SolveOptions::chooseRegion},
    Field{"noise", &SolveOptions::noise},
    Field{"assuming", &SolveOptions::assuming},
    Field{"keep_symmetry_proof", &SolveOptions::keepSymmetryProof},
    Field{"gap_limit", &SolveOptions::gapLimit},
    Field{"on_bound", &SolveOptions::onBound},
    Field{"turns", &SolveOptions::turns},
    Field{"decision_variables", &SolveOptions::decisionVariables},
    Field{"neighbourhood", &SolveOptions::neighbourhood},
    Field{"relaxation_share", &SolveOptions::relaxationShare}};
template <> inline constexpr auto recordOf<Statistics> = Record{"Statistics",
    Field{"decisions", &Statistics::decisions},
    Field{"conflicts", &Statistics::conflicts},
    Field{"retractions", &Statistics::retractions},
    Field{"values_restored", &Statistics::valuesRestored},
    Field{"decisions_kept", &Statistics::decisionsKept},
    Field{"restarts", &Statistics::restarts},
    Field{"solutions", &Statistics::solutions},
    Field{"time", &Statistics::time}};
template <> inline constexpr auto recordOf<Result> = Record{"Result",
    Field{"status", &Result::status},
    Field{"is_exhaustive", &Result::isExhaustive},
    Field{"objective", &Result::objective},
    Field{"bound", &Result::bound},
    Field{"gap", &Result::gap},
    Field{"stats", &Result::stats},
    Field{"failed_assumptions", &Result::failedAssumptions},
    Field{"changed", &Result::changed},
    Field{"given_up", &Result::givenUp},
    Field{"cost", &Result::cost},
    Field{"cost_by_level", &Result::costByLevel},
    Field{"degree", &Result::degree}};

// Questions.

template <> inline constexpr auto recordOf<WhyOptions> = Record{nullptr,
    Field{"effort", &WhyOptions::effort},
    Field{"time_limit", &WhyOptions::timeLimit},
    Field{"stop_token", &WhyOptions::stopToken},
    Field{"steps", &WhyOptions::steps},
    Field{"domains", &WhyOptions::domains},
    Field{"preferred", &WhyOptions::preferred}};
template <> inline constexpr auto recordOf<GivenUpOptions> = Record{nullptr,
    Field{"effort", &GivenUpOptions::effort},
    Field{"time_limit", &GivenUpOptions::timeLimit},
    Field{"stop_token", &GivenUpOptions::stopToken}};
template <> inline constexpr auto recordOf<ConflictOptions> = Record{nullptr,
    Field{"limit", &ConflictOptions::limit},
    Field{"time_limit", &ConflictOptions::timeLimit},
    Field{"stop_token", &ConflictOptions::stopToken}};
template <> inline constexpr auto recordOf<RepairOptions> = Record{nullptr,
    Field{"limit", &RepairOptions::limit},
    Field{"time_limit", &RepairOptions::timeLimit},
    Field{"stop_token", &RepairOptions::stopToken},
    Field{"cost", &RepairOptions::cost},
    Field{"preferred", &RepairOptions::preferred},
    Field{"moves_limits", &RepairOptions::movesLimits}};
template <> inline constexpr auto recordOf<WhatIfOptions> = Record{nullptr,
    Field{"time_limit", &WhatIfOptions::timeLimit},
    Field{"stop_token", &WhatIfOptions::stopToken}};
template <> inline constexpr auto recordOf<ViableOptions> = Record{nullptr,
    Field{"time_limit", &ViableOptions::timeLimit},
    Field{"stop_token", &ViableOptions::stopToken}};
template <> inline constexpr auto recordOf<PageOptions> = Record{nullptr,
    Field{"title", &PageOptions::title},
    Field{"figure", &PageOptions::figure},
    Field{"caption", &PageOptions::caption}};
template <> inline constexpr auto recordOf<Citation> = Record{"Citation",
    Field{"name", &Citation::name},
    Field{"text", &Citation::text},
    Field{"instance", &Citation::instance},
    Field{"file", &Citation::file},
    Field{"line", &Citation::line}};
template <> inline constexpr auto recordOf<CitedDeclaration> = Record{"CitedDeclaration",
    Field{"kind", &CitedDeclaration::kind},
    Field{"citation", &CitedDeclaration::citation},
    Field{"variables", &CitedDeclaration::variables},
    Field{"variable_names", &CitedDeclaration::variableNames}};
template <> inline constexpr auto recordOf<Step::Total> = Record{"Total",
    Field{"constraints", &Step::Total::constraints},
    Field{"relation", &Step::Total::relation},
    Field{"value", &Step::Total::value}};
template <> inline constexpr auto recordOf<Step> = Record{"Step",
    Field{"kind", &Step::kind},
    Field{"fact", &Step::fact},
    Field{"constraints", &Step::constraints},
    Field{"premises", &Step::premises},
    Field{"discharges", &Step::discharges},
    Field{"argument", &Step::argument},
    Field{"totals", &Step::totals}};
template <> inline constexpr auto recordOf<Explanation> = Record{"Explanation",
    Field{"verdict", &Explanation::verdict},
    Field{"summary", &Explanation::summary},
    Field{"constraints", &Explanation::constraints},
    Field{"citations", &Explanation::citations},
    Field{"is_minimal", &Explanation::isMinimal},
    Field{"solution", &Explanation::solution},
    Field{"steps", &Explanation::steps},
    Field{"declarations", &Explanation::declarations},
    Field{"domains", &Explanation::domains},
    Field{"undefined", &Explanation::undefined}};
template <> inline constexpr auto recordOf<Conflicts> = Record{"Conflicts",
    Field{"found", &Conflicts::found},
    Field{"is_exhaustive", &Conflicts::isExhaustive}};
template <> inline constexpr auto recordOf<Repair> = Record{"Repair",
    Field{"constraints", &Repair::constraints},
    Field{"citations", &Repair::citations},
    Field{"cost", &Repair::cost},
    Field{"solution", &Repair::solution}};
template <> inline constexpr auto recordOf<MovedLimit> = Record{"MovedLimit",
    Field{"id", &MovedLimit::id},
    Field{"citation", &MovedLimit::citation},
    Field{"old", &MovedLimit::from},
    Field{"new", &MovedLimit::to}};
template <> inline constexpr auto recordOf<LimitRepair> = Record{"LimitRepair",
    Field{"limits", &LimitRepair::limits},
    Field{"alike", &LimitRepair::alike},
    Field{"is_least", &LimitRepair::isLeast},
    Field{"solution", &LimitRepair::solution}};
template <> inline constexpr auto recordOf<Repairs> = Record{"Repairs",
    Field{"found", &Repairs::found},
    Field{"is_exhaustive", &Repairs::isExhaustive},
    Field{"moves", &Repairs::moves}};
template <> inline constexpr auto recordOf<Loss> = Record{"Loss",
    Field{"variable", &Loss::variable},
    Field{"values", &Loss::values}};
template <> inline constexpr auto recordOf<Impact> = Record{"Impact",
    Field{"losses", &Impact::losses},
    Field{"conflict", &Impact::conflict},
    Field{"is_exhaustive", &Impact::isExhaustive}};
template <> inline constexpr auto recordOf<ViableValues> = Record{"ViableValues",
    Field{"viable", &ViableValues::viable},
    Field{"undecided", &ViableValues::undecided}};

// Files.

template <> inline constexpr auto recordOf<SourceOptions> = Record{nullptr,
    Field{"encoding", &SourceOptions::encoding},
    Field{"max_bytes", &SourceOptions::maxBytes}};
template <> inline constexpr auto recordOf<Source> = Record{nullptr,
    Field{"name", &Source::name},
    Field{"guessed_encoding", &Source::guessedEncoding}};
template <> inline constexpr auto recordOf<DimacsProblem> = Record{nullptr,
    Field{"variables", &DimacsProblem::variables},
    Field{"warnings", &DimacsProblem::warnings}};
template <> inline constexpr auto recordOf<WcspProblem> = Record{nullptr,
    Field{"name", &WcspProblem::name},
    Field{"variables", &WcspProblem::variables},
    Field{"upper_bound", &WcspProblem::upperBound}};
template <> inline constexpr auto recordOf<FlatZincOutput> = Record{"FlatZincOutput",
    Field{"name", &FlatZincOutput::name},
    Field{"index_sets", &FlatZincOutput::indexSets},
    Field{"variables", &FlatZincOutput::variables},
    Field{"is_boolean", &FlatZincOutput::isBoolean},
    Field{"sets", &FlatZincOutput::sets}};
template <> inline constexpr auto recordOf<FlatZincProblem> = Record{nullptr,
    Field{"outputs", &FlatZincProblem::outputs},
    Field{"unbounded", &FlatZincProblem::unbounded},
    Field{"warnings", &FlatZincProblem::warnings}};
template <> inline constexpr auto recordOf<NamedVariable> = Record{nullptr,
    Field{"name", &NamedVariable::name},
    Field{"variable", &NamedVariable::variable}};
template <> inline constexpr auto recordOf<MiniZincOptions> = Record{nullptr,
    Field{"solver", &MiniZincOptions::solver},
    Field{"time_limit", &MiniZincOptions::timeLimit},
    Field{"stop_token", &MiniZincOptions::stopToken},
    Field{"encoding", &MiniZincOptions::encoding}};
template <> inline constexpr auto recordOf<MiniZincProblem> = Record{nullptr,
    Field{"variables", &MiniZincProblem::variables},
    Field{"unbounded", &MiniZincProblem::unbounded},
    Field{"warnings", &MiniZincProblem::warnings},
    Field{"constants", &MiniZincProblem::constants},
    Field{"objective_scale", &MiniZincProblem::objectiveScale}};
template <> inline constexpr auto recordOf<MiniZincSolveOptions> = Record{nullptr,
    Field{"solver", &MiniZincSolveOptions::solver},
    Field{"json", &MiniZincSolveOptions::json},
    Field{"on_warning", &MiniZincSolveOptions::onWarning},
    Field{"encoding", &MiniZincSolveOptions::encoding}};
template <> inline constexpr auto recordOf<MiniZincResult> = Record{"MiniZincResult",
    Field{"result", &MiniZincResult::result},
    Field{"is_unbounded", &MiniZincResult::isUnbounded},
    Field{"output", &MiniZincResult::output},
    Field{"objective_scale", &MiniZincResult::objectiveScale}};
// clang-format on

} // namespace frond::python
