"""A propagator in Python: two transmitters must keep their channels apart."""

import frond
from frond import IntVar, Pruner


class Apart(frond.Propagator):
    """x and y differ by at least `gap`."""

    def __init__(self, x: IntVar, y: IntVar, gap: int) -> None:
        super().__init__([x, y])
        self.gap = gap

    def propagate(self, pruner: Pruner) -> None:
        for x, y in (self.variables, self.variables[::-1]):
            for value in range(x.max - self.gap + 1, x.min + self.gap):
                pruner.remove_value(y, value, [x >= x.min, x <= x.max])

    def is_violated_by(self, values: list[int]) -> bool:
        return abs(values[0] - values[1]) < self.gap


m = frond.Model()
m.check_explanations()
north, south = m.int_var(1, 11, "north"), m.int_var(1, 11, "south")
m.post(frond.user_constraint("apart", lambda: Apart(north, south, 3)), "no interference")
with m.temporarily(frond.member(north, [5, 6]), label="licence"):
    print(frond.why(m, south != 7))
print("without the licence,", frond.enumerate(m).stats.solutions, "pairs work")
