"""`lammps-cac hugoniot` on small two-dimensional crystals."""

import os
import signal
import subprocess
import sys
import time

import numpy as np
import pytest
from harness import ROOT, long_run, show
from lammps_cac import InputError, measure_hugoniot
from lammps_cac.cli import main

pytestmark = [long_run, pytest.mark.filterwarnings("ignore:up ", "ignore:in.argon")]

CRYSTAL = """units lj
    dimension 2
    lattice hex 0.92
    region box block 0 12 0 4 -0.5 0.5
    create_box 1 box
    create_atoms 1 box
    mass 1 1
    pair_style lj/cut 2.5
    pair_modify shift yes
    pair_coeff 1 1 1 1
    velocity all create 0.1 1 loop geom
    """
SILENT = "variable echo string none\necho ${echo}\n"
QUICK = {"window": 50, "error": 0.05}

# In real units, with a pair style that a restart file does not hold, and a thermostat left on.
ARGON = """units real
    dimension 2
    lattice hex 3.82
    region box block 0 12 0 10 -0.5 0.5
    create_box 1 box
    create_atoms 1 box
    mass 1 39.95
    include forces/argon
    timestep 10
    velocity all create $(2*v_heat) 1 loop geom
    fix heat all nvt temp ${heat} ${heat} 500
    run 1000
    """
# Squeezes the periodic sample, and steers its energy onto the Hugoniot.
EQUILIBRIUM = """
    unfix heat
    fix move all nve
    thermo_style custom step etotal pxx temp
    variable e equal etotal
    variable p equal pxx
    variable t equal temp
    fix mean all ave/time 5 200 1000 v_e v_p v_t
    run 1000
    variable e0 equal $(f_mean[1])
    variable p0 equal $(f_mean[2])
    variable v0 equal $(vol)
    change_box all x scale $(1-v_squeeze) remap
    variable lack equal v_e0+(f_mean[2]+v_p0)/2*v_v0*v_squeeze/68568.415-f_mean[1]
    run 1000 every 1000 NULL
    run 4000 every 1000 "velocity all scale $(temp*(1+v_lack/ke))"
    run 1000
    """


@pytest.fixture
def argon(tmp_path):
    r = np.linspace(2, 8.5, 1000)
    six = (3.4 / r) ** 6
    energy, force = 0.952 * (six**2 - six), 0.952 * (12 * six**2 - 6 * six) / r
    rows = np.column_stack([np.arange(1, 1001), r, energy - energy[-1], force])
    (tmp_path / "forces").mkdir()
    np.savetxt(
        tmp_path / "forces/table", rows, "%d %.12g %.12g %.12g", header="AR\nN 1000\n", comments=""
    )
    (tmp_path / "forces/argon").write_text(
        "pair_style table linear 2000\npair_coeff 1 1 forces/table AR\n"
    )
    (tmp_path / "in.argon").write_text(ARGON)
    return tmp_path / "in.argon"


@pytest.fixture
def crystal(tmp_path):
    (tmp_path / "a sample").mkdir()
    (tmp_path / "a sample/crystal").write_text(CRYSTAL)
    (tmp_path / "a sample/in.sample").write_text("plugin load cacplugin.so\ninclude crystal\n")
    return tmp_path / "a sample/in.sample"


def test_a_shock_lies_on_the_equilibrium_hugoniot(argon, lmp, tmp_path):
    out = tmp_path / "out"
    options = ["--var", "heat", "10", "--window", "300", "--error", "0.003", "-o", str(out)]
    assert main(["hugoniot", str(argon), "--up", "0.0016", *options]) == 0
    row = np.genfromtxt(out / "hugoniot.csv", delimiter=",", names=True)
    assert row["converged"] == 1 and row["waves"] == 1 and row["Us_error"] < 0.003 * row["Us"]
    assert row["velocity"] == pytest.approx(0.0016, rel=0.03)
    for name in ("mass", "momentum", "energy"):
        assert abs(row[f"{name}_residual"]) < 0.04

    variables = f"variable heat equal 10\nvariable squeeze equal {-row['strain']}\n"
    lmp.run(variables + ARGON + EQUILIBRIUM + show("state", "f_mean[2]-v_p0", "mass(all)/v_v0"))
    jump, density = lmp.values("state")
    in_si = jump * 101325 / (density * 1e27 / 6.02214e23)
    assert row["Us"] == pytest.approx(np.sqrt(in_si / -row["strain"]) * 1e-5, rel=0.012)
    assert row["stress"] - row["stress_ahead"] == pytest.approx(jump, rel=0.025)


