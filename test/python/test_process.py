"""The life of the Plumescope process. The tests that look at processes need a POSIX system."""
import concurrent.futures
import multiprocessing
import os
import shlex
import shutil
import signal
import subprocess
import sys
import threading
import time
from pathlib import Path

import numpy as np
import pytest
from conftest import CLI, EXAMPLE

import plumescope
from plumescope import InputError, ProcessError
from plumescope._connection import _connection
from plumescope._locate import split_command

posix_only = pytest.mark.skipif(os.name != "posix", reason="needs signals and fork")


def process_id():
    return _connection._idle._child.pid


def is_gone(pid):
    """A zombie still takes signals, so it does not count as gone."""
    try:
        os.kill(pid, 0)
    except ProcessLookupError:
        return True
    return False


def last_value(field):
    return float(field.series(x=2.4, z=2).values[-1])


@pytest.fixture
def command(monkeypatch):
    plumescope.shutdown()
    yield lambda *words: monkeypatch.setenv("PLUMESCOPE", shlex.join(map(str, words)))
    plumescope.shutdown()


def test_threads_get_their_own_answers(room):
    field = room["slice.temperature.y0"]
    expected = field.to_numpy()
    with concurrent.futures.ThreadPoolExecutor(8) as pool:
        frames = list(pool.map(lambda frame: field.read(frame=frame % 25).values, range(200)))
    np.testing.assert_array_equal(frames, np.tile(expected, (8, 1, 1)))


@posix_only
def test_an_interrupt_ends_the_work_and_leaves_everything_usable(room):
    field = room["slice.temperature.3d"].select(y=0)
    array, expected = field.to_xarray(), last_value(field)
    busy = process_id()
    # A stopped process stands for work that takes long.
    os.kill(busy, signal.SIGSTOP)
    threading.Timer(0.2, signal.pthread_kill, [threading.get_ident(), signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        field.statistics()
    assert is_gone(busy)
    assert array.sel(x=2.4, z=2)[-1].item() == last_value(field) == expected
    assert os.getpgid(process_id()) != os.getpgid(0), "A Ctrl-C in other code must not reach it."


@posix_only
def test_a_crash_costs_one_call(room):
    field = room["slice.temperature.y0"]
    expected = last_value(field)
    os.kill(process_id(), signal.SIGSTOP)
    threading.Timer(0.2, os.kill, [process_id(), signal.SIGKILL]).start()
    with pytest.raises(ProcessError, match="exit status -9.* ended while it worked"):
        field.read()
    assert last_value(field) == expected


def test_progress_is_reported_and_can_stop_the_work(room):
    field, reports = room["slice.temperature.3d"], []
    expected = field.statistics(on_progress=reports.append).max
    assert 0 <= reports[0].done < reports[0].total and reports[0].label
    with pytest.raises(ZeroDivisionError):
        field.statistics(on_progress=lambda progress: 1 / 0)
    with pytest.raises(plumescope.PlumescopeError, match="from within an on_progress function"):
        field.statistics(on_progress=lambda progress: field.times)
    assert field.statistics().max == expected


@posix_only
@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_forked_workers_have_processes_of_their_own(room):
    field = room["slice.temperature.y0"]
    expected, own = last_value(field), process_id()
    with multiprocessing.get_context("fork").Pool(2) as pool:
        assert pool.map(last_value, [field] * 4) == [expected] * 4
    assert (last_value(field), process_id()) == (expected, own)


@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
@pytest.mark.parametrize("ending", ["pass", "os.kill(os.getpid(), 9)"])
def test_the_process_ends_with_python(ending):
    script = f"""import os, plumescope
run = plumescope.open_run({str(EXAMPLE / "smoky_room")!r})
print(plumescope._connection._connection._idle._child.pid, flush=True)
{ending}"""
    done = subprocess.run([sys.executable, "-X", "dev", "-c", script], capture_output=True, text=True)
    assert done.stderr == ""
    # The process inherits no stream of the script, so the script's end does not wait for it.
    status, deadline = Path("/proc", done.stdout.strip(), "stat"), time.monotonic() + 20

    def is_alive():
        try:
            # An orphan that has ended is the system's to collect.
            return status.read_text().rsplit(") ", 1)[1][0] != "Z"
        except OSError:
            return False

    while is_alive() and time.monotonic() < deadline:
        time.sleep(0.05)
    assert not is_alive()


def test_a_lazy_array_outlives_its_run_but_not_its_files(room_copy, monkeypatch):
    monkeypatch.chdir(room_copy.parent)
    with plumescope.open_run(room_copy.name) as run:
        array = run["slice.temperature.y0"].to_xarray()
    monkeypatch.chdir(EXAMPLE)
    assert array.sel(x=2.4, z=2)[-1].item() == pytest.approx(115.86, abs=0.01)
    run.close()
    for path in room_copy.glob("*_?_1.sf"):
        path.write_bytes(path.read_bytes().replace(np.float32(24).tobytes(), np.float32(25).tobytes()))
    with pytest.raises(InputError, match="have changed"):
        array[-1].load()


def test_a_run_that_was_started_again_is_not_read(room_copy):
    run = plumescope.open_run(room_copy)
    array = run["slice.temperature.y0"].to_xarray()
    (room_copy / "two_mesh_room.out").write_text("Fire Dynamics Simulator")
    for read in array.load, run.devices.to_pandas, run["slice.temperature.y0"].to_numpy:
        with pytest.raises(InputError, match="written anew.*Open the run again"):
            read()
    assert plumescope.open_run(room_copy)["slice.temperature.y0"].to_numpy().shape == (25, 21, 13)


@posix_only
def test_a_launcher_may_print_and_lie_in_any_folder(command, room, tmp_path):
    launcher = tmp_path / "Programme für Büros" / "start it"
    launcher.parent.mkdir()
    launcher.write_text(f'#!/bin/sh\nprintf Welcome\n{shlex.join([shutil.which("node"), str(CLI)])} "$@"\n')
    launcher.chmod(0o755)
    command(launcher)
    assert len(room["hrr.hrr"].values) == 49


def test_a_command_that_is_not_plumescope_is_explained(command, room):
    command("no-such-program")
    with pytest.raises(ProcessError, match="could not be started as no-such-program"):
        room.progress()
    command(sys.executable, "-c", "raise SystemExit('unknown command')")
    with pytest.raises(ProcessError, match="(?s)exit status 1.*too old.*unknown command$"):
        room.progress()
    command(sys.executable, "-c", "print('plumescope-pipe 99 7.0.0')")
    with pytest.raises(ProcessError, match="does not fit Plumescope 7.0.0"):
        room.progress()


def test_a_windows_command_keeps_its_backslashes():
    words = split_command(r'"C:\Program Files\node.exe" C:\Users\O' + "'" + r"Neil\#1\plumescope.js", is_windows=True)
    assert words == [r"C:\Program Files\node.exe", r"C:\Users\O'Neil\#1\plumescope.js"]


def test_import_starts_nothing_and_offers_every_public_name():
    script = """
import sys, plumescope
assert plumescope._connection._connection._latest is None and "plumescope._run" not in sys.modules
assert set(plumescope.__all__) <= set(dir(plumescope)) and not hasattr(plumescope, "Stack")
from plumescope import *
assert Run is sys.modules["plumescope._run"].Run and Table is sys.modules["plumescope._datasets"].Table
"""
    subprocess.run([sys.executable, "-c", script], check=True)
