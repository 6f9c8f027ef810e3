"""Finds panelsim's libraries and bench modules, and tells a simulator about them."""

import json
import os
import shlex
import shutil
from collections.abc import Iterator
from importlib import metadata
from pathlib import Path
from urllib.parse import unquote, urlparse

from panelsim._errors import PanelError

# Below a build folder or an installation's prefix.
_BENCH_FOLDER = "share/panelsim/rtl/bench"
_LIBRARY_FOLDERS = (".", "lib*", "lib*/*", "lib*/*/panelsim")

VPI_MODULE = "panelsim.vpi"
DPI_LIBRARY = "libpanelsim-dpi.so"


def _candidates() -> Iterator[Path]:
    # pip records the folder that a package came from, which is host/python in a checkout.
    try:
        origin = metadata.distribution("panelsim").read_text("direct_url.json")
    except metadata.PackageNotFoundError:
        origin = None
    url = urlparse(json.loads(origin or "{}").get("url", ""))
    if url.scheme == "file":
        yield Path(unquote(url.path)).parent.parent / "build"
    program = shutil.which("panelsim")
    if program:
        yield from Path(program).resolve().parents[:2]


def _prefix() -> Path:
    given = os.environ.get("PANELSIM_PREFIX")
    for folder in [Path(given)] if given else _candidates():
        if (folder / _BENCH_FOLDER).is_dir():
            return folder.absolute()
    if given:
        raise PanelError(f"PANELSIM_PREFIX is {given}, which has no {_BENCH_FOLDER}")
    raise PanelError(
        "cannot find panelsim itself. Run ./dev build in its checkout, put the program on PATH, "
        "or set PANELSIM_PREFIX to its build folder or to where it is installed"
    )


def _library_folder(name: str) -> Path:
    prefix = _prefix()
    for pattern in _LIBRARY_FOLDERS:
        for path in sorted(prefix.glob(f"{pattern}/{name}")):
            return path.parent
    raise PanelError(f"{prefix} has no {name}; ./dev build makes it")


def _is_icarus(simulator: str) -> bool:
    if simulator.lower() not in ("icarus", "verilator"):
        raise PanelError(f"the bench modules run under icarus and verilator, not '{simulator}'")
    return simulator.lower() == "icarus"


def sources() -> list[Path]:
    """The files of the bench modules, to compile with the design."""
    return sorted((_prefix() / _BENCH_FOLDER).glob("*.sv"))


def build_args(simulator: str) -> list[str]:
    """What the compiler of "icarus" or "verilator" needs besides the sources."""
    if _is_icarus(simulator):
        return []
    folder = _library_folder(DPI_LIBRARY)
    flags = [f"-L{folder}", f"-Wl,-rpath,{folder}", "-lpanelsim-dpi"]
    return ["-LDFLAGS", shlex.join(flags)]


def run_args(simulator: str) -> list[str]:
    """What the simulation of "icarus" or "verilator" needs."""
    if not _is_icarus(simulator):
        return []
    return ["-M", str(_library_folder(VPI_MODULE)), "-m", "panelsim"]
