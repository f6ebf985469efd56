"""The Debian package, unpacked in a place that it was not made for."""

import json
import os
import re
import shutil
import unittest
from pathlib import Path

from consumers import COMPILERS, ROOT, ConsumerTest, run

BUILD = Path(os.environ["FROND_BIN"]).parent


@unittest.skipUnless(shutil.which("dpkg-shlibdeps"), "needs Debian's packaging tools")
class Package(ConsumerTest):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.addClassCleanup(os.umask, os.umask(0o077))
        run("cpack", "-G", "DEB", "--config", BUILD / "CPackConfig.cmake", "-B", cls.folder)
        cls.package = next(cls.folder.glob("frond_*.deb"))
        run("dpkg-deb", "--extract", cls.package, cls.folder / "unpacked")
        cls.prefix = cls.folder / "unpacked/usr"
        cls.frond = cls.prefix / "bin/frond"
        cls.model = cls.folder / "cycle.mzn"
        cls.model.write_text('include "all_different.mzn"; array[1..3] of var 1..3: x;\n'
                             'constraint :: "distinct" all_different(x);\n'
                             'constraint :: "harmless" x[1] > 1;\n'
                             'constraint :: "same" x[2] = x[3];\n')

    def field(self, name):
        return run("dpkg-deb", "--field", self.package, name).strip()

    def test_it_names_its_version_and_what_it_needs(self):
        self.assertEqual(f"frond {self.field('Version')}\n", run(self.frond, "--version"))
        needs = set(re.findall(r"(?:^|, )([\w+.-]+)", self.field("Depends")))
        self.assertLessEqual({"libc6", "libedit2"}, needs)
        self.assertEqual("libstdc++6" in needs, "libstdc++" in run("ldd", self.frond))
        self.assertEqual("libspdlog-dev" in needs, any(self.prefix.rglob("libfrond.a")))
        self.assertEqual(self.field("Recommends"), "minizinc")

    def test_everybody_may_use_it_whatever_the_umask_was(self):
        for line in run("dpkg-deb", "--contents", self.package).splitlines():
            self.assertRegex(line, r"^(drwxr-xr-x|-rwxr-xr-x|-rw-r--r--|lrwxrwxrwx) root/root")

    def test_it_solves_a_shop(self):
        answer = json.loads(run(self.frond, "openshop", "taillard:4x4-1", "--json"))
        self.assertEqual(answer["makespan"], 193)

    def test_it_explains_a_minizinc_model(self):
        answer = run(self.frond, "explain", self.model)
        self.assertEqual(set(re.findall("distinct|harmless|same", answer)), {"distinct", "same"})

    def test_it_is_a_minizinc_solver(self):
        path = {"MZN_SOLVER_PATH": str(self.prefix / "share/minizinc/solvers")}
        found = json.loads(run("minizinc", "--solver-json", "frond", **path))["extraInfo"]
        self.assertTrue(Path(found["executable"]).samefile(self.prefix / "bin/fzn-frond"))
        self.assertIn("solveTime", run("minizinc", "--solver", "frond", "-s",
                                       ROOT / "docs/models/timetable.mzn", **path))

    def test_find_package(self):
        self.assert_find_package_works(self.prefix, COMPILERS[0])

    def test_pkg_config(self):
        self.assert_pkg_config_works(self.prefix, COMPILERS[-1])

    def test_the_headers_need_no_other_library(self):
        headers = list(self.prefix.rglob("*.hpp"))
        self.assertIn(self.prefix / "include/frond/frond.hpp", headers)
        for header in headers:
            self.assertNotRegex(header.read_text("utf-8"), "#include <(boost|spdlog|nlohmann|CLI)/")


if __name__ == "__main__":
    unittest.main()