def test_a_split_wave_gives_both_waves(tmp_path):
    """Under a slower piston the second wave is so weak that some seeds show only the first."""
    sheet, options = ROOT / "examples/in.sheet", {"var": {"width": 12}, "max_time": 60}
    with pytest.warns(UserWarning) as caught:
        (shock,) = measure_hugoniot(sheet, [2.3], tmp_path, **options).shocks
    # Three quarters of 50 cutoffs lie behind the second front, and 40 cutoffs ahead of it.
    (folder,) = tmp_path.glob("*/elements*")
    assert "atoms 193.75 " in (folder / "specimen.in").read_text()
    assert any(f"hold {93.75 / 193.75:.6g}" in leg.read_text() for leg in folder.glob("*/*.in"))
    precursor, second = shock.waves
    assert precursor.speed.value > second.speed.value
    assert second.behind.velocity.value == pytest.approx(2.3, rel=0.03)
    assert abs(precursor.residuals.mass.value) < 0.05
    assert abs(precursor.residuals.momentum.value) < 0.05
    # The second front is ragged. Without its speed, mass and momentum give one sharp condition.
    mass, momentum, _ = second.residuals
    assert abs(mass.value) < 3 * mass.error
    assert (1 - momentum.value) / (1 - mass.value) == pytest.approx(1, abs=0.15)
    said = " ".join(str(warning.message) for warning in caught)
    assert "stopped at the longest time" in said


def test_a_killed_run_resumes_to_the_same_result(crystal, tmp_path):
    command = [sys.executable, "-m", "lammps_cac", "hugoniot", str(crystal), "--up", "0.8"]
    command += ["--window", "50", "--error", "0.05", "-o", str(tmp_path / "killed")]
    with subprocess.Popen(command, start_new_session=True) as process:
        while process.poll() is None and len(list(tmp_path.glob("killed/*/*/*/from-*.log"))) < 2:
            time.sleep(0.005)
        os.killpg(process.pid, signal.SIGKILL)
    (first_leg,) = tmp_path.glob("killed/*/*/*/from-0.log")
    written = first_leg.stat().st_mtime_ns
    assert not (tmp_path / "killed/hugoniot.csv").exists()
    resumed = measure_hugoniot(crystal, [0.8], tmp_path / "killed", **QUICK)
    assert first_leg.stat().st_mtime_ns == written
    assert resumed == measure_hugoniot(crystal, [0.8], tmp_path / "whole", **QUICK)


def test_results_are_reused_only_while_nothing_changes(crystal, tmp_path):
    def speed(**options):
        result = measure_hugoniot(crystal, [0.8], tmp_path / "out", **QUICK, **options)
        return result.shocks[0].waves[0].speed.value

    light = speed()
    assert speed() == light and len(list(tmp_path.glob("out/sample-*"))) == 1
    # Four times the mass halves every speed, so half the piston's gives the same shock.
    crystal.with_name("crystal").write_text(CRYSTAL.replace("mass 1 1", "mass 1 4\ntimestep 0.01"))
    heavy = measure_hugoniot(crystal, [0.4, 0.8], tmp_path / "out", jobs=2, **QUICK)
    slow, fast = (shock.waves[0].speed.value for shock in heavy.shocks)
    assert slow == pytest.approx(light / 2, rel=0.01) and fast < 0.7 * light


def test_a_failed_speed_leaves_the_others(crystal, tmp_path, capsys):
    options = ["--window", "50", "--error", "0.05", "--jobs", "1", "-o", str(tmp_path / "out")]
    assert main(["hugoniot", str(crystal), "--up", "0.8", "5000", *options]) == 1
    said = capsys.readouterr().err
    assert "up 5000 failed: ERROR" in said and "times as fast as sound" in said
    assert np.genfromtxt(tmp_path / "out/hugoniot.csv", delimiter=",", names=True)["piston"] == 0.8
    assert (tmp_path / "out/hugoniot.png").exists()


@pytest.mark.parametrize(
    "ending, phrase",
    [
        ("frobnicate", "Unknown command: frobnicate"),
        ("quit 3", "ended early, with the status 3"),
        ("variable word string clear\n${word}", "remove any 'clear'"),
        (
            f"{SILENT}pair_style table linear 10\npair_style lj/cut 2\npair_coeff * * 1 1",
            "--forces",
        ),
        ("change_box all boundary f p p", "not periodic"),
    ],
)
def test_a_sample_that_cannot_serve_is_refused(crystal, tmp_path, ending, phrase):
    crystal.write_text(f"include crystal\n{ending}\n")
    with pytest.raises(InputError, match=phrase):
        measure_hugoniot(crystal, [1], tmp_path / "out")


def test_forces_that_the_script_does_not_show_can_be_given(argon, tmp_path):
    argon.write_text(f"{SILENT}variable heat equal 10\n" + ARGON)
    with pytest.raises(InputError, match="--forces"):
        measure_hugoniot(argon, [0.002], tmp_path / "out")
    forces = tmp_path / "forces/argon"
    result = measure_hugoniot(argon, [0.002], tmp_path / "out", max_time=1, forces=forces)
    assert "Give --max-time" in result.failures[0.002]
