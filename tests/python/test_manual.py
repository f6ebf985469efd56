"""The examples print what is kept beside them, and the manual's Python runs."""

import contextlib
import io
import re
import shutil
import subprocess
import sys
import tempfile
import unittest

import frond
from support import MODELS, ROOT

EXAMPLES = ROOT / "examples/python"


class Manual(unittest.TestCase):
    def test_each_example(self):
        for example in EXAMPLES.glob("*.py"):
            with self.subTest(example.name):
                printed = subprocess.check_output([sys.executable, example], text=True)
                self.assertEqual(printed.replace(f"{EXAMPLES}/", ""),
                                 example.with_suffix(".out").read_text())

    def test_each_page(self):
        """A block is from an example, or else runs after those above it."""
        examples = "".join(example.read_text() for example in EXAMPLES.glob("*.py"))
        folder = self.enterContext(tempfile.TemporaryDirectory())
        shutil.copytree(MODELS, folder, dirs_exist_ok=True)
        for page in ("README.md", "docs/python.md", "docs/cpmpy.md"):
            blocks = re.findall(r"(?ms)^```python\n(.*?)^```", (ROOT / page).read_text())
            self.assertTrue(blocks)
            names = {"frond": frond}
            for block in blocks:
                with (self.subTest(block), contextlib.chdir(folder),
                      contextlib.redirect_stdout(io.StringIO())):
                    if block not in examples:
                        exec(block, names)

    def test_the_reference_has_each_function(self):
        page = (ROOT / "docs/python.md").read_text()
        names = [*frond.__all__, *frond.scheduling.__all__, *vars(frond.Model)]
        self.assertEqual([name for name in names
                          if name[0].islower() and not re.search(rf"\b{name}\b", page)], [])

    def test_the_commands(self):
        def run(*command):
            return subprocess.run(command, text=True, capture_output=True, cwd=MODELS).stdout

        self.assertIn("so 2 are missing", run(sys.executable, "-m", "frond", "explain", "ward.mzn"))
        self.assertIn("UNSATISFIABLE",
                      run("minizinc", "--solver", frond.minizinc_solver(), "ward.mzn"))

    def test_the_package_loads_no_library_of_the_build(self):
        folder = frond.minizinc_solver().parents[3]
        for binary in (frond._core.__file__, *folder.glob("bin/*")):
            loaded = re.findall(r"=> (\S+)", subprocess.check_output(["ldd", binary], text=True))
            self.assertLessEqual({path.split("/")[-1].split(".")[0] for path in loaded
                                  if not path.startswith(str(folder))},
                                 {"libc", "libm", "libgcc_s", "libstdc++"})


if __name__ == "__main__":
    unittest.main()
