"""A bench module's panel, as a cocotb test sees it."""

import ctypes
import os
from typing import Any, ClassVar

import numpy as np
import numpy.typing as npt
from cocotb.handle import HierarchyObject
from cocotb.simtime import get_sim_time
from cocotb.triggers import First, Timer

from panelsim._errors import PanelError
from panelsim._library import QueuedFrame, library
from panelsim._report import Report

_NUMBER_SHIFT = 8  # DROPIN_NUMBER_SHIFT
_POLL_MS = 1  # how often a panel whose pins stand still is told the time


def _as_array(frame: QueuedFrame) -> npt.NDArray[np.uint8]:
    bgrx = np.ctypeslib.as_array(frame.pixels, (frame.height, frame.width, 4))
    return np.array(bgrx[:, :, 2::-1], dtype=np.uint8, order="C")


async def _catch_up(connector: Any) -> None:
    """Brings the panel up to the present. The first step leaves any read-only phase."""
    await Timer(1, "step")
    connector.poke.value = not connector.poke.value
    await Timer(1, "step")


class Panel:
    """One run of the panel in a panelsim_lvds, panelsim_edp or panelsim_rgb. start() makes it."""

    _latest: ClassVar[dict[int, "Panel"]] = {}  # by the number of the connector

    def __init__(self, connector: Any, number: int) -> None:
        self._connector = connector
        self._number = number
        self._origin_fs = 0
        self._next_index = 0
        self._report: Report | None = None

    @classmethod
    async def start(cls, instance: HierarchyObject, *options: str | os.PathLike[str]) -> "Panel":
        """Plugs a fresh panel into the bench module `instance`.

        `options` are words of the command line, and follow those of the module's OPTIONS.
        """
        connector: Any = getattr(instance, "connector", None)
        if connector is None or not hasattr(connector, "poke"):
            raise PanelError(
                f"{instance._path} is not a panelsim_lvds, panelsim_edp or panelsim_rgb"
            )
        words = [os.fsencode(word) for word in options]
        functions = library()
        await _catch_up(connector)
        panel = cls(connector, int(connector.answers.value) >> _NUMBER_SHIFT)
        cls._latest[panel._number] = panel
        functions.panelsim_script_start(panel._number, (ctypes.c_char_p * (len(words) + 1))(*words))
        panel._raise_any_error()
        panel._origin_fs = int(get_sim_time("fs"))
        await _catch_up(connector)
        return panel

    async def frame(self, *, fresh: bool = False) -> npt.NDArray[np.uint8]:
        """The next whole frame as received, indexed [y, x, colour], with red first.

        With `fresh`, frames that began before this call are passed over. Raises AssertionError,
        with the report, if the run ends first.
        """
        earliest = int(get_sim_time("fs")) - self._origin_fs if fresh else 0
        while True:
            self._check_is_latest()
            while pointer := library().panelsim_script_take_frame(self._number):
                frame: QueuedFrame = pointer.contents
                wanted, self._next_index = self._next_index, frame.index + 1
                if frame.index != wanted and not fresh:
                    raise PanelError(f"frame {wanted} was dropped, as too many were left waiting")
                if frame.start >= earliest:
                    return _as_array(frame)
            if library().panelsim_script_is_over(self._number):
                report = self._conclude()
                raise AssertionError(f"the run ended before frame {self._next_index}\n{report}")
            timer = Timer(_POLL_MS, "ms", round_mode="ceil")
            if await First(self._connector.answers.value_change, timer) is timer:
                await _catch_up(self._connector)

    async def finish(self, *, check: bool = True) -> Report:
        """Ends the run, writes its outputs, and returns its report.

        Unless `check` is off, it raises AssertionError, with the report, if that is not a pass.
        """
        if self._report is None:
            self._check_is_latest()
            await _catch_up(self._connector)
        report = self._conclude()
        if check and not report.passed:
            raise AssertionError(str(report))
        return report

    def _conclude(self) -> Report:
        if self._report is None:
            library().panelsim_script_finish(self._number)
            self._raise_any_error()
            self._report = Report(
                library().panelsim_script_json(self._number).decode(),
                library().panelsim_script_text(self._number).decode(),
            )
        return self._report

    def _raise_any_error(self) -> None:
        message = library().panelsim_script_error(self._number)
        if message:
            raise PanelError(message.decode(errors="replace"))

    def _check_is_latest(self) -> None:
        if self._latest.get(self._number) is not self:
            raise PanelError("another Panel.start() has taken this panel's place")
