import inspect
import math
import re

import numpy as np
import pytest
from conftest import EXAMPLE, ROOT, command_line

import plumescope
from plumescope import InputError, PlumescopeWarning, studies

SMOKY = EXAMPLE / "smoky_room"


def test_every_study_of_the_registry_is_a_function_with_help():
    registry = (ROOT / "native-workers" / "analysis" / "registry.ts").read_text("utf-8")
    registered = re.findall(r'^  "?([\w.-]+)"?: \(\) =>', registry, re.M)
    assert list(studies) == registered and len(dir(studies)) == len(registered) > 10
    for name in dir(studies):
        function = getattr(studies, name)
        assert all(each in function.__doc__ for each in list(inspect.signature(function).parameters)[:-1])
    assert str(inspect.signature(studies.sight)).startswith("(run, *, dataset, from_, to, mass_extinction=None")


def test_a_line_of_sight_agrees_with_the_beam_detector_of_fds():
    run = plumescope.open_run(SMOKY)
    beam = re.search(r"&DEVC[^/]*'beam'[^/]*/", (SMOKY / "smoky_room.fds").read_text())[0]
    ends = np.array(re.search(r"XB=([-\d., ]+\d)", beam)[1].split(","), float)
    result = studies.sight(run, dataset=run["slice.soot-density.3d"], from_=ends[::2], to=ends[1::2])
    assert isinstance(result.optical_depth, np.ndarray)
    assert result.optical_depth[-1] == pytest.approx(-math.log(1 - run["beam"].values[-1] / 100), 0.1)


def test_a_design_study_is_that_of_the_command_line(tmp_path, monkeypatch):
    monkeypatch.chdir(EXAMPLE)
    with pytest.warns(PlumescopeWarning, match="are not judged"):
        result = plumescope.run_study("aset", path="two_storeys", study="two_storeys/plumescope-study.json")
    keys = ("scenario", "zone", "aset", "verdict")
    expected = command_line("aset", "two_storeys")["rows"]
    assert [[row[key] for key in keys] for row in result.rows] == [[row[key] for key in keys] for row in expected]
    assert all(table.attrs["caveats"] == "\n".join(result.warnings) for table in result.tables.values())
    assert result.summary[0] in repr(result) and result.summary[0] in result._repr_html_()

    # The result outlives the process that made it.
    plumescope.shutdown()
    assert next(iter(result.figures.values())).svg.count("<svg") >= 1
    result.write_report(tmp_path / "aset.html")
    assert result.summary[0] in (tmp_path / "aset.html").read_text("utf-8")


def test_a_comparison_is_saved(room, tmp_path):
    with pytest.warns(PlumescopeWarning, match="taken as gaps"):
        result = plumescope.compare(room, EXAMPLE / "synthetic_measurements.csv", metric="peak")
    assert (result.study, result.settings.metric) == ("compare.measurement", "peak")
    assert sorted(result.save(tmp_path, format="svg")) == sorted(map(str, tmp_path.iterdir()))


def test_a_setting_that_would_not_be_used_is_refused():
    with pytest.raises(InputError, match='no setting "heigth". It has: height'):
        studies.tenability(SMOKY, heigth=2)
    with pytest.raises(InputError, match="height"):
        studies.tenability(SMOKY, height="2")
    table = EXAMPLE / "synthetic_measurements.csv"
    with pytest.raises(InputError, match=r'no setting "layers\[0\].wavelenght"'):
        plumescope.compare(EXAMPLE / "synthetic_ledsa", table, layers=[{"column": "Laser", "wavelenght": 638}])
    with pytest.raises(InputError, match='no setting "channel". It has: .*channels'):
        plumescope.compare(EXAMPLE / "synthetic_ledsa", table, channel=0)
    with pytest.raises(InputError, match='no option "units.temprature"'):
        plumescope.open_run(SMOKY).hrr["HRR"].export("unwritten.csv", units={"temprature": "F"})
    with pytest.raises(InputError, match="only a whole dataset"):
        cut = plumescope.open_run(SMOKY)["slice.soot-density.3d"].select(z=2)
        studies.sight(SMOKY, dataset=cut, from_=(0, 0, 1), to=(4, 4, 1))
    with pytest.raises(InputError, match="solvr"):
        plumescope.run_ledsa(EXAMPLE / "synthetic_ledsa", solvr="linear")


def test_library_functions_take_arrays():
    geometry = {"camera": (0, 0, 0), "leds": np.array([[4.0, 0, 3]]), "layers": {"count": 3, "bottom": 0, "top": 3}}
    lengths = plumescope.call("ledsaPathLengths", geometry)
    assert lengths[0] == pytest.approx([5 / 3] * 3)
    assert plumescope.call("ledsa_transmissions", lengths, [0.3, 0.3, 0.3])[0] == pytest.approx(math.exp(-1.5))
    assert math.isnan(plumescope.call("ledsaTransmissions", lengths, [math.nan, 0, 0])[0])
    with pytest.raises(InputError, match="no function"):
        plumescope.call("toString")


def test_an_export_of_a_cut_is_its_array(room, room_copy):
    cut = room["slice.temperature.3d"].select(z=2)
    written = cut.export(room_copy / "Schnitt ü.npy", frame=4)
    np.testing.assert_array_equal(np.load(written.path).squeeze(), cut.read(frame=4).values)
