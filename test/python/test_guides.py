"""The code in the manual prints what its comments say."""
import importlib.util
import re
import shutil
import subprocess
import sys

import pytest
from conftest import EXAMPLE, ROOT


@pytest.mark.parametrize("page, language", [
    ("python.md", "python"),
    ("from-fdsreader.md", "python"),
    ("from-fdsreader.md", "python fdsreader"),
])
def test_guide(page, language, tmp_path):
    needed = "fdsreader" if "fdsreader" in language else "matplotlib"
    if not importlib.util.find_spec(needed):
        pytest.skip(f"{needed} is not installed")
    code = "".join(re.findall(rf"^```{language}\n(.*?)^```", (ROOT / "docs" / page).read_text("utf-8"), re.M | re.S))
    folder = shutil.copytree(EXAMPLE, tmp_path / "example")
    (folder / "analysis.py").write_text(code, "utf-8")
    command = [sys.executable, "-X", "utf8", "analysis.py"]
    done = subprocess.run(command, cwd=folder, capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stderr
    promised = re.findall(r"^ *print\(.*\)  # (.*)$", code, re.M)
    assert done.stdout.splitlines() == promised != []
