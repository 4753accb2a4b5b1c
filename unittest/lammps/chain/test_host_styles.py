"""With any fix or compute of the host, no result depends on the run style or on output."""

import re

import numpy as np
import pytest
from harness import R0, copper, host_help, show, snapshot, thermo
from numpy.testing import assert_allclose

WARM = "create_shock strain 0 velocity 0 temp 300 300 seed 1\n"
# Both drift, so that the open chain's box grows and the ring's particles cross its boundary.
DRIFT = "velocity all set 9 0 0 sum yes units box\n"
CHAINS = {
    "open": copper("nodes 5 6 atoms 60 nodes 5 6") + WARM + DRIFT,
    "ring": copper("nodes 5 6 atoms 60 nodes 5 6", "p") + WARM + DRIFT,
}
HELPERS = """
    region part block 50 150 INF INF INF INF units box
    group some id 20:40
    compute heat all cac/temp
    compute chunks all chunk/atom bin/1d x lower 0.25 units reduced nchunk once
    variable speed equal vcm(some,x)
    """
NVE = "fix move all nve\n"

# A style's arguments. The engine must take the steps for the first group, and no others.
FUSED_FIXES = {
    "ave/atom": "10 3 50 vx",
    "ave/chunk": "10 3 50 chunks vx",
    "ave/correlate": "10 3 50 v_speed",
    "ave/grid": "10 3 50 4 1 1 vx",
    "ave/histo": "10 3 50 -20 20 5 v_speed",
    "ave/histo/weight": "10 3 50 -20 20 5 vx x mode vector",
    "ave/time": "10 3 50 v_speed",
    "balance": "20 1.0 shift x 5 1.0",
    "dt/reset": "20 NULL NULL 0.02 units box",
    "halt": "20 v_speed > 1000",
    "heat": "20 0.5 region part",
    "momentum": "20 linear 1 1 1",
    "print": "20 '$(lx)' screen no",
    "property/atom": "d_label",
    "store/state": "20 x",
    "temp/rescale": "20 100 100 1 0.5\nfix_modify it temp heat",
    "thermal/conductivity": "20 x 4",
    "vector": "20 v_speed",
}
OTHER_FIXES = {
    "addforce": "0.01 0 0 region part",
    "aveforce": "0.01 NULL NULL region part",
    "external": "pf/array 20",
    "gravity": "0.001 vector 1 0 0",
    "indent": "0.01 plane x 20 lo units box",
    "langevin": "300 300 1 5",
    "lineforce": "1 0 0",
    "planeforce": "0 1 0",
    "recenter": "INIT NULL NULL",
    "setforce": "0 0 0 region part",
    "spring": "tether 0.1 100 NULL NULL 0",
    "spring/chunk": "0.1 chunks centres",
    "spring/self": "0.1 x",
    "store/force": "",
    "temp/berendsen": "100 100 1",
    "viscous": "0.001",
}
INTEGRATORS = {
    "move": "linear 1 0 0 units box",
    "nve/limit": "0.005",
    "nve/noforce": "",
    "nvt": "temp 100 100 0.1\nfix_modify it temp heat",
}
FOR_ONE_CHAIN = {
    "open": {
        "wall/harmonic": "xlo -2 1 1 3 units box",
        "wall/lj1043": "xlo -2 0.01 1 3 units box",
        "wall/lj126": "xlo -2 0.01 1 3 units box",
        "wall/lj93": "xlo -2 0.01 1 3 units box",
        "wall/morse": "xlo -2 0.01 1 1 3 units box",
        "wall/reflect": "xlo -2 units box",
    },
    "ring": {
        "deform": "20 x erate -0.05 remap v flip no",
        "nph": "x 0 0 10",
        "npt": "temp 100 100 0.1 x 0 0 10",
        "press/berendsen": "x 0 0 10 modulus 1e6",
        "press/langevin": "x 0 0 10 temp 1 1 5",
    },
}
# These need charges, spheres, molecules, lists, files, a minimizer or two dimensions, add or remove
# atoms, or are the names of styles that LAMMPS has dropped.
UNFIT = re.compile(
    r".*/omp|.*sphere.*|(angle|bond|dihedral|improper|dipole|lb|reax|qeq|ave/spatial).*|adapt|"
    r"box/relax|deposit|efield|enforce2d|evaporate|nvt/sllod|pair|restrain|wall/(region|table)|"
    r"fragment/atom|mesont|temp/deform"
)

