#pragma once

#include "flatzinc/brancher.hpp"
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

    /// Sets `branching`, `restarts` and `hint` as far as the file speaks of them. Call it once.
    void apply(const SolveItem& item, const Model& model, SolveOptions& options);
    [[nodiscard]] const std::vector<IntVar>& unbounded() const { return unbounded_; }

private:
    void read(const Expr& annotation, SolveOptions& options);
    void readPhase(const Expr& annotation, Type type);
    void readWarmStart(const Expr& annotation, SolveOptions& options);
    /// Its first argument.
    std::vector<IntVar> variablesOf(const Expr& annotation, Type type);
    bool readRestarts(const Expr& annotation, Restarts& restarts) const;
    void expectArguments(const Expr& annotation, std::size_t count) const;

    const Source& source_;
    Variables& variables_;
    Warnings& warnings_;
    /// By the number of a variable.
    std::vector<std::uint32_t> degrees_;
    std::vector<IntVar> unbounded_;
    std::vector<Phase> phases_;
    std::size_t listed_ = 0;
};

} // namespace frond::detail::flatzinc
