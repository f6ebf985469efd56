"""frond explain on each global of the installed MiniZinc, against the model as written."""

import json
import os
import random
import re
import unittest
from pathlib import Path

from program import ProgramTest, seeds
from solver import BUILD, SOLUTION, UNSATISFIABLE, output_of, run

LIBRARY = Path(json.loads(output_of("minizinc", "--config-dirs"))["mznStdlibDir"]) / "std"
TYPE = re.compile(r"(?:array ?\[(?P<indices>.*)\] of |(?P<list>list) of )?(?P<var>var )?"
                  r"(?P<opt>opt )?(?P<set>set of )?(?P<base>int|bool|string|\$\$?\w+)")
# Parameters that have to be the length of the arrays.
SIZES = {"N", "E", "Q", "S", "k"}


def split(parameters):
    return [each.strip() for each in re.split(r",(?![^\[]*\])", parameters) if each.strip()]


def globals_of_library():
    """The file, name, result type and parameters of each that has variables but no floats."""
    for file in re.findall(r'include "(.*?)"', (LIBRARY / "globals.mzn").read_text()):
        text = re.sub(r"(?s)/\*.*?\*/|%[^\n]*", "", (LIBRARY / file).read_text())
        for result, name, parameters in re.findall(
                r"(?:\bpredicate|\bfunction ([^:]*):) (\w+) ?\((.*?)\) ?(?:=(?!=)|;|::)",
                " ".join(text.split())):
            if ("var" in parameters and "float" not in result + parameters
                    and not re.fullmatch(r"fzn_.*|.*_(reif|imp|helper)", name)):
                yield file, name, result, tuple(split(parameters))


class Case:
    """Declarations, a call of a global, and constraints that fix its variables."""

    def __init__(self, draw, size):
        self.draw, self.size = draw, size
        self.declarations, self.pins = [], []
        self.name = ""

    def constant(self, kind):
        if kind["opt"] and self.draw.random() < 0.3:
            return "<>"
        if kind["set"]:
            members = [str(v) for v in range(1, self.size + 1) if self.draw.random() < 0.6]
            return "{" + ", ".join(members) + "}"
        if kind["base"] == "string":
            return '"1* (2|3)+"'
        if kind["base"] == "bool":
            return self.draw.choice(["false", "true"])
        return str(self.draw.randint(1, max(1, self.size)))

    def argument(self, parameter):
        spelling, name = re.match(r"(.*?) ?: ?(\w+)", parameter).groups()
        kind = TYPE.fullmatch(spelling.replace("any ", "var "))
        assert kind, f"the test does not know the type of {parameter}"
        sizes = [2 if each == "1..2" else self.size
                 for each in split(kind["indices"] or kind["list"] or "")]
        places = [[]]
        for size in sizes:
            places = [place + [i] for place in places for i in range(1, size + 1)]
        base = kind["base"] if kind["base"] in ("bool", "string") else "int"
        if kind["var"] and base == "int":
            is_index = self.name == "cumulatives" and name in ("m", "machine")
            base = (f"1..{self.size}" if kind["set"] or is_index
                    else "0..1" if "orbitope" in self.name
                    else f"{self.draw.randint(0, 1)}..{self.size + 1}")
        index_sets = ", ".join(f"1..{size}" for size in sizes)
        variable = f"a{len(self.declarations)}"
        declaration = ((f"array[{index_sets}] of " if sizes else "") +
                       "".join(kind[part] or "" for part in ("var", "opt", "set")) +
                       f"{base}: {variable}")
        if kind["var"]:
            self.pins += [f"{variable}{place or ''} = {self.constant(kind)}" for place in places]
        elif "mdd" in self.name and name in ("level", "from", "to"):
            chain = list(range(2, self.size + 1)) + [0] if name == "to" else range(1, self.size + 1)
            declaration += f" = {list(chain)}"
        elif sizes:
            entries = ", ".join(self.constant(kind) for _ in places)
            declaration += f" = array{len(sizes)}d({index_sets}, [{entries}])"
        else:
            is_size = name in SIZES and base == "int" and not kind["set"]
            declaration += f" = {self.size if is_size else self.constant(kind)}"
        self.declarations.append(declaration + ";")
        return variable

    def lines(self, file, name, result, parameters):
        self.name = name
        call = f"{name}({', '.join(map(self.argument, parameters))})"
        if result:
            call += " = " + self.argument(result + ": result")
        self.draw.shuffle(self.pins)
        pins = self.pins[:self.draw.randint(len(self.pins) // 2, len(self.pins))]
        constraints = [call] + [" /\\ ".join(pins[half::2]) or "true" for half in (0, 1)]
        return ([f'include "{file}"; ' + " ".join(self.declarations)] +
                [f"constraint {each};" for each in constraints])


class Globals(ProgramTest):
    def is_feasible(self, lines):
        """None if the compiler refuses the model."""
        done = run("minizinc", "--solver", "frond", self.write("plain.mzn", "\n".join(lines)),
                   cwd=self.folder,
                   env={**os.environ, "MZN_SOLVER_PATH": str(BUILD / "share/minizinc/solvers")})
        return {SOLUTION: True, UNSATISFIABLE: False}.get(done.stdout.splitlines(True)[-1]
                                                          if done.stdout else None)

    def check(self, signature, draw):
        """Returns false if no arguments were found that the global takes."""
        for size in [draw.choice([0, 1, 2, 3, 3, 3]), 3, 2, 2, 1, 1]:
            lines = Case(draw, size).lines(*signature)
            # A global's own file is quicker to read, but may lack an include.
            signature = ("globals.mzn", *signature[1:])
            if (feasible := self.is_feasible(lines)) is not None:
                break
        else:
            return False
        model = "\n".join(lines)
        answer = json.loads(self.frond("explain", self.write("m.mzn", model), "--json").stdout)
        self.assertEqual(answer["status"], "feasible" if feasible else "infeasible", model)
        if feasible:
            return True
        blamed = {each["line"] for each in answer["constraints"]}
        for kept in [blamed] + [blamed - {line} for line in blamed if len(blamed) > 1]:
            rest = lines[:1] + [lines[line - 1] for line in sorted(kept)]
            self.assertEqual(self.is_feasible(rest), kept != blamed, f"{kept} of\n{model}")
        return True

    def test_the_verdict_and_the_conflict_are_those_of_the_plain_model(self):
        forms = {}
        for signature in globals_of_library():
            forms.setdefault(signature[1], []).append(signature)
            Case(random.Random(0), 2).lines(*signature)
        self.assertGreater(len(forms), 100)
        # Those whose reified forms have had faults come first, for a run with less effort.
        names = ["sliding_sum", "alternative", "increasing"]
        names += sorted(forms.keys() - names)
        # Each round takes every name, and the next of its overloads.
        for seed in seeds(len(names)):
            turn, name = seed // len(names), names[seed % len(names)]
            overloads = forms[name] * 2
            first = (turn + seed % len(names)) % len(forms[name])
            with self.subTest(name, seed=seed):
                draw = random.Random(seed)
                self.assertTrue(any(self.check(each, draw) for each in overloads[first:]),
                                "the test finds no arguments for it")


if __name__ == "__main__":
    unittest.main()
