"""Values are held against expected.json, which a separate reader made, and against the files themselves."""
import copy
import json
import os
import pickle
import warnings

import numpy as np
import pandas as pd
import pytest
from conftest import EXAMPLE, FIXTURES, ROOT

import plumescope
from plumescope import InputError, NotFoundError, PlumescopeWarning

SHARED = ROOT.parent / "shared" / "data"
EXPECTED = [*SHARED.glob("fds/*/expected.json"), *FIXTURES.glob("fds/*/expected.json")]
CASES = sorted({path.parent.name: path.parent for path in EXPECTED}.values())

# Some files are left out of the fixtures.
lacks_files = pytest.mark.filterwarnings("ignore::plumescope.PlumescopeWarning")


@lacks_files
def test_weights_give_the_mean_over_unequal_cells(room):
    run = plumescope.open_run(FIXTURES / "fds" / "l_shape_stretched")
    field = run["slice.temperature.3d.cell"]
    array = field.to_xarray(frame=-1)
    sums = np.zeros(2)
    for part in field.parts():
        volumes = np.einsum("i,j,k", *map(np.diff, run.meshes[str(part.mesh)].nodes.values()))
        values = part.read().values
        sums += np.nansum(values * volumes), volumes[~np.isnan(values)].sum()
    assert array.weighted(field.weights()).mean().item() == pytest.approx(sums[0] / sums[1], 1e-5)
    assert array.mean().item() != pytest.approx(sums[0] / sums[1], 1e-3)
    assert "differ in size" in array.attrs["caveats"]
    assert "differ in size" not in room["slice.temperature.3d"].to_xarray().attrs["caveats"]


@lacks_files
@pytest.mark.parametrize("folder", CASES, ids=lambda path: path.name)
def test_fds_values_are_the_expected_ones(folder):
    expected = json.loads((folder / "expected.json").read_text("utf-8"))
    with plumescope.open_run(folder / expected["smv"]) as run:
        assert len(run.meshes) == expected["meshes"]
        heat = run.hrr.to_pandas()
        for each in expected.get("hrr", []):
            assert heat[each["column"]].iloc[-1] == pytest.approx(each["last"])
        for each in expected.get("slices", []):
            field = next(field for field in run.slices if each["file"] in field.files)
            assert len(field.times) == each["frames"]
            for probe in each["probes"]:
                assert field.series(probe["at"], raw=True).values[probe["frame"]] == pytest.approx(probe["value"], 1e-6)
        for each in expected.get("boundaries", []):
            for probe in each["probes"]:
                fields = run.boundaries.filter(quantity=each["quantity"])
                found = [field.series(probe["at"], facing=each["orientation"], raw=True) for field in fields]
                assert pytest.approx(probe["value"], 1e-6) in [series.values[probe["frame"]] for series in found]
        for each in expected.get("particles", []):
            points = run.particles[each["class"]].to_pandas(frame=each["frame"])
            assert len(points) == each["count"]
            assert points[["x", "y", "z"]].mean().tolist() == pytest.approx(each["centroid"], abs=1e-4)


def test_devices_are_the_columns_of_their_file(room):
    written = pd.read_csv(EXAMPLE / "two_mesh_room" / "two_mesh_room_devc.csv", skiprows=1, index_col=0)
    devices = room.devices.to_pandas()
    np.testing.assert_allclose(devices.to_numpy(), written.iloc[:, :7].to_numpy(), 1e-12)
    np.testing.assert_allclose(devices.index, written.index, 1e-12)
    assert devices.attrs["units"]["Bob's gauge"] == "kW/m2"
    assert room.devices["TC ceiling"].to_xarray().sel(time=24).item() == devices["TC ceiling"].iloc[-1]


