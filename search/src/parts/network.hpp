#pragma once

#include "parts/scale.hpp"
#include "propagation/change_reader.hpp"

#include <set>

namespace frond::detail {

using FactorId = std::uint32_t;

/// An edge of the constraint graph: a part of a constraint, or something that has a price.
struct Factor {
    enum class Kind : std::uint8_t {
        Clause,
        Difference,
        Filter,
        Table, ///< A soft table, on its own variables.
        Grade, ///< The grade of another soft constraint, whose parts are factors too.
        Term   ///< Of the objective.
    };

    Kind kind = Kind::Clause;
    /// That of the part, of the grade's variable, or of the term's.
    std::uint32_t id = 0;
    /// Its costs are filled in on demand.
    DenseTable table{};
    /// No other factor of the network has had this number. It is 0 in a free slot.
    std::uint64_t stamp = 0;
    /// It has too many tuples for a table, or is a user's propagator: only a search can meet it.
    bool isOpaque = false;

    /// For a soft constraint, by grade.
    std::vector<Price> prices{};
    std::shared_ptr<const GradeTable> rows{};
    /// For a soft table that is not opaque, by cell.
    PackedCosts grades{};
    /// For a term, with the sign that makes less better.
    Wide coefficient = 0;

    [[nodiscard]] bool hasPrice() const { return kind >= Kind::Table; }
    [[nodiscard]] bool hasGrades() const { return kind == Kind::Table && !isOpaque; }
};

/// The sum of the prices of each rank, the highest rank first and none that is 0. Less is better.
using Bill = std::vector<std::pair<Amount, Amount>>;

/// The model as factors over declared domains, so that none depends on another. network.cpp keeps
/// them in step with the model, and tabulate.cpp works out their costs.
class Network {
public:
    /// An id may be in both lists.
    struct Update {
        std::vector<FactorId> removed;
        std::vector<FactorId> added;
    };

    Network(ModelState& state, Criterion criterion);

    /// `softs` are those that are posted.
    Update update(const std::vector<const Soft*>& softs);
    /// If not, a new network may be: its scale is made for the prices of its first update.
    [[nodiscard]] bool hasCosts() const { return scale_.fits(); }
    [[nodiscard]] Criterion criterion() const { return criterion_; }
    [[nodiscard]] Join join() const {
        return criterion_ == Criterion::MaxMin ? Join::Worst : Join::Sum;
    }

    /// Free slots included.
    [[nodiscard]] const Slots<Factor>& factors() const { return factors_; }
    /// Not for an opaque one.
    const DenseTable& tableOf(FactorId id);

    /// For the variables that are in some factor.
    [[nodiscard]] const Sizes& sizes() const { return sizes_; }
    [[nodiscard]] bool isUsed(VarId var) const { return uses_[var] > 0; }
    [[nodiscard]] bool isHidden(VarId var) const {
        return state_->engine.variables().isHidden(var);
    }
    [[nodiscard]] Value valueAt(VarId var, std::uint32_t index) const {
        return domains_[var][index];
    }
    /// `none` for a value that is not declared.
    [[nodiscard]] std::uint32_t indexOf(VarId var, Value value) const;

    /// Sets the grades of the soft tables that are not opaque from the values of their variables.
    void fillGrades(std::vector<Value>& values);
    [[nodiscard]] Bill billOf(const std::vector<FactorId>& ids,
                              const std::vector<Value>& values) const;

private:
    struct SoftEntry {
        std::uint32_t serial;
        Worth worth;
        FactorId priced;
        std::vector<FactorId> parts;
    };

    void updateHard(Update& update);
    void updateSoft(const std::vector<const Soft*>& softs, Update& update);
    void updateObjective(Update& update);
    std::vector<FactorId> addParts(const Parts& parts, Update& update);
    FactorId addPriced(const Soft& soft, Update& update);
    FactorId add(Factor factor, Update& update);
    void remove(FactorId id, Update& update);
    void redeclare(VarId var);
    void learnDomain(VarId var);

    [[nodiscard]] Price priceOfTerm(const Factor& term, Value value) const;
    [[nodiscard]] PackedCosts gradesOf(const Factor& soft) const;
    [[nodiscard]] std::vector<Cost> costsOfSoft(const Factor& soft) const;
    std::vector<Cost> costsOfPart(const Factor& part);

    ModelState* state_;
    Criterion criterion_;
    Scale scale_;
    bool isScaled_ = false;

    Slots<Factor> factors_;
    std::uint64_t lastStamp_ = 0;
    ChangeReader reader_;
    /// By owner.
    std::vector<std::vector<FactorId>> hard_;
    std::vector<SoftEntry> softs_;
    /// Where `softs_` was before the last update, which saves an allocation.
    std::vector<SoftEntry> spareSofts_;
    std::vector<FactorId> terms_;

    /// What `fillGrades` knows of a variable, so that it looks up only the grades that have
    /// changed.
    struct Graded {
        /// The soft tables on it.
        std::vector<FactorId> tables;
        bool isGrade = false;
        Value value = 0;
    };
    std::vector<Graded> graded_;
    /// Tables whose grade has to be looked up.
    std::set<FactorId> ungraded_;

    Sizes sizes_;
    /// Empty if the size is `vastSize`.
    std::vector<std::vector<Value>> domains_;
    std::vector<std::uint32_t> uses_;
    /// The declared domains alone, for trying tuples on parts.
    Store bench_;
};

} // namespace frond::detail
