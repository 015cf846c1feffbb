"""The tests ask the built command line of this checkout. `npm test` runs them through test/unit/python.test.ts."""
import json
import os
import shutil
import subprocess
from pathlib import Path

import pytest

import plumescope

ROOT = Path(__file__).resolve().parents[2]
EXAMPLE = ROOT / "assets" / "example"
FIXTURES = ROOT / "test" / "fixtures"
CLI = ROOT / "bin" / "plumescope.js"


def command_line(*arguments):
    return json.loads(subprocess.run(["node", CLI, *arguments, "--json"], check=True, capture_output=True).stdout)


@pytest.fixture(scope="session", autouse=True)
def environment(tmp_path_factory):
    os.environ.update(PLUMESCOPE=str(CLI), PLUMESCOPE_HOME=str(tmp_path_factory.mktemp("home")), MPLBACKEND="Agg")


@pytest.fixture(scope="session")
def room(environment):
    return plumescope.open_run(EXAMPLE / "two_mesh_room")


@pytest.fixture
def room_copy(tmp_path):
    return shutil.copytree(EXAMPLE / "two_mesh_room", tmp_path / "Brandfall Büro 火災 & 'more'")


@pytest.fixture(scope="session")
def made_cases(tmp_path_factory, environment):
    folder = tmp_path_factory.mktemp("cases")
    subprocess.run(["node", Path(__file__).with_name("make-cases.ts"), folder], check=True)
    return folder
