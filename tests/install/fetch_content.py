"""Another project fetches the last commit, and builds it with clang++ as a shared library.

It compiles the whole library, so .ci/run runs it and ctest does not.
"""

import json
import re
import unittest
from pathlib import Path

from consumers import OUTPUT, ROOT, ConsumerTest, run

HOST_OPTIONS = ["-DBUILD_TESTING=ON", "-DBUILD_SHARED_LIBS=ON",
                "-DCMAKE_EXPORT_COMPILE_COMMANDS=ON"]


def settings(build):
    """The cache entries that belong to CMake or to the host, but for those that hold `build`."""
    entries = re.findall(r"(?m)^((?:CMAKE|BUILD|CPACK)_\w+):(\w+)=(.*)$",
                         (build / "CMakeCache.txt").read_text())
    return {name: value for name, kind, value in entries
            if kind != "INTERNAL" and str(build) not in value}


def commands(build):
    return {Path(entry["file"]): entry["command"]
            for entry in json.loads((build / "compile_commands.json").read_text())}


class FetchContent(ConsumerTest):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        commit = run("git", "-C", ROOT, "rev-parse", "HEAD").strip()
        cls.alone = cls.configure("host", "clang++", *HOST_OPTIONS)
        cls.build = cls.configure("host", "clang++", *HOST_OPTIONS,
                                  f"-DREPOSITORY={ROOT.as_uri()}", f"-DCOMMIT={commit}")
        cls.settings = settings(cls.build)
        run("cmake", "--build", cls.build)

    def install(self, name, *options):
        run("cmake", self.build, *options)
        run("cmake", "--build", self.build)
        run("cmake", "--install", self.build, "--prefix", self.folder / name)
        return self.folder / name

    def test_the_program_runs(self):
        self.assertEqual(run(self.build / "consumer"), OUTPUT)

    def test_only_the_library_is_built(self):
        compiled = {file.relative_to(self.build / "_deps").parts[1]
                    for file in commands(self.build) if file.is_relative_to(self.build)}
        self.assertEqual(compiled, {"kernel", "constraints", "search", "explain", "scheduling",
                                    "formats", "minizinc"})
        self.assertIn("Total Tests: 0", run("ctest", "--test-dir", self.build, "--show-only"))

    def test_the_host_keeps_its_settings(self):
        self.assertEqual(self.settings, settings(self.alone))

    def test_the_host_gains_no_flag_but_the_headers_and_the_standard(self):
        main = self.folder / "host/main.cpp"
        command = re.sub(r"-isystem \S+/include |-std=gnu\+\+20 ", "", commands(self.build)[main])
        self.assertEqual(command.split(), commands(self.alone)[main].split())

    def test_frond_is_installed_only_on_request(self):
        plain = self.install("plain")
        self.assertEqual([file.name for file in plain.rglob("*") if file.is_file()], ["consumer"])
        moved = self.install("full", "-DFROND_INSTALL=ON").rename(self.folder / "moved")
        self.assertTrue(any(moved.rglob("libfrond.so")))
        self.assert_find_package_works(moved, "clang++")
        self.assert_pkg_config_works(moved, "g++")


if __name__ == "__main__":
    unittest.main()