GLOBAL, PER_ATOM = "global", "per atom"
# A style's arguments, its kind, and which value to look at.
COMPUTES = {
    "angmom/chunk": ("chunks", GLOBAL, "[1][1]"),
    "centroid/stress/atom": ("NULL", PER_ATOM, "[1]"),
    "chunk/atom": ("bin/1d x upper 10 units box", PER_ATOM, ""),
    "chunk/spread/atom": ("chunks c_centres[1]", PER_ATOM, ""),
    "com": ("", GLOBAL, "[1]"),
    "com/chunk": ("chunks", GLOBAL, "[4][1]"),
    "count/type": ("atom", GLOBAL, "[1]"),
    "displace/atom": ("", PER_ATOM, "[1]"),
    "global/atom": ("c_chunks c_centres[1]", PER_ATOM, ""),
    "gyration": ("", GLOBAL, ""),
    "gyration/chunk": ("chunks", GLOBAL, "[4]"),
    "heat/flux": ("kinetic potential virial", GLOBAL, "[1]"),
    "inertia/chunk": ("chunks", GLOBAL, "[4][2]"),
    "ke": ("", GLOBAL, ""),
    "ke/atom": ("", PER_ATOM, ""),
    "msd": ("", GLOBAL, "[1]"),
    "msd/chunk": ("chunks", GLOBAL, "[2][1]"),
    "omega/chunk": ("chunks", GLOBAL, "[1][2]"),
    "pair": ("cac/morse", GLOBAL, ""),
    "pe": ("", GLOBAL, ""),
    "pe/atom": ("", PER_ATOM, ""),
    "pressure": ("heat", GLOBAL, "[1]"),
    "property/atom": ("x xs ix", PER_ATOM, "[2]"),
    "property/chunk": ("chunks count", GLOBAL, "[4]"),
    "reduce": ("max x", GLOBAL, ""),
    "reduce/chunk": ("chunks sum c_kinetic", GLOBAL, "[4]"),
    "reduce/region": ("part sum vx", GLOBAL, ""),
    "slice": ("1 4 1 c_heat", GLOBAL, "[1]"),
    "stress/atom": ("heat", PER_ATOM, "[1]"),
    "temp": ("", GLOBAL, ""),
    "temp/chunk": ("chunks com yes", GLOBAL, ""),
    "temp/com": ("", GLOBAL, ""),
    "temp/partial": ("1 0 0", GLOBAL, ""),
    "temp/profile": ("1 0 0 x 4", GLOBAL, ""),
    "temp/ramp": ("vx 0 9 x 0 300 units box", GLOBAL, ""),
    "temp/region": ("part", GLOBAL, ""),
    "torque/chunk": ("chunks", GLOBAL, "[1][2]"),
    "vacf": ("", GLOBAL, "[1]"),
    "vcm/chunk": ("chunks", GLOBAL, "[4][1]"),
}
LIST_COMPUTES = {
    "aggregate/atom": "3",
    "centro/atom": "fcc",
    "cluster/atom": "3",
    "cna/atom": "3",
    "coord/atom": "cutoff 3",
    "group/group": "all",
    "orientorder/atom": "cutoff 3",
    "pair/local": "dist",
    "property/local": "patom1",
    "rdf": "10 cutoff 3",
}
WAYS = [("verlet", 300), ("verlet", 7), ("cac", 300), ("cac", 7)]


def host_styles(kind):
    return set(re.search(rf"\* {kind} styles:?(.*?)^\*", host_help(), re.S | re.M)[1].split())


def of_host(kind, samples):
    return {style: value for style, value in samples.items() if style in host_styles(kind)}


@pytest.mark.skipif("4 Feb 2025" not in host_help(), reason="the samples are of another release")
def test_every_style_of_the_host_has_a_sample():
    fixes = FUSED_FIXES | OTHER_FIXES | INTEGRATORS | FOR_ONE_CHAIN["open"] | FOR_ONE_CHAIN["ring"]
    untried = host_styles("Fix") - {*fixes, "nve"}
    untried |= host_styles("Compute") - {*COMPUTES, *LIST_COMPUTES, "property/grid"}
    untried = sorted(style for style in untried if not UNFIT.fullmatch(style))
    packages = host_help().partition("Installed packages:")[2].partition("List of")[0].split()
    if untried and set(packages) - {"MANYBODY", "MEAM", "OPENMP", "OPT", "PLUGIN"}:
        pytest.skip(f"this LAMMPS has more packages: {untried}")
    assert not untried


