"""Uses Frond as another project would, from outside the checkout."""

import json
import os
import shlex
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

HERE = Path(__file__).resolve().parent
BUILD = Path(os.environ["FROND_BUILD"])


def run(*command, **environment):
    done = subprocess.run(command, env=os.environ | environment, capture_output=True, text=True)
    if done.returncode != 0:
        raise AssertionError(f"{command} failed:\n{done.stdout}{done.stderr}")
    return done.stdout


class InstallTest(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.folder = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        cls.consumer = shutil.copytree(HERE / "consumer", cls.folder / "consumer")
        run("cmake", "--install", BUILD, "--prefix", cls.folder / "first")
        cls.prefix = (cls.folder / "first").rename(cls.folder / "moved")

    def configure(self, name, *options):
        run("cmake", "-S", self.consumer, "-B", self.folder / name, "-G", "Ninja", *options)
        return self.folder / name

    def assert_solves_a_shop(self, prefix):
        answer = json.loads(run(prefix / "bin/frond", "openshop", "taillard:4x4-1", "--json"))
        self.assertEqual(answer["makespan"], 193)

    def test_the_program_runs(self):
        self.assert_solves_a_shop(self.prefix)

    def test_find_package(self):
        build = self.configure("found", f"-DCMAKE_PREFIX_PATH={self.prefix}")
        run("cmake", "--build", build)
        self.assertEqual(run(build / "consumer"), "7 2\n")

    def test_pkg_config(self):
        folder = next(self.prefix.rglob("frond.pc")).parent
        flags = run("pkg-config", "--cflags", "--libs", "frond", PKG_CONFIG_PATH=str(folder))
        program = self.folder / "by-hand"
        run(os.environ["CXX"], "-std=c++20", self.consumer / "main.cpp", "-o", program,
            *shlex.split(flags))
        self.assertEqual(run(program, LD_LIBRARY_PATH=str(folder.parent)), "7 2\n")

    def test_headers_need_no_other_library(self):
        for header in self.prefix.rglob("*.hpp"):
            self.assertNotRegex(header.read_text("utf-8"), "#include <(boost|spdlog|nlohmann|CLI)/")

    def test_fetch_content_adds_only_the_library_and_no_flags(self):
        source = HERE.parent.parent
        build = self.configure("fetched", f"-DFROND_SOURCE={source}", "-DFROND_JOIN_SOURCES=OFF",
                               "-DCMAKE_EXPORT_COMPILE_COMMANDS=ON")
        commands = {Path(entry["file"]): entry["command"]
                    for entry in json.loads((build / "compile_commands.json").read_text())}
        self.assertNotRegex(commands.pop(self.consumer / "main.cpp"), r" -(W|O|f|DNDEBUG)")
        self.assertEqual({file.relative_to(source).parts[0] for file in commands},
                         {"kernel", "constraints", "search", "explain", "formats"})

    @unittest.skipUnless(shutil.which("dpkg-shlibdeps"), "needs Debian's packaging tools")
    def test_the_debian_package_works_where_it_is_unpacked(self):
        run("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", self.folder / "deb")
        package = next((self.folder / "deb").glob("frond_*.deb"))
        self.assertIn("libstdc++6", run("dpkg-deb", "--field", package, "Depends"))
        run("dpkg-deb", "--extract", package, self.folder / "unpacked")
        self.assert_solves_a_shop(self.folder / "unpacked/usr")


if __name__ == "__main__":
    unittest.main()
