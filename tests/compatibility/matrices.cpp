#include <frond/frond.hpp>

#include <doctest/doctest.h>

using namespace frond;

TEST_CASE("two variables choose a cell of a matrix") {
    Model m;
    const IntVar row = m.intVar(0, 9), column = m.intVar(0, 9), cell = m.intVar(0, 9);
    const std::vector<std::vector<Value>> matrix{{4, 2, 6}, {5, 8, 7}};
    const ConstraintId fromZero = m.post(matrixElement(matrix, row, column, cell));
    m.maximize(cell);
    const Result greatest = solve(m);
    CHECK((greatest.value(row) == 1 && greatest.value(column) == 1 && greatest.value(cell) == 8));

    m.retract(fromZero);
    m.post(matrixElement(matrix, row, column, cell, 3, 5));
    m.minimize(cell);
    const Result least = solve(m);
    CHECK((least.value(row) == 3 && least.value(column) == 6 && least.value(cell) == 2));
    CHECK_THROWS_AS(matrixElement({{1, 2}, {3}}, row, column, cell), Error);
}
