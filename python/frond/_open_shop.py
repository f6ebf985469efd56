"""Open shops: each job visits every machine once, in any order."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple, Unpack

from . import _core
from ._core import ConstraintId, IntVar
from ._explanation import Explanation, framed
from ._files import File, source_of, with_model
from ._model import Limits, Model
from ._plain import Data, mirrored
from ._result import Result, Statistics, Status
from ._search import Strategy


@mirrored
@dataclass
class OpenShop(Data):
    """`times[job][machine]`. Names that are missing become `J1`, `M1`, ..."""

    times: Sequence[Sequence[int]]
    job_names: Sequence[str] = ()
    machine_names: Sequence[str] = ()

    @property
    def load_bound(self) -> int:
        """The work of the busiest job or machine. No schedule is shorter."""
        return _core.load_bound(self)


@mirrored
class ShopTask(NamedTuple):
    """The visit of one job to one machine."""

    job: int
    machine: int


@dataclass
class ShopSchedule(Data):
    """`start[job][machine]`. It prints as a chart, and shows as one in a notebook."""

    shop: OpenShop = field(repr=False)
    start: list[list[int]]
    makespan: int

    def __str__(self) -> str:
        return _core.shop_text(self.shop, self).rstrip("\n")

    def to_svg(self, marked: Iterable[ShopTask] = ()) -> str:
        """A Gantt chart, in which these tasks stand out."""
        return _core.shop_svg(self.shop, self, marked)

    def _repr_svg_(self) -> str:
        return self.to_svg()


@dataclass
class ShopExplanation(Data):
    """Why no schedule ends by the deadline, the tasks that it names, and the shortest schedule."""

    deadline: int
    explanation: Explanation
    tasks: list[ShopTask]
    schedule: ShopSchedule

    def _repr_html_(self) -> str:
        page = self.explanation.to_html(figure=self.schedule.to_svg(self.tasks))
        return framed(page, len(self.schedule.start) + repr(self.explanation).count("\n"))


@dataclass
class ShopResult(Data):
    """The best schedule, or the labels of the constraints that are `blamed` for there being none.

    `why` is there if it was asked for, the status is final, and time and size allowed.
    """

    status: Status
    schedule: ShopSchedule | None
    lower_bound: int
    blamed: list[str]
    why: ShopExplanation | None
    greedy_makespan: int
    stats: Statistics

    def __bool__(self) -> bool:
        return self.schedule is not None

    def _repr_svg_(self) -> str | None:
        return self.schedule.to_svg() if self.schedule else None


def read_open_shops(file: File, *, encoding: str = "") -> list[OpenShop]:
    """The shops of a file, in any form that `frond openshop` reads."""
    return _core.read_open_shops(source_of(file, encoding, _core.MAX_SHOP_BYTES))


def taillard_shop(size: int, number: int) -> OpenShop:
    """One of Taillard's instances: the size is 4, 5, 7, 10, 15 or 20, and the number 1..10."""
    return _core.taillard_shop(size, number)


def greedy_schedule(shop: OpenShop, *, seed: int = 0, **limits: Unpack[Limits]) -> ShopSchedule:
    """A good schedule, quickly."""
    return ShopSchedule(shop, **_core.greedy_schedule(shop, {"seed": seed, **limits}))


def solve_open_shop(shop: OpenShop, *, deadline: int | None = None, explains: bool = False,
                    strategy: Strategy | str = Strategy.LEARNING, seed: int = 0, threads: int = 1,
                    on_schedule: Callable[[ShopSchedule, int], object] | None = None,
                    **limits: Unpack[Limits]) -> ShopResult:
    """Finds a shortest schedule. `on_schedule` gets each better one, with the lower bound."""
    def report(schedule: dict[str, Any], bound: int) -> None:
        if on_schedule:
            on_schedule(ShopSchedule(shop, **schedule), bound)

    fields = _core.solve_open_shop(shop, {
        "deadline": deadline, "explains": explains, "strategy": strategy, "seed": seed,
        "threads": threads, "on_schedule": on_schedule and report, **limits})
    for holder in (fields, fields["why"]):
        if holder and holder["schedule"]:
            holder["schedule"] = ShopSchedule(shop, **holder["schedule"])
    fields["why"] = fields["why"] and ShopExplanation(**fields["why"])
    return ShopResult(**fields)


class OpenShopModel:
    """A shop as a `model`, with its `starts[job][machine]` and `makespan`, to add to."""

    def __init__(self, shop: OpenShop, known: ShopSchedule, deadline: int | None = None) -> None:
        """No task ends after the makespan of `known`, so leave room in that for what you add."""
        fields = with_model(_core.open_shop_model(shop, known, deadline))
        self.shop = shop
        self.model: Model = fields["model"]
        self.starts: list[list[IntVar]] = fields["starts"]
        self.makespan: IntVar = fields["makespan"]
        self._native = fields["_native"]

    def tasks_of(self, id: ConstraintId) -> list[ShopTask]:
        """The tasks that the constraint of a job or a machine keeps apart."""
        return _core.tasks_of(self, id)

    def schedule(self, result: Result) -> ShopSchedule:
        """A solution of the model as a schedule."""
        return ShopSchedule(self.shop, **_core.schedule_of(self, result))
