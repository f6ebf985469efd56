"""A plan, which names its jobs and machines, and so stands without its problem."""

from collections.abc import Iterable
from dataclasses import dataclass

from .. import _core
from .._files import File, source_of
from .._plain import Data, mirrored
from ._problem import Aim, Period, Resource


@mirrored
@dataclass
class PlannedTask(Data):
    """When and where an operation is done, after which `setup`, and in which of its modes."""

    job: str
    step: str
    machine: str
    start: int
    end: int
    setup: int
    mode: int
    skipped: bool

    @property
    def name(self) -> str:
        """What answers call it, such as `Frame step 2`."""
        return _core.task_name(self)


@mirrored
@dataclass
class PlannedJob(Data):
    """When a job is done, and its due date or else its deadline."""

    name: str
    end: int
    due: int | None

    @property
    def late_by(self) -> int:
        """How long after that it ends, or 0."""
        return 0 if self.due is None else max(0, self.end - self.due)


@mirrored
@dataclass
class PlannedMachine(Data):
    """A machine, with the periods that the plan keeps free."""

    name: str
    down: list[Period]


@mirrored
@dataclass
class Plan(Data):
    """It prints as a chart, and shows as one in a notebook. `now` is when it was repaired."""

    aim: Aim
    objective: int
    makespan: int
    now: int
    jobs: list[PlannedJob]
    machines: list[PlannedMachine]
    resources: list[Resource]
    tasks: list[PlannedTask]

    def __str__(self) -> str:
        return _core.plan_text(self).rstrip("\n")

    def to_json(self) -> str:
        """The stored form, which `read_plan` and every later release read."""
        return _core.plan_json(self)

    def to_csv(self) -> str:
        """A row for each task, for a spreadsheet."""
        return _core.plan_csv(self)

    def to_svg(self, marked: Iterable[int] = ()) -> str:
        """A Gantt chart, in which the tasks with these indices stand out."""
        return _core.plan_svg(self, marked)

    def _repr_svg_(self) -> str:
        return self.to_svg()


def read_plan(file: File) -> Plan:
    """Reads what `Plan.to_json` wrote."""
    return _core.read_plan(source_of(file, "", _core.MAX_PLAN_BYTES))
