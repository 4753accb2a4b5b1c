"""No stored value outlives a command that changes it, and no error leaves a rank waiting."""

import json
import os
import subprocess
import sys

import pytest
from harness import (
    BOLTZ,
    MASS,
    MVV2E,
    R0,
    copper,
    host_help,
    needs_package,
    show,
    snapshot,
    start,
    thermo,
)
from numpy.testing import assert_allclose

CHAIN = copper("nodes 10 6 atoms 60 nodes 10 6")
WARM = "create_shock strain 0 velocity 0 temp 300 300 seed 1\n"
NVE = "fix move all nve\n"


def through_python(lmp, program):
    """Runs a program that has LAMMPS as `host`, and returns what it leaves in `result`."""
    if "python" not in os.environ.get("PYTHONPATH", ""):
        pytest.skip("this LAMMPS has no shared library")
    head = "import json, lammps\nhost = lammps.lammps(cmdargs=['-screen', 'none'])\n"
    text = f"{head}if True:{program}\nhost.close()\nprint(json.dumps(result))"
    done = subprocess.run(
        [sys.executable, "-c", text], cwd=lmp.folder, capture_output=True, text=True, timeout=100
    )
    assert done.returncode == 0, done.stdout[-2000:] + done.stderr[-2000:]
    return json.loads(done.stdout.splitlines()[-1])


def test_the_atom_style_may_be_given_again_or_replaced(lmp):
    lattice = "lattice sc 1\nregion b block 0 9 0 9 0 9\ncreate_box 1 b\ncreate_atoms 1 box\n"
    script = f"""{CHAIN}write_restart chain.restart
        clear
        {start()}atom_style cac
        atom_style atomic
        atom_style cac
        read_restart chain.restart
        run 0"""
    other = f"clear\n{start()}atom_style atomic\n{lattice}mass 1 2\nrun 0"
    energy, mass = through_python(
        lmp,
        f"""
        for line in {script!r}.splitlines():
            host.command(line)
        result = [host.get_thermo("pe")]
        host.commands_string({other!r})
        result.append(host.eval("mass(all)"))""",
    )
    assert energy == pytest.approx(-0.5869 * (60 + 19 * 6))
    assert mass == 2 * 9**3


def test_the_library_gets_values_that_are_up_to_date(lmp):
    script = f"""{copper("atoms 50")}
        compute theory all cac/hugoniot strain -0.06 temp 0
        compute heat all cac/temp
        compute bond all cac/atom strain
        compute profile all cac/profile 1
        {thermo("c_theory[1] c_heat c_profile[1][2]", 1)}
        run 0"""
    changes = f"""pair_coeff * * {4 * 0.5869} 1.1857 {R0} 2.265
        variable v atom 5+2*(id%2)
        velocity all set v_v 0 0 units box
        variable u atom -0.01*x
        displace_atoms all move v_u 0 0 units box"""
    before, after, heavier = through_python(
        lmp,
        f"""
        def read():
            get = host.extract_compute
            return [get("theory", 0, 1)[0], get("heat", 0, 0), get("bond", 1, 1)[9],
                    get("profile", 0, 2)[0][1]]
        host.commands_string({script!r})
        result = [read()]
        host.commands_string({changes!r})
        result.append(read())
        host.command("mass 1 {4 * MASS}")
        result.append(read())""",
    )
    heat = 50 * MASS * MVV2E / BOLTZ / 49
    assert_allclose(before[1:], 0, atol=1e-12)
    assert_allclose(after, [2 * before[0], heat, -0.01, 6], rtol=1e-6)
    assert_allclose(heavier[:2], [before[0], 4 * heat], rtol=1e-6)


def test_variables_get_values_that_are_up_to_date(lmp, ranks):
    report = show("{}", "c_profile[1][2]", "c_profile[1][6]")
    lmp.run(
        f"""{copper("atoms 51")}
        compute profile all cac/profile 1
        {report.format("start")}
        velocity all set 2 0 0 units box {report.format("velocity")}
        displace_atoms all move 1 0 0 units box {report.format("displace_atoms")}
        set group all vx 3 {report.format("set")}""",
        ranks,
    )
    expected = {"start": (0, 0), "velocity": (2, 0), "displace_atoms": (2, 1), "set": (3, 1)}
    for name, (velocity, shift) in expected.items():
        assert_allclose(lmp.values(name), [velocity, 25 * R0 + shift], atol=1e-12)


def test_the_conveyors_inflow_follows_commands_between_runs(lmp, style):
    lmp.run(f"""{CHAIN}{NVE}
        fix ends all cac/ends semiperiodic semiperiodic
        fix window all cac/conveyor 100
        compute a all cac/atom strain
        run_style {style}
        run 100
        velocity all set 2 0 0 units box
        variable u atom -0.01*x
        displace_atoms all move v_u 0 0 units box
        run 500 {snapshot(columns="vx c_a")}""")
    assert_allclose(lmp.frame()["vx"], 2, atol=1e-8)
    assert_allclose(lmp.frame()["c_a"], -0.01, atol=1e-10)


FLOWING = f"""{copper("atoms 200", "p")}{WARM}
    velocity all set 7 0 0 sum yes units box
    compute heat all cac/temp
    """


@pytest.mark.skipif("gjf" in host_help().split(), reason="this LAMMPS has gjf as a fix of its own")
def test_a_thermostat_may_remove_the_bias_before_the_first_temperature(lmp, ranks):
    lmp.run(
        f"""{FLOWING}
        fix bath all langevin 0 0 0.01 5 gjf vhalf
        fix_modify bath temp heat
        {NVE}run 2000 {show("flow", "vcm(all,x)", "c_heat")}""",
        ranks,
    )
    flow, heat = lmp.values("flow")
    assert flow == pytest.approx(7, abs=1e-6) and heat < 10


@needs_package("OPENMP")
def test_a_threaded_thermostat_leaves_the_flow_alone(lmp):
    script = f"""{FLOWING}
        fix bath all nvt temp 100 100 0.1
        fix_modify bath temp heat
        run 300 {show("flow", "vcm(all,x)")}"""
    assert_allclose(lmp.run(script, args=["-sf", "omp"]).values("flow"), 7, rtol=1e-12)


@pytest.mark.parametrize("end", ["semiperiodic", "absorbing"])
def test_ends_without_a_bond_law_stop_every_rank(lmp, end):
    script = CHAIN[: CHAIN.index("pair_style")] + f"{NVE}fix e all cac/ends {end} fixed\nrun 9"
    lmp.refuses(script, "fix cac/ends", "no bond law", ranks=2)


def test_a_fault_that_only_one_rank_sees_stops_them_all(lmp):
    script = f"""{CHAIN}{NVE}
        variable t equal 1-2*extract_setting(world_rank)
        fix bath all cac/langevin v_t 1 1 band 5
        run 9"""
    lmp.refuses(script, "on proc 1", "fix cac/langevin", "v_t is -1", ranks=2)
