// The commands that change the model.

#include "shell/commands.hpp"

#include <ostream>

namespace frond::cli {
namespace {

void requireNew(const std::string& name, const Vocabulary& vocabulary) {
    if (vocabulary.variable(name) != nullptr || vocabulary.value(name))
        throw Error("the name '" + name + "' is taken");
    if (name == "in" || name == "not" || name == "and" || name == "or")
        throw Error("expected a name, found '" + name + "'");
}

void declare(Session& session, ExpressionReader& line) {
    std::vector<std::string> names;
    Vocabulary added;
    do {
        std::string name = line.name();
        requireNew(name, session.vocabulary());
        requireNew(name, added);
        added.add({name, {}});
        names.push_back(std::move(name));
        line.accept(",");
        if (line.atEnd())
            line.expect("in");
    } while (!line.accept("in"));
    const std::vector<Interval> domain = line.set();
    line.expectEnd();
    session.change(
        [&] {
            for (const std::string& name : names)
                session.vocabulary().add({name, session.model().intVarIn(domain, name)});
        },
        // A model keeps its variables, but one that nothing can mention does no harm.
        [&session, count = names.size()] {
            for (std::size_t i = 0; i < count; ++i)
                session.vocabulary().removeLast();
        });
}

template <Role role>
void post(Session& session, ExpressionReader& line) {
    const std::optional<std::string> given = line.label();
    const Constraint constraint = line.constraint();
    line.expectEnd();
    session.post(
        given, [&](const std::string& label) { return session.model().post(constraint, label); },
        role);
}

void setPosted(Model& model, const std::vector<ConstraintId>& ids, bool isPosted) {
    for (const ConstraintId& id : ids) {
        if (isPosted)
            model.reinstate(id);
        else
            model.retract(id);
    }
}

/// `reinstate` if `isPosted`, else `retract`.
template <bool isPosted>
void switchTo(Session& session, ExpressionReader& line) {
    const std::string which(line.takeRest());
    std::vector<ConstraintId> ids = session.constraints().called(which);
    if (ids.empty())
        throw Error("there is no constraint '" + which + "'; constraints lists them");
    Model& model = session.model();
    std::erase_if(ids, [&](const ConstraintId& id) { return model.isPosted(id) == isPosted; });
    if (ids.empty())
        throw Error(which + " is already " + (isPosted ? "posted" : "retracted"));
    session.change([&] { setPosted(model, ids, isPosted); },
                   [&model, ids] { setPosted(model, ids, !isPosted); });
}

void setObjective(Model& model, const std::optional<Objective>& objective) {
    if (!objective)
        model.clearObjective();
    else if (objective->maximize)
        model.maximize(objective->expression);
    else
        model.minimize(objective->expression);
}

template <bool maximize>
void optimize(Session& session, ExpressionReader& line) {
    const Objective objective{line.sum(), maximize};
    line.expectEnd();
    Model& model = session.model();
    session.change([&] { setObjective(model, objective); },
                   [&model, before = model.objective()] { setObjective(model, before); });
}

void undo(Session& session, ExpressionReader& line) {
    line.expectEnd();
    session.undo();
}

} // namespace

std::vector<ShellCommand> changeCommands() {
    return {
        {"declare", "NAME... in VALUES", "Add variables, as in: declare x y in 0..9", declare},
        {"post", "[LABEL:] CONSTRAINT", "Add a constraint, as in: post gap: x >= y + 3",
         post<Role::Rule>},
        {"pick", "[LABEL:] CONSTRAINT", "Post a choice of yours, which why and repairs prefer",
         post<Role::Pick>},
        {"retract", "WHICH", "Take a constraint back", switchTo<false>},
        {"reinstate", "WHICH", "Post a retracted constraint again", switchTo<true>},
        {"minimize", "SUM", "Set the objective", optimize<false>},
        {"maximize", "SUM", "Set the objective", optimize<true>},
        {"undo", "", "Take back the last change", undo},
    };
}

} // namespace frond::cli
