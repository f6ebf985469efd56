"""Plans for shops and projects: making one, asking why it is no better, and repairing it."""

from ._plan import Plan, PlannedJob, PlannedMachine, PlannedTask, read_plan
from ._planning import (
    Diagnosis, PlanChange, PlanChangeKind, PlanModel, PlanOptions, PlanResult, PlanRule,
    PlanRuleKind, make_plan, repair_plan, why_not_earlier, why_not_on_time)
from ._problem import (
    Aim, Demand, FileForm, Job, Machine, Mode, Operation, Period, Precedence, Problem, ProblemFile,
    Resource, Setup, read_problem)

__all__ = [
    "Aim", "Demand", "Diagnosis", "FileForm", "Job", "Machine", "Mode", "Operation", "Period",
    "Plan", "PlanChange", "PlanChangeKind", "PlanModel", "PlanOptions", "PlanResult", "PlanRule",
    "PlanRuleKind", "PlannedJob", "PlannedMachine", "PlannedTask", "Precedence", "Problem",
    "ProblemFile", "Resource", "Setup", "make_plan", "read_plan", "read_problem", "repair_plan",
    "why_not_earlier", "why_not_on_time"]
