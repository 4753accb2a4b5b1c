"""What other users of neighbour lists, and readers of restart files, get beside a vector style."""

import os
import re

import numpy as np
import pytest
from comparison import LOAD, crystal, shaken, under_each
from harness import needs_package, show

LIQUID = crystal(0.8442, "4 4 4", units="lj") + "pair_style lj/cut 2.5\npair_coeff * * 1 1\n"
COPPER = crystal(3.6, "4 4 4") + "pair_style eam\npair_coeff * * Cu_u3.eam\n"
CARBIDE = crystal(3.7, "4 4 4", 2) + "pair_style vashishta\npair_coeff * * SiC.vashishta Si C\n"
# Each changes LAMMPS's bins within one time step.
CHANGES = pytest.mark.parametrize(
    "change",
    ["replicate 2 2 2", "change_box all x scale 2 y scale 3", "pair_coeff * * 1 1 4"],
    ids=["replicate", "change_box", "cutoff"],
)


@CHANGES
def test_computes_find_all_pairs_after_the_bins_change(lmp, change):
    script = f"""{LIQUID}{shaken(0.1)}
        compute pairs all group/group all
        compute distances all pair/local dist
        compute length all reduce sum c_distances inputs local
        thermo_style custom step pe c_pairs c_length
        thermo_modify norm no
        run 0
        {change}
        fix move all nve
        run 5
        {show("sums", "pe", "c_pairs", "c_length")}"""
    stock, simd = under_each(lmp, script, "sums")
    np.testing.assert_allclose(simd, stock, rtol=1e-5)
    assert simd[1] == pytest.approx(simd[0], rel=1e-6)


def test_a_command_finds_all_pairs_after_the_bins_change(lmp):
    """Each atom has a twin, and loses it. No pair style is called between the two searches."""
    script = f"""{LIQUID}{shaken(0.1)}
        delete_atoms overlap 0.01 all all
        create_atoms 1 box
        replicate 3 2 2
        delete_atoms overlap 0.3 all all
        {show("atoms", "atoms")}"""
    stock, simd = under_each(lmp, script, "atoms")
    assert simd == stock == 12 * 256


@needs_package("MANYBODY")
@pytest.mark.parametrize("matter", [LIQUID, COPPER, CARBIDE], ids=["pairs", "clusters", "both"])
@pytest.mark.parametrize(
    "balancing",
    [
        "run 0\nbalance 1 shift x 20 1 weight neigh 1\nrun 0",
        "fix even all balance 2 1 shift x 20 1 weight neigh 1\nrun 9",
    ],
    ids=["command", "fix"],
)
def test_balancing_by_neighbours_and_their_count_in_the_log(lmp, matter, balancing):
    script = f"""{matter}
        replicate 4 1 1
        region right block 8 INF INF INF INF INF
        delete_atoms random fraction 0.6 yes all right 1
        {balancing}
        """
    found, cuts = [], []
    for text in (script, script.replace(LOAD, LOAD + "suffix simd\n")):
        lmp.run(text, ranks=2)
        patterns = r"Total # of neighbors = (\d+)", r"Nlocal: +\S+ ave +(\S+) max"
        found.append([float(re.findall(pattern, lmp.text)[-1]) for pattern in patterns])
        cuts += map(float, re.findall(r"x cuts: \S+ (\S+)", lmp.text))
    stock, simd = found
    if not balancing.startswith("fix"):  # which prints no cuts
        assert cuts[1] == pytest.approx(cuts[0], abs=0.02)
    assert simd[0] == stock[0]
    assert min(stock[1], simd[1]) > 1.08 * 717 / 2  # by atoms alone, each rank would have half
    assert simd[1] == pytest.approx(stock[1], rel=0.1)  # the ranks share border pairs differently


@needs_package("MANYBODY")
@pytest.mark.parametrize("matter", [COPPER, CARBIDE], ids=["clusters", "both"])
def test_a_run_goes_on_to_the_bit_after_its_lists_were_shown(lmp, matter):
    script = matter.replace(LOAD, LOAD + "suffix simd\n") + shaken(0.2) + "fix move all nve\n"
    whole, parts = (
        lmp.run(script + runs + show("state", "ke", "fnorm")).values("state")
        for runs in ("run 6\n", "run 2\nrun 4 pre no\n")
    )
    np.testing.assert_array_equal(whole, parts)


@pytest.mark.parametrize(
    "style",
    [
        "pair_style lj/cut/simd 2.5\npair_coeff * * 1 1",
        "suffix simd\npair_style lj/cut 2.5\npair_coeff * * 1 1\nsuffix off",
    ],
    ids=["by name", "suffix switched off"],
)
def test_a_restart_file_opens_without_the_plugin(lmp, style):
    energy = "\nrun 0" + show("energy", "pe")
    lmp.run(crystal(0.8442, units="lj") + style + "\nwrite_restart state" + energy)
    before = lmp.values("energy")
    without_plugin = {k: v for k, v in os.environ.items() if k != "LAMMPS_PLUGIN_PATH"}
    lmp.run("read_restart state" + energy, env=without_plugin)
    assert lmp.values("energy") == pytest.approx(before, rel=1e-6)
