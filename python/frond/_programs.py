"""The commands that the package installs. Each replaces Python by the program of its name."""

import os
import signal
import sys
from pathlib import Path
from typing import NoReturn


def run(name: str) -> NoReturn:
    # Python ignores these, and a program would inherit that.
    for number in (signal.SIGPIPE, signal.SIGXFSZ):
        signal.signal(number, signal.SIG_DFL)
    os.execv(Path(__file__).with_name("bin") / name, [name, *sys.argv[1:]])


def frond() -> NoReturn:
    run("frond")


def fzn_frond() -> NoReturn:
    run("fzn-frond")
