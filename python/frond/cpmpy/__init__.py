"""Frond as a solver for CPMpy. Importing this makes `solver="frond"` known to CPMpy."""

try:
    from cpmpy import SolverLookup
except ModuleNotFoundError as missing:
    raise ModuleNotFoundError("frond.cpmpy needs CPMpy: pip install cpmpy",
                              name=missing.name) from missing

from ._solver import CPM_frond

__all__ = ["CPM_frond"]

# CPMpy has no register for other packages' solvers, only this list.
_others = SolverLookup.base_solvers
SolverLookup.base_solvers = classmethod(lambda _: [*_others(), ("frond", CPM_frond)])
