"""Explanations, and how they are shown."""

import html
import json
from dataclasses import dataclass
from enum import auto
from typing import Any

from . import _core
from ._core import ConstraintId, IntVar
from ._model import Relation
from ._plain import Answer, Choice, Data, mirrored
from ._result import Result


@mirrored
class Verdict(Choice):
    """What became of a claim."""

    HOLDS = auto()
    REFUTED = auto()
    UNKNOWN = auto()


@mirrored
@dataclass
class Citation(Data):
    """A constraint in the user's words: its label as `name`, its text, and where it was posted.

    `instance` holds the values of the loops around it, if it is from a model file.
    """

    name: str
    text: str
    instance: str
    file: str
    line: int

    def __str__(self) -> str:
        return _core.citation_text(self)


@mirrored
class CitedDeclarationKind(Choice):
    """What a proof uses beside constraints."""

    DOMAIN = auto()
    DEFINITION = auto()
    GIVEN_VALUE = auto()
    OBJECTIVE = auto()


@mirrored
@dataclass
class CitedDeclaration(Data):
    """A domain, definition, given value or objective that a proof uses."""

    kind: CitedDeclarationKind
    citation: Citation
    variables: list[IntVar]
    variable_names: list[str]


@mirrored
class StepKind(Choice):
    """How the fact of a step came about."""

    SUPPOSITION = auto()
    INFERENCE = auto()
    SEARCH = auto()
    SUM = auto()
    CONCLUSION = auto()


@mirrored
@dataclass
class Total(Data):
    """What some constraints of a sum need at least, or allow at most."""

    constraints: list[int]
    relation: Relation
    value: int


@mirrored
@dataclass
class Step(Data):
    """One step of a proof.

    `constraints` are indices into those of the explanation. `premises`, and the suppositions that
    a conclusion `discharges`, are indices into its steps. `argument` is a sentence with numbers.
    """

    kind: StepKind
    fact: str
    constraints: list[int]
    premises: list[int]
    discharges: list[int]
    argument: str
    totals: list[Total]


def _for_python(text: str) -> str:
    """An answer that is unknown tells how to ask again, in C++."""
    return text.replace("{.effort = Effort::Proved}", "effort='proved'")


def framed(page: str, lines: int) -> str:
    """A page inside a notebook, where its styles and anchors must not reach the others."""
    # Without a base of its own, a link to a step would load the notebook in the frame.
    page = '<base href="about:srcdoc">' + page
    return (f'<iframe sandbox title="Explanation" srcdoc="{html.escape(page)}" style="width: 100%; '
            f'height: {min(12 + 3 * lines, 48)}rem; border: 0; resize: vertical"></iframe>')


@mirrored
@dataclass(repr=False)
class Explanation(Answer):
    """The answer to a question. It is true if the claim holds, and prints for a person.

    constraints, citations: those that imply the claim, in order of posting.
    is_minimal: it is proved that none of them can be left out.
    solution: the one that refutes the claim.
    steps: the reasoning, if it was asked for.
    declarations, domains: what else the proof uses, if that was asked for or the model is a file.
    undefined: what has no value in the blamed lines of a file, such as an index out of range.
    """

    verdict: Verdict
    summary: str
    constraints: list[ConstraintId]
    citations: list[Citation]
    is_minimal: bool
    solution: Result | None
    steps: list[Step]
    declarations: list[CitedDeclaration]
    domains: list[IntVar]
    undefined: list[str]

    def __post_init__(self) -> None:
        self.summary = _for_python(self.summary)

    @property
    def holds(self) -> bool:
        """Whether the constraints imply the claim."""
        return self.verdict is Verdict.HOLDS

    def __bool__(self) -> bool:
        return self.holds

    def __repr__(self) -> str:
        return _for_python(_core.explanation_text(self)).rstrip("\n")

    def to_json(self) -> str:
        """What `frond explain --json` prints."""
        return _for_python(_core.explanation_json(self))

    def to_dict(self) -> dict[str, Any]:
        """As plain data, with the keys of `to_json`."""
        return dict(json.loads(self.to_json()))

    def to_dot(self) -> str:
        """A graph for Graphviz, from the constraints through the steps to the conclusion."""
        return _core.to_dot(self)

    def to_html(self, title: str = "Explanation", figure: str = "", caption: str = "") -> str:
        """A page that needs no other file. `figure` is trusted markup, such as a chart."""
        return _for_python(_core.to_html(self, (title, figure, caption)))

    def _repr_html_(self) -> str:
        return framed(self.to_html(), repr(self).count("\n"))
