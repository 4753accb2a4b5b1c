"""What stock commands remember of particles and cells stays right when a window moves."""

import numpy as np
import pytest
from harness import BATH, R0, SHOCK, copper, show, snapshot, thermo
from numpy.testing import assert_allclose

PARTS = "nodes 20 6 atoms 120 nodes 10 6 graded 12 6 48"
NVE = "fix move all nve\n"
REFINE = "fix window all cac/coarsen/refine 200\n"
SHOCKED = copper("nodes 30 6 atoms 150 nodes 40 6") + SHOCK + BATH


def test_new_particles_take_stored_values_from_their_element(lmp, style, ranks):
    lmp.run(
        f"""{copper(PARTS)}{NVE}{REFINE}
        velocity all set 3 0 0 units box
        compute site all property/atom site
        variable site atom c_site
        variable half atom x/2
        fix labels all property/atom i_label d_half
        set group all i_label -7 d_half v_half
        compute labels all property/atom i_label d_half
        fix mean all ave/atom 100 10 1000 c_site
        fix start all store/state 0 x
        compute moved all displace/atom
        compute msd all msd
        compute vacf all vacf
        compute chunk all chunk/atom bin/1d x lower 5000 units box nchunk once ids once
        run_style {style}
        dump d all custom 2000 end.dump id c_site f_mean f_start c_moved[1] c_labels[*] c_chunk
        dump_modify d format float %.17g
        {thermo("atoms c_msd[1] c_vacf[1]", 2000)}
        run 2000""",
        ranks,
    )
    frame, log = lmp.frame(), lmp.log
    site = frame["c_site"]
    assert log["Atoms"][0] != log["Atoms"][-1] and ("fuses" in lmp.text) == (style == "cac")
    assert_allclose([frame["f_mean"], frame["f_start"] / R0], [site, site], atol=1e-10)
    assert_allclose(frame["c_labels[2]"], site * R0 / 2, atol=1e-10)
    assert set(frame["c_labels[1]"]) == {-7} and set(frame["c_chunk"]) == {1}
    assert_allclose(frame["c_moved[1]"], 6, atol=1e-8)
    assert_allclose([log["c_msd[1]"][-1], log["c_vacf[1]"][-1]], [36, 9], rtol=1e-8)


def test_tethers_and_prescribed_motion_hold_new_particles(lmp, ranks):
    lmp.run(
        f"""{copper(PARTS)}{NVE}{REFINE}
        fix tether all spring/self 1 x
        run 1000 {snapshot("tethered", "vx")} {show("energy", "f_tether")}
        unfix tether
        unfix move
        variable shift equal 0.001*(step-1000)
        variable rate equal 1
        fix move all move variable v_shift NULL NULL v_rate NULL NULL
        compute a all cac/atom disp
        run 1000 {snapshot(columns="c_a")}""",
        ranks,
    )
    assert lmp.values("energy")[0] < 1e-18 and abs(lmp.frame("tethered")["vx"]).max() < 1e-9
    assert_allclose(lmp.frame()["c_a"], 1, atol=1e-9)


def test_a_group_is_weighed_again_after_each_move(lmp, style):
    lmp.run(f"""{copper(PARTS)}{NVE}{REFINE}
        group ahead id 100:145
        compute centre ahead com
        compute size ahead gyration
        run_style {style}
        {thermo("c_centre[1] c_size", 1000)}
        run 1000
        write_dump ahead custom end.dump id x mass modify format float %.17g""")
    x, mass = lmp.frame()["x"], lmp.frame()["mass"]
    centre = np.average(x, weights=mass)
    size = np.sqrt(np.average((x - centre) ** 2, weights=mass))
    assert_allclose([lmp.log["c_centre[1]"][-1], lmp.log["c_size"][-1]], [centre, size])


def test_a_fix_that_cannot_follow_the_window_is_refused(lmp):
    chain = copper(PARTS) + NVE + "group some id 30:60\n"
    for window, fix in [
        ("conveyor", "all recenter INIT NULL NULL"),
        ("coarsen/refine", "some recenter INIT NULL NULL"),
        ("coarsen/refine", "all restrain bond 30 31 1 1 2.5"),
    ]:
        script = chain.replace("create_chain", "atom_modify map array\ncreate_chain")
        script += f"fix mine {fix}\nfix window all cac/{window} 50\nrun 1"
        lmp.refuses(script, f"fix cac/{window}", f"fix mine ({fix.split()[1]})", "Remove it")


def test_a_conveyor_warns_of_styles_that_mean_to_follow_material(lmp):
    script = f"{copper(PARTS)}{NVE}compute mine all msd\nfix window all cac/{{}} 50\nrun 1"
    assert "compute mine (msd) follows places" in lmp.run(script.format("conveyor")).text
    assert "WARNING" not in lmp.run(script.format("coarsen/refine")).text


