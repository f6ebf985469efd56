"""Builds the README's program outside the checkout, as another project would."""

import os
import shlex
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
COMPILERS = [name for name in ["g++", "clang++"] if shutil.which(name)]
# tests/docs holds the README to these.
PROGRAM = ROOT / "examples/quick_start.cpp"
OUTPUT = PROGRAM.with_suffix(".out").read_text("utf-8")


def run(*command, **environment):
    done = subprocess.run(command, env=os.environ | environment, capture_output=True, text=True)
    if done.returncode != 0:
        raise AssertionError(f"{command} failed:\n{done.stdout}{done.stderr}")
    return done.stdout


class ConsumerTest(unittest.TestCase):
    """Its tests share a folder."""

    @classmethod
    def setUpClass(cls):
        cls.folder = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        for project in ["consumer", "host"]:
            copy = shutil.copytree(HERE / project, cls.folder / project)
            shutil.copy(PROGRAM, copy / "main.cpp")

    @classmethod
    def configure(cls, project, compiler, *options):
        build = Path(tempfile.mkdtemp(dir=cls.folder))
        run("cmake", "-S", cls.folder / project, "-B", build, "-G", "Ninja", *options, CXX=compiler)
        return build

    def assert_find_package_works(self, prefix, compiler):
        build = self.configure("consumer", compiler, f"-DCMAKE_PREFIX_PATH={prefix}")
        self.assertIn(f"frond_DIR:PATH={prefix}/", (build / "CMakeCache.txt").read_text())
        run("cmake", "--build", build)
        self.assertEqual(run(build / "consumer"), OUTPUT)

    def assert_pkg_config_works(self, prefix, compiler):
        folder = next(prefix.rglob("frond.pc")).parent
        flags = run("pkg-config", "--cflags", "--libs", "frond", PKG_CONFIG_PATH=str(folder))
        program = self.folder / "by-hand"
        run(compiler, "-std=c++20", "-Wall", "-Wextra", "-Wpedantic", "-Werror",
            self.folder / "consumer/main.cpp", "-o", program, *shlex.split(flags))
        self.assertEqual(run(program, LD_LIBRARY_PATH=str(folder.parent)), OUTPUT)
