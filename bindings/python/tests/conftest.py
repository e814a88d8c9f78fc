import importlib
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest

CHECKOUT = Path(__file__).resolve().parents[3]


@pytest.fixture(autouse=True)
def no_store(monkeypatch):
    monkeypatch.delenv("CENSUS_STORE", raising=False)


@pytest.fixture(scope="session")
def checkout():
    return CHECKOUT


@pytest.fixture(scope="session")
def sage():
    """Sage's global names, from passagemath or else from the whole of Sage."""
    try:
        modules = [importlib.import_module(f"passagemath_{part}") for part in ("groups", "graphs", "modules", "gap")]
    except ModuleNotFoundError:
        modules = [importlib.import_module("sage.all")]
    return SimpleNamespace(**{name: value for module in modules for name, value in vars(module).items()})


@pytest.fixture(scope="session")
def census():
    """Runs the command that the package brings."""

    def run(*arguments):
        return subprocess.run([sys.executable, "-m", "transitive_census", *arguments], capture_output=True, text=True)

    return run
