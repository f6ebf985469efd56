#pragma once

#include "branching/phases.hpp"
#include "flatzinc/variables.hpp"
#include "flatzinc/warnings.hpp"

#include <frond/solve.hpp>

namespace frond::detail::flatzinc {

/// Turns the annotations of the solve item into options of a search.
class SearchAnnotations {
public:
    static constexpr std::size_t maxListed = 4'000'000;

    SearchAnnotations(const Source& source, Variables& variables, Warnings& warnings)
        : source_(source), variables_(variables), warnings_(warnings) {}

    /// Note what the choice of variables needs to know of the other items.
    void note(const VariableItem& item);
    void note(const ConstraintItem& item);

    /// Sets the options that the file speaks of, and `decisionVariables`. Call it once.
    void apply(const SolveItem& item, SolveOptions& options);
    [[nodiscard]] const std::vector<IntVar>& unbounded() const { return unbounded_; }

private:
    struct Relaxed {
        IntVar variable;
        Value percentKept;
    };

    void read(const Expr& annotation, SolveOptions& options);
    void readPhase(const Expr& annotation, Type type);
    void readWarmStart(const Expr& annotation, SolveOptions& options);
    void readRelaxation(const Expr& annotation, SolveOptions& options);
    /// Its first argument.
    std::vector<IntVar> variablesOf(const Expr& annotation, Type type);
    bool readRestarts(const Expr& annotation, Restarts& restarts) const;
    void expectArguments(const Expr& annotation, std::size_t count) const;

    const Source& source_;
    Variables& variables_;
    Warnings& warnings_;
    /// By the number of a variable.
    std::vector<std::uint32_t> degrees_;
    std::vector<bool> isDefined_;
    /// The variables that no constraint defines: all, and those that search annotations list.
    std::vector<IntVar> undefined_;
    std::vector<IntVar> searched_;
    std::vector<IntVar> unbounded_;
    std::vector<Relaxed> relaxed_;
    std::vector<Phase> phases_;
    std::size_t listed_ = 0;
};

} // namespace frond::detail::flatzinc
