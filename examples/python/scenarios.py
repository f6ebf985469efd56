"""How many nurses does a ward need? Each scenario runs in a process, and returns plain data."""

import multiprocessing
from typing import Any

import frond

NEED = {"Mon": 6, "Tue": 6, "Wed": 7, "Thu": 6, "Fri": 7, "Sat": 5, "Sun": 5}


def roster(nurses: int) -> dict[str, Any]:
    m = frond.Model()
    works = {(nurse, day): m.bool_var(f"works[{nurse},{day}]")
             for nurse in range(nurses) for day in NEED}
    for day, need in NEED.items():
        m.post(sum(works[nurse, day] for nurse in range(nurses)) >= need, "cover")
    for nurse in range(nurses):
        m.post(sum(works[nurse, day] for day in NEED) <= 4, "contract")
    result = frond.solve(m)
    answer = result if result else frond.why_infeasible(m, effort="minimal")
    return answer.to_dict()


if __name__ == "__main__":
    scenarios = range(9, 13)
    with multiprocessing.Pool(2) as pool:
        for nurses, answer in zip(scenarios, pool.map(roster, scenarios)):
            if answer["status"] == "feasible":
                print(nurses, "nurses are enough")
            else:
                rules = sorted({each["name"] for each in answer["constraints"]})
                print(nurses, "nurses are too few, because of", " and ".join(rules))
