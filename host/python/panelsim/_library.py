"""The functions of host/front/dropin/script.h, in the library that the simulator has loaded."""

import ctypes
import functools
import os
from pathlib import Path

from panelsim._errors import PanelError
from panelsim._install import DPI_LIBRARY, VPI_MODULE

_VERSION = 1


class QueuedFrame(ctypes.Structure):
    _fields_ = (
        ("index", ctypes.c_int64),
        ("start", ctypes.c_int64),
        ("pixels", ctypes.POINTER(ctypes.c_uint8)),
        ("width", ctypes.c_int),
        ("height", ctypes.c_int),
    )


def _loaded_path() -> str:
    """Another copy of the library would know none of the simulator's panels."""
    for line in os.fsdecode(Path("/proc/self/maps").read_bytes()).splitlines():
        if line.rpartition("/")[2].startswith((VPI_MODULE, DPI_LIBRARY)):
            return line[line.index("/") :].removesuffix(" (deleted)")
    raise PanelError(
        "the simulator has not loaded panelsim; give it panelsim.build_args() and "
        "panelsim.run_args()"
    )


@functools.cache
def library() -> ctypes.CDLL:
    path = _loaded_path()
    loaded = ctypes.CDLL(path)
    version = getattr(loaded, "panelsim_script_version", None)
    if version is None or version() != _VERSION:
        raise PanelError(f"this package is of another version of panelsim than {path}")
    loaded.panelsim_script_start.restype = None
    loaded.panelsim_script_finish.restype = None
    loaded.panelsim_script_take_frame.restype = ctypes.POINTER(QueuedFrame)
    loaded.panelsim_script_is_over.restype = ctypes.c_bool
    loaded.panelsim_script_error.restype = ctypes.c_char_p
    loaded.panelsim_script_json.restype = ctypes.c_char_p
    loaded.panelsim_script_text.restype = ctypes.c_char_p
    return loaded
