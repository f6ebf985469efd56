"""A shop or a project as plain data. Times are whole numbers, and parts refer to each other by
their indices in the `Problem`."""

from dataclasses import dataclass, field
from enum import auto
from typing import NamedTuple

from .. import _core
from .._files import File, source_of
from .._plain import Choice, Data, mirrored


@mirrored
class Period(NamedTuple):
    """From `start` up to, but not including, `end`."""

    start: int
    end: int


@mirrored
@dataclass
class Setup(Data):
    """The time between a task of the family `before` and any later one of the family `after`.

    An empty `before` stands for each other family that has no entry of its own.
    """

    before: str
    after: str
    time: int


@mirrored
@dataclass
class Machine(Data):
    """Does one task at a time, and none while it is down."""

    name: str
    down: list[Period] = field(default_factory=list)
    setups: list[Setup] = field(default_factory=list)


@mirrored
@dataclass
class Resource(Data):
    """Something that tasks share, such as a crew."""

    name: str
    capacity: int = 1


@mirrored
@dataclass
class Job(Data):
    """An order. It may end after `due`, at `weight` for each unit, but not after `deadline`.

    With `one_at_a_time`, its operations do not overlap, even where no precedence orders them.
    """

    name: str
    release: int = 0
    due: int | None = None
    weight: int = 1
    deadline: int | None = None
    one_at_a_time: bool = False


@mirrored
@dataclass
class Demand(Data):
    """How much of a resource a task holds while it runs."""

    resource: int
    amount: int = 1


@mirrored
@dataclass
class Mode(Data):
    """One way to do an operation."""

    machine: int | None = None
    duration: int = 0
    demands: list[Demand] = field(default_factory=list)


@mirrored
@dataclass
class Operation(Data):
    """A step of a job, done in one of its modes. With a `skip_cost`, it is optional."""

    job: int
    step: str
    modes: list[Mode]
    family: str = ""
    skip_cost: int | None = None


@mirrored
@dataclass
class Precedence(Data):
    """The operation `after` starts at least `delay` after `before` ends."""

    before: int
    after: int
    delay: int = 0


@mirrored
class Aim(Choice):
    """What a plan minimises: the time at which all is done, or the weighted lateness."""

    MAKESPAN = auto()
    LATENESS = auto()


@mirrored
@dataclass
class Problem(Data):
    """What to plan. All must be done by the deadline, if there is one."""

    jobs: list[Job] = field(default_factory=list)
    machines: list[Machine] = field(default_factory=list)
    resources: list[Resource] = field(default_factory=list)
    operations: list[Operation] = field(default_factory=list)
    precedences: list[Precedence] = field(default_factory=list)
    aim: Aim = Aim.MAKESPAN
    deadline: int | None = None


@mirrored
class FileForm(Choice):
    """The forms of a problem's file."""

    SHEET = auto()
    JOB_SHOP = auto()
    FLEXIBLE_JOB_SHOP = auto()
    PSPLIB = auto()
    PATTERSON = auto()


@mirrored
@dataclass
class ProblemFile(Data):
    """`notes` are what the user should hear of, such as columns that were ignored."""

    problem: Problem
    form: FileForm
    notes: list[str]


def read_problem(file: File, form: FileForm | str | None = None, *,
                 encoding: str = "") -> ProblemFile:
    """Reads a sheet of orders or a published instance, whose form it tells by the content."""
    return _core.read_problem(source_of(file, encoding, _core.MAX_PROBLEM_BYTES), form)
