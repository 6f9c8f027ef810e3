"""A simulated LVDS or eDP laptop panel for cocotb tests. docs/cocotb.md is the manual."""

from panelsim._errors import PanelError
from panelsim._install import build_args, run_args, sources
from panelsim._panel import Panel
from panelsim._report import Report, Rule

__all__ = ["Panel", "PanelError", "Report", "Rule", "build_args", "run_args", "sources"]
