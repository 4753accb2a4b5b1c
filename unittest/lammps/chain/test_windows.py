"""What users see of the moving windows."""

import numpy as np
import pytest
from harness import BATH, R0, SHOCK, copper, show, snapshot, thermo
from numpy.testing import assert_allclose

SMALL = copper("nodes 40 6 atoms 300 nodes 40 6")
SITES = "compute p all property/atom site span\n"


def test_the_conveyor_keeps_ids_and_box_and_passes_sites_through(lmp, style):
    lmp.run(f"""{SMALL}{SITES}
        fix move all nve
        fix window all cac/conveyor 50
        run_style {style}
        run 0 {snapshot("start", "x c_p[1]")}
        run 1000
        displace_atoms all move 7 0 0 units box
        run 1000 {snapshot("end", "x vx c_p[1]")}
        {show("window", "f_window[1]", "f_window[2]", "f_window[3]")}""")
    moves = int(100 / R0)
    assert_allclose(lmp.values("window"), [moves * R0, 50, moves])
    assert_allclose(lmp.frame()["c_p[1]"], lmp.frame("start")["c_p[1]"] + moves)
    assert_allclose(lmp.frame()["x"], lmp.frame("start")["x"] + 7, atol=1e-9)


def test_coarsen_refine_takes_masses_bands_and_ranks_along(lmp, style, ranks):
    lmp.run(
        f"""{SMALL}{SITES}{BATH}
        compute a all cac/atom zone
        group far id 360:380
        fix window all cac/coarsen/refine 100
        run_style {style}
        run 3100 {snapshot("end", "mass proc c_p[*] c_a")} {show("far", "count(far)")}""",
        ranks,
    )
    frame = lmp.frame()
    assert list(frame["c_p[2]"]) == [6] * 60 + [1] * 300 + [6] * 20
    assert list(frame["c_a"]) == [-2] * 60 + [-1] * 20 + [0] * 260 + [1] * 20 + [2] * 20
    assert_allclose(frame["mass"][[59, 60, 61, 360]] / 63.55, [6, 3.5, 1, 3.5])
    assert np.ptp(np.bincount(frame["proc"].astype(int), minlength=ranks)) <= 2
    assert lmp.values("far")[0] == 21 + 5  # its first element has become atoms


def test_the_run_stops_cleanly_at_the_specimens_end(lmp, style, ranks):
    lmp.run(
        f"""{copper("nodes 5 6 atoms 100 nodes 5 6")}{SHOCK}{BATH}
        fix window all cac/coarsen/refine 100
        dump d all custom 100 chain.dump id x
        run_style {style}
        {thermo("pe press f_window[3]", 5000)}
        run 5000 {snapshot()}""",
        ranks,
    )
    assert "reached the end of the specimen" in lmp.text
    last_step = int(np.ceil(4 * 6 * R0 / 0.1)) + 1
    assert list(lmp.log["Step"]) == [0, last_step]
    assert lmp.log["f_window[3]"][-1] == 3
    assert len(lmp.frames("chain")) == 7 and lmp.frame().step == last_step


@pytest.mark.parametrize("window", ["conveyor", "coarsen/refine"])
@pytest.mark.parametrize(
    "shock, warning", [("", "the front is lost"), (SHOCK.strip() + " at 2040\n", "nears the right")]
)
def test_a_front_in_danger_is_reported_once(lmp, style, window, shock, warning):
    lmp.run(f"""{copper("nodes 40 6 atoms 2000 nodes 40 6")}{shock}
        fix move all nve
        fix ends all cac/ends semiperiodic semiperiodic
        compute front all cac/shock
        fix window all cac/{window} 48 track front
        run_style {style}
        run 2500""")
    assert lmp.text.count(warning) == 1 and "more atoms" in lmp.text


def test_sites_beyond_32_bits_survive_dumps_data_files_and_restarts(lmp, ranks):
    report = SITES + "run 0\nwrite_dump all custom {}.dump id c_p[*] modify format float %.0f\n"
    lmp.run(
        copper("nodes 50000 100000 nodes 3 6 atoms 40 nodes 9 6")
        + "fix move all nve\nfix window all cac/coarsen/refine 100\nrun_style cac\nrun 200\n"
        + report.format("first")
        + "write_data chain.data\nwrite_restart chain.restart\n"
        + "clear\nplugin load cacplugin.so\nread_restart chain.restart\n"
        + report.format("restart")
        + "clear\nplugin load cacplugin.so\nunits metal\nboundary m p p\natom_style cac\n"
        + "pair_style cac/morse\nread_data chain.data\n"
        + report.format("data"),
        ranks,
    )
    for name in ("first", "restart", "data"):
        site, span = lmp.frame(name)["c_p[1]"], lmp.frame(name)["c_p[2]"]
        assert np.array_equal(np.diff(site), span[:-1])
        assert list(site[span == 1] - 5 * 10**9) == list(range(24, 64))
    assert " 5000000025 1 " in (lmp.folder / "chain.data").read_text()