def test_tables_with_other_times_keep_all_their_rows(room):
    both = room.tables.filter(lambda table: table.id in ("hrr.hrr", "mass.soot", "steps")).to_pandas()
    for column, table in (("HRR", room["hrr.hrr"]), ("CPU Time", room["steps"])):
        np.testing.assert_array_equal(both[column].dropna(), table[column])
        np.testing.assert_array_equal(both[column].dropna().index, table.times)
    with pytest.raises(InputError, match="run over MPI process and time"):
        room.tables.to_pandas()


@lacks_files
def test_arrays_have_the_expected_value_at_each_place():
    folder = FIXTURES / "fds" / "mixed_dev"
    run = plumescope.open_run(folder)
    for each in json.loads((folder / "expected.json").read_text("utf-8"))["slices"]:
        field = next(field for field in run.slices if each["file"] in field.files)
        if field.orientation == "x":
            continue  # It lies on the border of two meshes, which each have their own values.
        for probe in each["probes"]:
            place = {name: at for name, at in zip("xyz", probe["at"]) if name in field.dims}
            index = field.nearest_index(probe["at"])
            found = [
                field.to_xarray(raw=True).sel(time=probe["time"], **place, method="nearest").item(),
                field.to_numpy(raw=True)[probe["frame"]][index],
                field.read(frame=probe["frame"], raw=True).values[index],
            ]
            assert found == pytest.approx([probe["value"]] * 3, 1e-6)


def test_any_selection_equals_that_of_the_loaded_array(room):
    import xarray as xr

    field = room["slice.temperature.3d"]
    loaded = field.to_xarray().load()
    np.testing.assert_array_equal(loaded.transpose("time", "x", "y", "z"), field.to_numpy())
    random = np.random.default_rng(18)

    def some(size):
        choices = [
            int(random.integers(-size, size)), random.integers(0, size, 4), slice(None, None, -1), slice(0, 0),
            slice(int(random.integers(size)), None, int(random.integers(1, 4))), slice(None),
        ]
        return choices[random.integers(len(choices))]

    selections = [{name: some(size) for name, size in loaded.sizes.items()} for _ in range(25)]
    selections.append({name: xr.DataArray(random.integers(0, 9, 5), dims="point") for name in "xyz"})
    for selection in selections:
        xr.testing.assert_identical(field.to_xarray().isel(selection), loaded.isel(selection))


def test_selecting_a_time_or_a_point_fetches_only_that(room, monkeypatch):
    sizes = []
    read = plumescope._stack.Stack.read
    monkeypatch.setattr(plumescope._stack.Stack, "read", lambda *given: sizes.append(read(*given).size) or read(*given))
    array = room["slice.temperature.3d"].to_xarray()
    assert sizes == []
    array.sel(time=12, method="nearest").load()
    array.sel(x=2.4, y=0, z=2).load()
    assert sizes == [21 * 15 * 13, 9]


def test_an_array_is_labelled_and_can_be_copied_pickled_and_drawn(room):
    array = room["slice.temperature.y0.1.cell"].to_xarray()
    assert (array.dims, array.dtype) == (("time", "z", "x"), "f4")
    assert (array.attrs["units"], array.x.attrs["units"]) == ("C", "m")
    assert array.y.item() == 0.1
    for other in (copy.deepcopy(array), pickle.loads(pickle.dumps(array))):
        assert other.sel(x=0.3, z=0.7).equals(array.sel(x=0.3, z=0.7))
    pytest.importorskip("matplotlib")
    axes = array.sel(time=20, method="nearest").plot().axes
    assert (axes.get_xlabel(), axes.get_ylabel()) == ("x [m]", "z [m]")


def test_the_mask_follows_time(room):
    cells = room["slice.temperature.y0.1.cell"]
    door = cells.nearest_index(x=2.9, z=0.5)
    assert [cells.read(time=time).mask[door] for time in (5, 15)] == [1, 0]
    assert cells.to_numpy(times=(4.5, 5.5), fill=-1)[0][door] == -1
    leaf = room.obstructions["door leaf"]
    assert (leaf.exists_at(5), leaf.visible_times([5, 10, 15]).tolist()) == (True, [5, 10])
    mesh = room.meshes["East side"]
    assert [mesh.solid_cells(time)[mesh.nearest_index(2.9, 0.1, 0.5, cell_centered=True)] for time in (5, 15)] == [1, 0]


