"""Prints what a Makefile needs to put the panel in a simulation."""

import argparse
import shlex
import sys

from panelsim import PanelError, build_args, run_args, sources


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m panelsim", description=__doc__)
    commands = parser.add_subparsers(dest="command", required=True)
    commands.add_parser("sources", help="the bench modules")
    commands.add_parser("build-args", help="arguments of the compiler").add_argument("simulator")
    commands.add_parser("run-args", help="arguments of the simulation").add_argument("simulator")
    asked = parser.parse_args()
    try:
        if asked.command == "sources":
            words = [str(path) for path in sources()]
        else:
            words = (build_args if asked.command == "build-args" else run_args)(asked.simulator)
    except PanelError as error:
        print(f"panelsim: {error}", file=sys.stderr)
        return 2
    print(shlex.join(words))
    return 0


if __name__ == "__main__":
    sys.exit(main())
