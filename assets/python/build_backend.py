"""Builds the wheel, as PEP 517 asks. Setuptools would have to be downloaded, and writes into the source folder."""
from __future__ import annotations

import base64
import hashlib
import io
import re
import tarfile
import zipfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
VERSION = re.findall(r'__version__ = "(.+)"', (HERE / "plumescope" / "_version.py").read_text("utf-8"))[0]
STEM = f"plumescope-{VERSION}"

METADATA = f"""Metadata-Version: 2.1
Name: plumescope
Version: {VERSION}
Summary: FDS simulations, LEDSA smoke experiments and EPOCH SDF dumps in NumPy, pandas and xarray
Author: The Plumescope authors
License: MIT
Classifier: Typing :: Typed
Requires-Python: >=3.9
Requires-Dist: numpy>=1.21
Provides-Extra: all
Requires-Dist: pandas; extra == "all"
Requires-Dist: xarray; extra == "all"
Requires-Dist: matplotlib; extra == "all"
"""
WHEEL = "Wheel-Version: 1.0\nGenerator: plumescope\nRoot-Is-Purelib: true\nTag: py3-none-any\n"


def _package_files() -> dict[str, bytes]:
    paths = sorted([*HERE.glob("plumescope/*.py"), HERE / "plumescope" / "py.typed"])
    return {path.relative_to(HERE).as_posix(): path.read_bytes() for path in paths}


def _record_line(name: str, content: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
    return f"{name},sha256={digest},{len(content)}\n"


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    info = f"{STEM}.dist-info"
    files = {**_package_files(), f"{info}/METADATA": METADATA.encode(), f"{info}/WHEEL": WHEEL.encode()}
    record = "".join(_record_line(name, content) for name, content in files.items())
    files[f"{info}/RECORD"] = f"{record}{info}/RECORD,,\n".encode()
    file_name = f"{STEM}-py3-none-any.whl"
    with zipfile.ZipFile(Path(wheel_directory, file_name), "w") as wheel:
        for name, content in files.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = 0o100644 << 16
            wheel.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return file_name


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    own = {name: (HERE / name).read_bytes() for name in ("pyproject.toml", "build_backend.py")}
    file_name = f"{STEM}.tar.gz"
    with tarfile.open(Path(sdist_directory, file_name), "w:gz") as archive:
        for name, content in {**_package_files(), **own, "PKG-INFO": METADATA.encode()}.items():
            entry = tarfile.TarInfo(f"{STEM}/{name}")
            entry.size = len(content)
            archive.addfile(entry, io.BytesIO(content))
    return file_name
