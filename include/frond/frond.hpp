#pragma once

// The whole API. Include this file: the names of the others, and `frond::detail`, may change.
// These rules hold for every declaration that does not say otherwise.
//
// Lifetimes. Arguments are copied or used during the call alone. `Result`, `Explanation` and the
// other answers own their data. `IntVar` and `ConstraintId` are handles: they follow their model
// through a move, and may be copied and destroyed after it is gone. A reference that a member
// function returns is valid until its object changes.
//
// Errors. Misuse throws `Error` and leaves the model as it was: a handle that is empty, erased or
// of another model, a model that is gone or moved from, a negative time limit, a change from inside
// a callback or a propagator. A contradiction, a time limit and a stop request are answers, not
// errors. An exception from a callback or a propagator ends the call and reaches the caller.
//
// Threads. One thread at a time may use a model, even to read it, and that includes its handles
// and the constraints over them. Two models share nothing. Any number of threads may read an
// answer, and any thread may request a stop through a stop token.
//
// Arguments. A list of variables, constraints or numbers may be any range. A number that a `Value`
// cannot hold exactly throws `Error`.
//
// Structs may gain members at their end, so initialise them by name: `{.seed = 1}`.

#include <frond/all_different.hpp>
#include <frond/any_arguments.hpp>
#include <frond/arguments.hpp>
#include <frond/arithmetic.hpp>
#include <frond/cardinality.hpp>
#include <frond/circuit.hpp>
#include <frond/constraint.hpp>
#include <frond/count.hpp>
#include <frond/cumulative.hpp>
#include <frond/diffn.hpp>
#include <frond/dimacs.hpp>
#include <frond/element.hpp>
#include <frond/equal.hpp>
#include <frond/error.hpp>
#include <frond/explanation.hpp>
#include <frond/flatzinc.hpp>
#include <frond/gantt.hpp>
#include <frond/input_error.hpp>
#include <frond/inverse.hpp>
#include <frond/linear.hpp>
#include <frond/linear_expr.hpp>
#include <frond/logic.hpp>
#include <frond/member.hpp>
#include <frond/minizinc.hpp>
#include <frond/model.hpp>
#include <frond/no_overlap.hpp>
#include <frond/open_shop.hpp>
#include <frond/open_shop_file.hpp>
#include <frond/open_shop_model.hpp>
#include <frond/ordering.hpp>
#include <frond/parity.hpp>
#include <frond/plan.hpp>
#include <frond/plan_model.hpp>
#include <frond/planning.hpp>
#include <frond/propagator.hpp>
#include <frond/regular.hpp>
#include <frond/repairs.hpp>
#include <frond/result.hpp>
#include <frond/scheduling_files.hpp>
#include <frond/scheduling_problem.hpp>
#include <frond/soft.hpp>
#include <frond/solve.hpp>
#include <frond/source.hpp>
#include <frond/subcircuit.hpp>
#include <frond/table.hpp>
#include <frond/value.hpp>
#include <frond/variable.hpp>
#include <frond/wcsp.hpp>
#include <frond/what_if.hpp>
#include <frond/why.hpp>