@pytest.mark.parametrize("chain", CHAINS)
def test_fixes_give_one_result_and_the_engine_says_why_it_steps_aside(lmp, chain):
    fixes = of_host("Fix", FUSED_FIXES | OTHER_FIXES | INTEGRATORS | FOR_ONE_CHAIN[chain])
    results = ("lx", "time", "pe", "ke", "bound(some,xmin)", "bound(all,xmax)", "v_speed")
    script = ""
    for k, (fix, arguments) in enumerate(fixes.items()):
        integrates = fix in INTEGRATORS or fix in ("nph", "npt")
        for way, (style, every) in enumerate(WAYS):
            script += f"""clear
                {CHAINS[chain]}{HELPERS}{"" if integrates else NVE}
                compute centres all com/chunk chunks
                fix it all {fix} {arguments}
                run_style {style}
                thermo {every}
                print "CASE {fix} {style}"
                run 293 post no
                {show(f"{k}.{way}", *results)}"""
    lmp.run(script)
    for k, fix in enumerate(fixes):
        for way in range(1, len(WAYS)):
            got, expected = lmp.values(f"{k}.{way}"), lmp.values(f"{k}.0")
            assert_allclose(got, expected, rtol=1e-10, atol=1e-9, err_msg=f"{fix} {WAYS[way]}")
        report = re.search(f"^CASE {fix} cac.*?Run style cac (.*?)$", lmp.text, re.S | re.M)[1]
        expected = "fuses steps" if fix in FUSED_FIXES else f"since fix it ({fix})"
        assert expected in report


@pytest.mark.parametrize("chain, ranks", [("open", 1), ("ring", 1), ("ring", 3), ("open", 2)])
def test_computes_give_one_result(lmp, chain, ranks):
    script, columns = "", []
    for k, (compute, (arguments, kind, value)) in enumerate(of_host("Compute", COMPUTES).items()):
        script += f"compute {k} all {compute} {arguments}\n"
        if kind == PER_ATOM:
            script += f"compute {k}sum all reduce sumsq c_{k}{value}\n"
        columns.append(f"c_{k}sum" if kind == PER_ATOM else f"c_{k}{value}")
    logs = []
    for style, every in [("verlet", 91), ("verlet", 7), ("cac", 91), ("cac", 7), ("cac", 1)]:
        lmp.run(
            f"""{CHAINS[chain]}{HELPERS}{NVE}
            compute centres all com/chunk chunks
            compute kinetic all ke/atom
            compute potential all pe/atom
            compute virial all stress/atom NULL virial
            {script}run_style {style}
            {thermo("vol press " + " ".join(columns), every)}
            run 455""",
            ranks,
        )
        rows = lmp.log["Step"] % 91 == 0
        logs.append({name: lmp.log[name][rows] for name in ["Volume", "Press", *columns]})
    for log in logs[1:]:
        for name, values in log.items():
            assert_allclose(values, logs[0][name], rtol=1e-8, atol=1e-7, err_msg=name)


@pytest.mark.parametrize("compute", of_host("Compute", LIST_COMPUTES))
def test_a_compute_that_wants_neighbours_is_named(lmp, compute):
    script = f"{CHAINS['open']}compute mine all {compute} {LIST_COMPUTES[compute]}\nrun 0"
    # LAMMPS refuses aggregate/atom itself, for want of bonds.
    phrases = [compute] if compute == "aggregate/atom" else [f"mine ({compute})", "Remove it"]
    lmp.refuses(script, *phrases)


def test_a_dynamic_group_is_updated_between_fused_steps(lmp, style, ranks):
    lmp.run(
        f"""{copper("atoms 200")}{DRIFT}{NVE}
        variable passed atom x>400
        group passed dynamic all var passed every 1300
        run_style {style}
        run 2000 {show("members", "count(passed)")}""",
        ranks,
    )
    assert ("fuses steps" in lmp.text) == (style == "cac")
    assert lmp.values("members")[0] == np.sum(np.arange(200) * R0 + 9 * 1.3 > 400)


@pytest.mark.parametrize("setting", ["delay 5", "delay 3", "every 1 check no", "include first"])
def test_neighbour_settings_do_not_change_the_motion(lmp, style, setting):
    chain = CHAINS["ring"].replace("create_chain", "atom_modify first first\ncreate_chain")
    rest = f"group first id 1:9\n{{}}\n{NVE}run_style {style}\nrun 200"
    lmp.run(
        f"{chain}{rest.format('neigh_modify ' + setting)}{snapshot()}"
        f"clear\n{chain}{rest.format('')}{snapshot('plain')}"
    )
    assert_allclose(lmp.frame()["vx"], lmp.frame("plain")["vx"], rtol=0, atol=1e-9)
