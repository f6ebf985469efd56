#include "table/diagram.hpp"

#include "table/table.hpp"

namespace frond::detail {

namespace {

/// Where paths seldom meet, nodes sum up nothing, and a chain only passes each removal along.
bool hasFewPaths(const Diagram& diagram) {
    constexpr double edgesPerPath = 4;
    constexpr double mostCells = 4e6;
    double edges = 0;
    std::vector<double> pathsFrom{1};
    for (std::size_t i = diagram.size(); i-- > 0;) {
        std::vector<double> longer;
        for (const Exits& exits : diagram[i]) {
            edges += static_cast<double>(exits.size());
            double& paths = longer.emplace_back();
            for (const auto& exit : exits)
                paths += pathsFrom[exit.second];
        }
        pathsFrom = std::move(longer);
    }
    const double paths = pathsFrom.front();
    return edgesPerPath * paths <= edges &&
           paths * static_cast<double>(diagram.size()) <= mostCells;
}

void addPaths(Builder& builder, const Diagram& diagram, const std::vector<View>& word, Fact guard) {
    struct Step {
        Exits::const_iterator exit;
        Exits::const_iterator end;
    };
    std::vector<Value> cells;
    std::vector<Step> path;
    do {
        while (path.size() < diagram.size()) {
            const Exits& exits = diagram[path.size()][path.empty() ? 0 : path.back().exit->second];
            path.push_back({exits.begin(), exits.end()});
        }
        for (const Step& step : path)
            cells.push_back(step.exit->first);
        while (!path.empty() && ++path.back().exit == path.back().end)
            path.pop_back();
    } while (!path.empty());
    addAllowed(builder, Tuples(word, cells, cells.size() / word.size(), builder), guard);
}

void addChain(Builder& builder, const Diagram& diagram, const std::vector<View>& word, Fact guard) {
    View nextNode;
    for (std::size_t i = word.size(); i-- > 0;) {
        std::vector<Value> cells;
        for (Value from = 0; from < std::ssize(diagram[i]); ++from)
            for (const auto& [value, to] : diagram[i][from])
                cells.insert(cells.end(), {from, value, to});
        const View node = builder.newVar(0, std::ssize(diagram[i]) - 1);
        addAllowed(builder, Tuples({node, word[i], nextNode}, cells, cells.size() / 3, builder),
                   guard);
        nextNode = node;
    }
}

} // namespace

void addDiagram(Builder& builder, const Diagram& diagram, const std::vector<View>& word,
                Fact guard) {
    (hasFewPaths(diagram) ? addPaths : addChain)(builder, diagram, word, guard);
}

} // namespace frond::detail
