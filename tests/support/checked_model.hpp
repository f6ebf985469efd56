#pragma once

#include "support/oracle.hpp"

#include <frond/explanation.hpp>
#include <frond/solve.hpp>

#include <iosfwd>
#include <optional>

namespace frond::test {

inline const std::vector<Strategy> completeStrategies{
    Strategy::Learning, Strategy::Backtracking, Strategy::Cbj, Strategy::Dbt, Strategy::MacDbt};
inline const std::vector<Strategy> allStrategies{Strategy::Learning, Strategy::Backtracking,
                                                 Strategy::Cbj,      Strategy::Dbt,
                                                 Strategy::MacDbt,   Strategy::PathRepair};

std::string text(Strategy strategy);
/// Declares `x0`, `x1`, ...
Variables declareAll(Model& model, const Domains& domains);
Values valuesOf(const Result& result, const Variables& variables);

/// A model beside its oracle. Changes go to both, and each `check...` compares them and ends the
/// test case at a difference, printing all that was done to the model. Rules are named by their
/// index, in order of posting.
class CheckedModel {
public:
    /// Declares the variables and posts the rules.
    explicit CheckedModel(const Problem& problem);

    void declare(const Values& domain);
    std::size_t post(const Rule& rule);
    std::size_t postPermanent(const Rule& rule);
    std::size_t postIndirect(const Rule& rule, const Indices& premises);
    void retract(std::size_t rule);
    void reinstate(std::size_t rule);
    void erase(std::size_t rule);
    /// Sets the objective to a sum, with coefficients for the first variables.
    void optimize(const Values& coefficients, Value constant, bool maximize);
    void clearObjective();

    /// The model lists the right constraints and has lost no solution. It does not propagate.
    void checkState();
    /// Propagates, and returns the outcome. It must equal that of a new model with the same
    /// constraints; after a search it may be stronger, but must keep every solution.
    bool checkPropagation();
    /// Asks for the reason of each missing value, of each bound and of a contradiction.
    void checkExplanations();
    /// The explanation holds, and the rules that it names leave no solution.
    void checkConflict(const Explanation& explanation) const;
    /// The status, each solution and the bound are true. Without a limit, the search must finish.
    Result checkSolve(SolveOptions options = {});
    /// Each solution comes exactly once; with `distinctOn`, each projection on those variables.
    Result checkEnumeration(SolveOptions options = {},
                            const std::optional<Indices>& distinctOn = {});

    /// For questions, and for searches that the checks above do not make.
    [[nodiscard]] Model& model();
    [[nodiscard]] const Variables& variables() const { return variables_; }
    [[nodiscard]] const Domains& declared() const { return oracle_.problem().domains; }
    [[nodiscard]] const Oracle& oracle() const { return oracle_; }
    [[nodiscard]] ConstraintId id(std::size_t rule) const { return entries_[rule].id; }
    /// The rules that can be retracted now.
    [[nodiscard]] Indices posted() const;
    /// The rules that can be reinstated now.
    [[nodiscard]] Indices reinstatable() const;
    /// The posted and the permanent rules: what a solution must satisfy.
    [[nodiscard]] Indices inForce() const;
    /// The rules behind handles, which must all be posted, and the permanent ones.
    [[nodiscard]] Indices withPermanent(const std::vector<ConstraintId>& ids) const;

    /// Writes the domains and all that was done since.
    friend std::ostream& operator<<(std::ostream& out, const CheckedModel& checked);

private:
    enum class State { Posted, Permanent, Retracted, Erased };

    struct Entry {
        ConstraintId id;
        State state = State::Posted;
        Indices premises;
    };

    struct Goal {
        Values coefficients;
        Value constant = 0;
        bool maximize = false;

        [[nodiscard]] Value of(const Values& solution) const;
        [[nodiscard]] bool prefers(Value a, Value b) const { return maximize ? a > b : a < b; }
    };

    void note(const std::string& step);
    std::size_t record(const Rule& rule, const std::function<Entry(const Constraint&)>& posting);
    void withdraw(std::size_t rule, State state);
    [[nodiscard]] Indices rulesIn(State state) const;
    [[nodiscard]] std::optional<Domains> freshDomains() const;
    void checkClaim(std::size_t variable, Relation relation, Value value);
    void checkSolution(const Values& solution) const;
    void checkObjective(const Result& result) const;
    void checkStatus(const Result& result);

    Model model_;
    Variables variables_;
    Oracle oracle_;
    std::vector<Entry> entries_;
    std::optional<Goal> goal_;
    bool mayHaveLearned_ = false;
    std::string history_;
};

} // namespace frond::test
