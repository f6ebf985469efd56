"""What the tests of the command line share."""

import math
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

FROND = str(Path(os.environ["FROND_BIN"]).resolve() / "frond")


def seeds(count):
    """The environment variable FROND_TEST_EFFORT multiplies `count`; it may be a fraction."""
    return range(math.ceil(float(os.environ.get("FROND_TEST_EFFORT", "1")) * count))


class ProgramTest(unittest.TestCase):
    """Runs `frond` in a folder of its own."""

    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def write(self, name, text, encoding="utf-8"):
        (self.folder / name).write_text(text, encoding=encoding)
        return name

    def frond(self, *arguments, status=0, **options):
        options.setdefault("stdout", subprocess.PIPE)
        run = subprocess.run([FROND, *arguments], cwd=self.folder, stderr=subprocess.PIPE,
                             encoding="utf-8", timeout=120, check=False, **options)
        self.assertEqual(run.returncode, status, run.stderr)
        return run
