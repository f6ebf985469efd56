"""Copies the extension and the programs into the package, with the libraries that they load.

Each library gets a name of its own. Other wheels bring other versions under the usual names, such
as the libClp.so.1 of OR-Tools, and a process loads only the first library of each name.
"""

import argparse
import os
import re
import shutil
import subprocess
from pathlib import Path

ON_EVERY_SYSTEM = re.compile(r"(ld-linux.*|lib(c|m|dl|rt|pthread|gcc_s|stdc\+\+|python.*))\.so.*")


def output(*command: str | Path) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def libraries_of(binary: Path) -> dict[str, Path]:
    """Those that must be carried, with their own, by the names that they are asked for."""
    found = re.findall(r"(?m)^\s*(\S+) => (/.*) \(0x", output("ldd", binary))
    return {name: Path(path) for name, path in found if not ON_EVERY_SYSTEM.fullmatch(name)}


def private_name(name: str) -> str:
    return "libfrond-" + name.removeprefix("lib")


def copy_licence(library: Path, folder: Path) -> None:
    """Debian keeps the terms of each package in one file."""
    if not shutil.which("dpkg-query"):
        return
    search = subprocess.run(["dpkg-query", "--search", f"*/{library.resolve().name}"],
                            capture_output=True, text=True, check=False)
    package = search.stdout.partition(":")[0]
    terms = Path("/usr/share/doc", package, "copyright")
    if package and terms.exists():
        shutil.copyfile(terms, folder / f"{package}.copyright")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("package", type=Path)
    parser.add_argument("--patchelf", required=True)
    parser.add_argument("--module", type=Path, required=True)
    parser.add_argument("--programs", type=Path, nargs="+", required=True)
    args = parser.parse_args()

    folder = args.package / "lib"
    copies = {args.module: args.package / args.module.name}
    copies |= {program: args.package / "bin" / program.name for program in args.programs}
    libraries = {name: path for binary in copies for name, path in libraries_of(binary).items()}
    copies |= {path: folder / private_name(name) for name, path in libraries.items()}
    renames = [word for name in libraries
               for word in ("--replace-needed", name, private_name(name))]

    for original, copy in copies.items():
        copy.parent.mkdir(exist_ok=True)
        shutil.copyfile(original, copy)
        copy.chmod(0o755)
        if copy.parent == folder:
            output(args.patchelf, "--set-soname", copy.name, copy)
            copy_licence(original, folder)
        output(args.patchelf, *renames, copy)
        output(args.patchelf, "--set-rpath", "$ORIGIN/" + os.path.relpath(folder, copy.parent),
               copy)


if __name__ == "__main__":
    main()
