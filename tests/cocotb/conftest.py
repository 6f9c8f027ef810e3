"""What the tests of tests/cocotb/run share."""

import os
import subprocess
from pathlib import Path

import pytest

CHECKOUT = Path(__file__).resolve().parents[2]


def shell(command, folder, status=0, **environment):
    """Runs a command as the manual gives it, and returns all that it printed."""
    # Under pytest, cocotb's runner would judge the results itself.
    inherited = {key: value for key, value in os.environ.items() if key != "PYTEST_CURRENT_TEST"}
    done = subprocess.run(
        ["sh", "-ec", command],
        cwd=folder,
        env=inherited | {key: str(value) for key, value in environment.items()},
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        timeout=900,
        check=False,
    )
    assert done.returncode == status, done.stdout
    return done.stdout


def quoted(page, part):
    """The line of a page of the manual that holds `part`."""
    return next(line for line in (CHECKOUT / page).read_text().splitlines() if part in line)


@pytest.fixture(params=["icarus", "verilator"])
def simulator(request, monkeypatch):
    monkeypatch.setenv("PATH", os.environ["CURRENT_VERILATOR"], prepend=os.pathsep)
    return request.param