def test_looking_up(room):
    temperature = room.slices.filter(quantity="temperature")
    assert temperature.nearest(1.8, 1, 1).id == "slice.temperature.x1.8"
    assert temperature.filter(orientation="y").nearest(y=0.12).cell_centered
    assert temperature[2:].nearest(y=0.12).id == "slice.temperature.x1.8"
    assert room.obstructions.nearest((0.8, 0, 0.5)).name == "burner"
    assert room["O2 high"] is room.slices["slice.oxygen-volume-fraction.z1.9.cell"]
    assert ("hrr" in room, "nothing" in room) == (True, False)
    assert "slice.temperature.y0" in room._ipython_key_completions_()
    with pytest.raises(KeyError, match=r'^"TEMPERATURE" fits more than one slice.*slice\.temperature\.3d'):
        room.slices["TEMPERATURE"]
    with pytest.raises(NotFoundError):
        temperature["O2 high"]


def test_boundaries_parts_and_vectors(room):
    wall = room.obstructions["front wall"].boundaries["WALL TEMPERATURE"]
    inside = wall.select(facing="-x")
    np.testing.assert_array_equal(inside.extremes().max, inside.to_xarray().max(("y", "z")))
    assert {(part.facing, part.obstruction) for part in inside.parts()} == {(-1, "obst-2")}
    assert wall.nearest_patch(3.1, 1, 1).facing == 1
    assert {part.obstruction for part in room["WALL TEMPERATURE"].select(walls=True).parts()} == {None}
    with pytest.raises(InputError, match="Choose a facing"):
        wall.to_xarray()
    east = room["slice.temperature.y0"].parts()[1].components()[2]
    np.testing.assert_array_equal(east.read().values[1:], room["slice.w-velocity.y0"].read().values[10:])


def test_an_average_is_the_integral_over_time(room):
    field = room["slice.temperature.y0"]
    expected = field.to_xarray().sel(x=2.4, z=2).integrate("time") / 24
    assert field.average().series(x=2.4, z=2).values[0] == pytest.approx(expected.item(), 1e-6)


@lacks_files
def test_particles_and_surfaces():
    run = plumescope.open_run(FIXTURES / "fds" / "mixed_dev")
    frame = run.particles["tracers"].read(frame=8)
    assert frame["tag"].dtype == np.int64
    assert run.particles["tracers"].track(frame["tag"][5])["z"][8] == frame["z"][5]
    surface = run.surfaces.filter(quantity="TEMPERATURE")[0].read(frame=4)
    assert (surface.vertices.shape, surface.triangles.shape) == ((684, 3), (1127, 3))


def test_a_moving_window_has_coordinates_for_each_time(made_cases):
    field = plumescope.open_run(made_cases / "window")["ex"]
    array = field.to_xarray()
    assert (array.dtype, array.values.tolist()) == ("f8", [[1, -1], [2, -2], [3, -3]])
    assert array.x.values.tolist() == [[5.5, 6.5], [10.5, 11.5], [15.5, 16.5]]
    assert field.to_xarray(time=2).sel(x=11.5).item() == -2
    with pytest.raises(InputError, match="moves"):
        field.to_numpy()


def test_sdf_blocks_and_variables_agree():
    dump = plumescope.open_sdf(EXAMPLE / "synthetic_sdf" / "0003.sdf")
    run = plumescope.open_run(EXAMPLE / "synthetic_sdf")
    np.testing.assert_array_equal(dump["ex"].values, run["ex"].read(time=dump.header.time).values)
    np.testing.assert_array_equal(dump["id/electron"].values, run["id/electron"].read(frame=3)["id/electron"])


