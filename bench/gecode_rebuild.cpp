#include "random_problem.hpp"
#include "timing.hpp"

#include <gecode/int.hh>

#include <memory>

namespace frond::bench {
namespace {

struct TableSpace : Gecode::Space {
    Gecode::IntVarArray variables{*this, variableCount, 0, valueCount - 1};

    /// Only a search copies a space.
    Gecode::Space* copy() override { return nullptr; }
};

} // namespace

Rebuild rebuildWithGecode(const std::vector<BinaryTable>& tables) {
    std::vector<Gecode::TupleSet> sets;
    for (const BinaryTable& table : tables) {
        Gecode::TupleSet& set = sets.emplace_back(2);
        for (const auto& pair : table.allowed)
            set.add({static_cast<int>(pair[0]), static_cast<int>(pair[1])});
        set.finalize();
    }

    std::unique_ptr<TableSpace> space;
    const double seconds = secondsFor([&] {
        space = std::make_unique<TableSpace>();
        const Gecode::IntVarArray& x = space->variables;
        for (std::size_t i = 0; i < tables.size(); ++i)
            Gecode::extensional(*space, Gecode::IntVarArgs{x[tables[i].x], x[tables[i].y]},
                                sets[i]);
        space->status();
    });

    Domains domains(variableCount);
    for (int i = 0; i < variableCount && !space->failed(); ++i)
        for (Gecode::IntVarValues value(space->variables[i]); value(); ++value)
            domains[i].push_back(value.val());
    return {seconds, domains};
}

} // namespace frond::bench
