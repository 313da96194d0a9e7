import subprocess
import sys

import pytest

import spherebox


@pytest.fixture(scope="session")
def bed():
    return spherebox.fill(
        mix={1: 2, 1.5: 1},
        unit="mm",
        container="cylinder",
        diameter=12,
        height=14,
        porosity=0.6,
        seed=1,
        work=200_000,
    )


@pytest.fixture
def command(tmp_path):
    """Runs a line of the command that the package installs."""

    def run(line, text=""):
        words = [sys.executable, "-m", "spherebox", *line.split()]
        return subprocess.run(
            words, input=text, capture_output=True, encoding="utf-8", cwd=tmp_path
        )

    return run