def test_a_table_of_several_columns_keeps_each_unit(room):
    array = room["steps"].to_xarray()
    np.testing.assert_array_equal(array.sel(column="CPU Time"), room["steps"]["CPU Time"])
    assert (array.unit.values.tolist(), "units" in array.attrs) == (["", "s", "s"], False)


def test_a_lower_bound_stays_marked(made_cases):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        plumescope.run_ledsa(made_cases / "faded")
        field = plumescope.open_run(made_cases / "faded")["extinction.linear.array0.channel0"]
        array, series = field.to_xarray(), field.series(z=2.2)
        layer = array.sel(z=2.2, method="nearest").load()
        assert array.isel(z=-1).isnull().all() and not array.informed.isel(z=-1).any()
    assert layer.at_least.values[[0, -1]].tolist() == [False, True]
    assert series.to_pandas()["at_least"].tolist() == layer.at_least.values.tolist()
    assert "only lower bounds" in layer.attrs["caveats"]
    assert any("is only a lower bound in" in str(each.message) for each in caught)


def test_a_caveat_is_a_warning_at_the_users_line_and_stays_with_its_number(room):
    field = room["slice.temperature.y0"]
    for _ in range(2):
        with pytest.warns(PlumescopeWarning, match="the values given for 500 s are those of 24 s") as caught:
            array = field.to_xarray(time=500)
        assert caught[0].filename == __file__
        assert "500 s" in array.attrs["caveats"]
    with pytest.warns(PlumescopeWarning, match="does not reach 90 s"):
        late = field.average(20, 90)
    with pytest.warns(PlumescopeWarning, match="does not reach 90 s"):
        assert "90 s" in late.series(x=2.4, z=2).to_pandas().attrs["caveats"]
    assert field.read().caveats == field.notes


def test_a_damaged_file_warns_only_those_who_read_it(room_copy):
    os.remove(room_copy / "two_mesh_room_2_1.sf")
    with pytest.warns(PlumescopeWarning):
        run = plumescope.open_run(room_copy)
    with pytest.warns(PlumescopeWarning) as caught:
        caveats = run["slice.temperature.y0"].to_xarray().attrs["caveats"]
    assert "two_mesh_room_2_1.sf" in caveats and all(str(each.message) in caveats for each in caught)
    assert "caveats" not in run.hrr.to_pandas().attrs


@pytest.mark.parametrize("call, error, words", [
    (lambda field: field.series(x=1), TypeError, "also needs z"),
    (lambda field: field.read(time=1, frame=1), TypeError, "one way only"),
    (lambda field: field.read(frame=25), InputError, "has no frame 25"),
    (lambda field: field.read(frame=-26), InputError, "has no frame -26"),
    (lambda field: field.read(time=float("nan")), InputError, "not a number"),
    (lambda field: field.to_numpy(times=[1, 2, 3]), TypeError, "as a range"),
    (lambda field: field.select(side="left"), InputError, "'lower', 'upper'"),
    (lambda field: field.select(facing=4), InputError, "±1 to ±3"),
    (lambda field: field.export("a.png", tmie=3), InputError, 'no option "tmie"'),
    (lambda field: plumescope.open_run("nowhere"), InputError, "nowhere does not exist"),
])
def test_mistakes_are_named(room, call, error, words):
    with pytest.raises(error, match=words):
        call(room["slice.temperature.y0"])


def test_names_stay_text_in_a_notebook(room_copy):
    for path in (room_copy / "two_mesh_room.smv", room_copy / "two_mesh_room_devc.csv"):
        path.write_text(path.read_text().replace("Tmax", "<img src=x>"))
    run = plumescope.open_run(room_copy)
    for shown in (run, run.devices, run.devices[-1]):
        assert "&lt;img src=x&gt;" in shown._repr_html_() and "<img" not in shown._repr_html_()