@pytest.mark.parametrize("window", ["conveyor", "coarsen/refine"])
def test_cells_of_a_grid_hold_the_means_of_their_particles(lmp, style, window):
    lmp.run(
        f"""{SHOCKED}fix window all cac/{window} 100
        fix grid all ave/grid 250 4 1000 12 1 1 vx
        dump grid all grid 1000 grid.txt f_grid:grid:data f_grid:grid:count
        dump_modify grid format float %.17g
        dump_modify grid sort id
        dump atoms all custom 250 atoms.dump id xs vx
        dump_modify atoms format float %.17g
        run_style {style}
        run 4000""",
        3,
    )
    frames = lmp.frames("atoms")[-4:]
    cells = np.concatenate([(frame["xs"] * 12).astype(int) for frame in frames])
    counts = np.bincount(cells, minlength=12)
    sums = np.bincount(cells, np.concatenate([frame["vx"] for frame in frames]), 12)
    got = np.loadtxt((lmp.folder / "grid.txt").read_text().splitlines()[-12:])
    assert_allclose(got.T, [sums / np.maximum(counts, 1), counts / 4], atol=1e-9)


@pytest.mark.parametrize("extra", ["", "fix even all balance 100 1.0 rcb"])
@pytest.mark.parametrize("window", ["", "conveyor", "coarsen/refine"])
def test_tiled_communication_keeps_every_particle(lmp, window, extra):
    script = SHOCKED + (f"fix window all cac/{window} 100\n" if window else "")
    tiled = f"{script}comm_style tiled\n{extra}\n"
    lmp.run(
        f"{script}run 1500{snapshot('brick')}"
        f"clear\n{tiled}run 1500{snapshot('verlet')}"
        f"clear\n{tiled}run_style cac\nthermo 200\nrun 1500{snapshot('cac')}",
        3,
    )
    for style in ("verlet", "cac"):
        assert_allclose(lmp.frame(style)["x"], lmp.frame("brick")["x"], rtol=0, atol=1e-8)


RECORDED = f"""{SHOCKED}{{}}
    dump d all custom 500 run.dump id x y z
    dump_modify d format float %.17g
    {thermo("pe", 500)}
    run 1000
    undump d
    """


@pytest.mark.parametrize("ranks", [1, 2])
def test_a_frame_of_another_mesh_is_refused(lmp, ranks):
    recorded = RECORDED.format("fix window all cac/coarsen/refine 48")
    for script, command in [
        (recorded, "rerun run.dump dump x"),
        (SHOCKED, "rerun run.dump first 500 dump x"),
        (SHOCKED, "read_dump run.dump 1000 x"),
    ]:
        phrases = (command.split()[0], "another mesh", "restart files")
        lmp.refuses(script + command, *phrases, ranks=ranks)


@pytest.mark.parametrize("window, first", [("conveyor", 0), ("coarsen/refine", 1000)])
def test_frames_of_the_same_mesh_rerun_to_their_energies(lmp, window, first):
    recorded = RECORDED.format(f"fix window all cac/{window} 48")
    log = lmp.run(recorded).log
    expected = log["PotEng"][log["Step"] >= first]
    lmp.run(f"{recorded}unfix window\nlog log.lammps\nrerun run.dump first {first} dump x")
    assert_allclose(lmp.log["PotEng"], expected, rtol=1e-13)


RING = f"""{copper("nodes 5 6 atoms 60 nodes 5 6", "p")}{NVE}
    create_shock strain 0 velocity 0 temp 300 300 seed 1
    velocity all set 50 0 0 sum yes units box
    """


def test_a_ring_runs_whatever_its_image_flags_say(lmp, style, ranks):
    changes = {
        "plain": "run 700",
        "reset": "set group all image 0 0 0\nrun 700",
        "mixed": "variable turns atom id%5-2\nset group all image v_turns 0 0\nrun 700 pre no",
    }
    lmp.run(
        "".join(
            f"clear\n{RING}run_style {style}\nrun 700\n{change}{snapshot(name)}"
            for name, change in changes.items()
        ),
        ranks,
    )
    for name in ("reset", "mixed"):
        for column in ("x", "vx"):
            assert_allclose(lmp.frame(name)[column], lmp.frame("plain")[column], rtol=0, atol=1e-8)


def test_a_rings_dump_reruns_without_image_flags(lmp, ranks):
    recorded = RECORDED.format("").replace(SHOCKED, RING)
    expected = lmp.run(recorded).log["PotEng"]
    lmp.run(f"{RING}{thermo('pe', 500)}rerun run.dump dump x", ranks)
    assert_allclose(lmp.log["PotEng"], expected, rtol=1e-12)
