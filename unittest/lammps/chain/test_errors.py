"""Mistakes end in an error that names the command, the value and the remedy."""

import math
import random

import pytest
from harness import BATH, ROOT, SHOCK, copper, is_on, show, start

CHAIN = copper("nodes 10 6 atoms 50 nodes 10 6")
RING = copper("nodes 10 6 atoms 50 nodes 10 6", "p")
NVE = "fix move all nve\n"
MAKE = "create_chain material CuAlAgNi.morse Cu"
LAYERS = f"""{start()}{MAKE} nodes 5 6 atoms 50 nodes 2 6 material CuAlAgNi.morse Al nodes 5 6
    pair_style cac/morse
    pair_coeff * * CuAlAgNi.morse Cu Al
    """

# The script, and what its error must say.
MISTAKES = {
    "no atom style": (
        f"plugin load cacplugin.so\n{MAKE} atoms 5",
        "create_chain",
        "atom_style cac",
    ),
    "no atom style, fix": (
        "plugin load cacplugin.so\nregion b block 0 1 0 1 0 1\ncreate_box 1 b\n"
        "fix e all cac/ends free free",
        "fix cac/ends",
        "atom_style cac",
    ),
    "no file": (
        start() + "create_chain material no.morse Cu atoms 5",
        "no.morse",
        "LAMMPS_POTENTIALS",
    ),
    "no element": (CHAIN + "pair_coeff * * CuAlAgNi.morse Au", "'Au'", "Cu Al Ag Ni"),
    "too many elements": (CHAIN + "pair_coeff * * CuAlAgNi.morse Cu Al", "name 1 elements"),
    "no material": (start() + "create_chain atoms 5", "start with a material"),
    "absurd count": (start() + f"{MAKE} atoms 1000000000000", "'1000000000000'", "Usage"),
    "no memory": (start() + f"{MAKE} atoms 2000000000", "too many", "graded"),
    "absurd length": (start() + f"{MAKE} nodes 1000000 60000000000", "Shorten"),
    "span 0": (start() + f"{MAKE} nodes 5 0", "the span", "'0'"),
    "one particle": (start() + f"{MAKE} atoms 1", "two or more"),
    "second chain": (CHAIN + f"{MAKE} atoms 5", "one already"),
    "negative band": (CHAIN + "fix b all cac/langevin 1 1 1 band -5", "cac/langevin", "'-5'"),
    "wide band": (CHAIN + "fix b all cac/langevin 1 1 1\nrun 0", "cac/langevin", "'band 25'"),
    "nan": (CHAIN + "create_shock strain nan", "create_shock", "'nan'"),
    "missing keyword": (CHAIN + "create_shock strain 0 velocity 0 temp 1 1", "seed is missing"),
    "melted": (CHAIN + "create_shock strain 0.5 velocity 0 temp 999 1 seed 1", "no equilibrium"),
    "unknown keyword": (CHAIN + "compute t all cac/temp zones all", "'zones'", "Usage"),
    "no variable": (CHAIN + "fix e all cac/ends stress v_p free\nrun 0", "v_p", "variable p equal"),
    "cold variable": (
        CHAIN + NVE + "variable t equal 5-step\nfix b all cac/langevin v_t 1 1 band 5\nrun 9",
        "v_t is -1 at step 6",
    ),
    "no coefficients": (start() + f"{MAKE} atoms 5\n{SHOCK}", "create_shock", "pair_coeff"),
    "tension": (CHAIN + "compute t all cac/clayton strain 0.06 temp 1", "'0.06'", "compression"),
    "crossing": (
        CHAIN + NVE + "group g id 30\nvelocity g set 5000 0 0 units box\nrun 99",
        "crossed",
        "ID 30",
        "timestep",
    ),
    "crossing, fused": (
        CHAIN + NVE + "group g id 30\nvelocity g set 5000 0 0 units box\nrun_style cac\nrun 99",
        "crossed",
        "timestep",
    ),
    "non-finite": (
        CHAIN + NVE + "pair_style cac/toda\npair_coeff * * 1e-9 9000 2.54\n"
        "displace_atoms all random 0.3 0 0 1 units box\nrun 9",
        "non-finite",
    ),
    "unstable step": (CHAIN + NVE + "timestep 0.07\nrun 1", "0.07", "stability limit 0.063"),
    "delete_atoms": (CHAIN + "group g id 30\ndelete_atoms group g\nrun 0", "do not delete"),
    "delete the end": (CHAIN + "group g id 70\ndelete_atoms group g\nrun 0", "do not delete"),
    "create_atoms": (CHAIN + "create_atoms 1 single 400 0 0 units box\nrun 0", "not create_atoms"),
    "replicate": (RING + "replicate 2 1 1", "replicate", "create_chain"),
    "renumbered": (
        CHAIN + NVE + "fix w all cac/coarsen/refine 99\nrun 400\nreset_atoms id\nrun 0",
        "renumber",
    ),
    "set mass": (CHAIN + "set atom 20 mass 5\nrun 0", "particle 20", "lumped mass is 63.55"),
    "tilt": (RING + "change_box all triclinic\nrun 0", "orthogonal"),
    "open sides": (start().replace("m p p", "m s s") + f"{MAKE} atoms 5", "boundary m p p"),
    "lost": (
        copper("atoms 9", "f") + NVE + "velocity all set 50 0 0 units box\nrun 500",
        "boundary m p p",
    ),
    "off the axis": (CHAIN + "displace_atoms all random 0 0.1 0 1 units box\nrun 0", "axis"),
    "respa": (CHAIN + "run_style respa 2 2\nrun 0", "run_style respa"),
    "hybrid": (CHAIN + "pair_style hybrid cac/lj\npair_coeff * * cac/lj 1 2\nrun 0", "hybrid"),
    "stock pair": (
        CHAIN + "pair_style lj/cut 3\npair_coeff * * 1 2\nrun 0",
        "lj/cut knows no elements",
    ),
    "neighbour list": (CHAIN + "compute c all centro/atom fcc\nrun 0", "neighbour list"),
    "pair list": (CHAIN + "compute c all pair/local dist\nrun 0", "neighbour list"),
    "two windows": (
        CHAIN + "fix a all cac/conveyor 1\nfix b all cac/coarsen/refine 1\nrun 0",
        "one window",
    ),
    "no nodes": (copper("atoms 50") + "fix w all cac/conveyor 1\nrun 0", "nodes on both sides"),
    "window on a ring": (RING + "fix w all cac/coarsen/refine 1\nrun 0", "ring"),
    "ends on a ring": (RING + "fix e all cac/ends free fixed\nrun 0", "a ring has no ends"),
    "fast window": (CHAIN + NVE + "fix w all cac/conveyor 9000\nrun 1", "9000", "once a step"),
    "no compute": (CHAIN + "fix w all cac/conveyor 1 track f\nrun 0", "compute f all cac/shock"),
    "prefixed compute": (CHAIN + "fix w all cac/conveyor 1 track c_f\nrun 0", "Leave out the c_"),
    "variable for a number": (CHAIN + "create_shock velocity v_p", "write $(v_p)"),
    "other element": (
        copper("atoms 9").replace("Cu atoms", "Al atoms") + SHOCK.replace("-0.06", "0"),
        "the same element",
    ),
    "layered conveyor": (LAYERS + "fix w all cac/conveyor 1\nrun 0", "layered", "coarsen/refine"),
    "wide joint": (LAYERS + "pair_coeff 1 2 1 1 2.5 1\nrun 0", "span 6", "'atoms 1'"),
    "part of the chain": (CHAIN + "group g id 1\nfix w g cac/conveyor 1", "group all"),
    "short packet": (CHAIN + "create_packet k 0.5 width 9 amplitude 1 at 3", "span 6"),
}


@pytest.mark.parametrize("name", MISTAKES)
def test_mistake(lmp, name):
    lmp.refuses(*MISTAKES[name])


@pytest.mark.parametrize(
    "name",
    ["no file", "no memory", "crossing", "crossing, fused", "delete_atoms", "set mass", "lost"],
)
def test_mistake_stops_every_rank(lmp, name):
    lmp.refuses(*MISTAKES[name], ranks=3)


@pytest.mark.parametrize("coefficients", ["CuAlAgNi.morse Al", "0.3429 1.3588 2.866 6.0"])
def test_a_morse_law_for_another_lattice_is_warned_of(lmp, coefficients):
    assert "under stress" not in lmp.run(CHAIN + "run 0").text
    assert "under stress" in lmp.run(f"{CHAIN}pair_coeff * * {coefficients}\nrun 0").text


def test_a_stock_morse_line_gives_the_stock_law_or_a_warning(lmp):
    bond = f"{start()}create_chain spacing 2.6 mass 60 atoms 2\npair_style cac/morse\n"
    bond += "pair_coeff * * 0.3 1.4 2.5 {}\nrun 0" + show("pe", "pe")
    decay = math.exp(-1.4 * 0.1)
    assert lmp.run(bond.format("")).values("pe")[0] == pytest.approx(0.3 * (decay**2 - 2 * decay))
    assert "8, is taken as B and not as a cutoff" in lmp.run(bond.format("8.0")).text
    for words in ("2.3", "B 8.0", "8.0 8.9"):
        assert "as a cutoff" not in lmp.run(bond.format(words)).text


@pytest.mark.parametrize(
    "heat", ["create_shock strain 0 velocity 0 temp 1 1 seed 1", "velocity all create 3 1"]
)
def test_a_hot_fput_chain_runs_after_the_remedy_that_its_error_gives(lmp, style, heat):
    script = f"""{start("lj", "p")}create_chain spacing R0 mass 1 atoms 500
        pair_style cac/fput
        pair_coeff * * 1 0 1 R0
        {heat}
        {NVE}run_style {style}
        run 2000"""
    lmp.refuses(script.replace("R0", "1"), "raise both r0 and the chain's spacing by 20")
    energy = lmp.run(script.replace("R0", "21")).log["TotEng"]
    assert energy[-1] == pytest.approx(energy[0], rel=1e-4)


@pytest.mark.skipif(is_on("CAC_KOKKOS"), reason="built with Kokkos")
def test_kokkos_style_without_kokkos_says_how_to_get_it(lmp):
    lmp.refuses(CHAIN + "run_style cac/kk", "without Kokkos", "--kokkos")


POTENTIAL = (ROOT / "potentials" / "CuAlAgNi.morse").read_text()
VALID = """create_chain material my.morse Cu nodes 8 6 atoms 60 spacing 2.6 mass 30 graded 8 2 20
    pair_style cac/morse
    pair_coeff * * my.morse Cu Cu
    pair_coeff 2 2 0.5 1.2 2.6 2.3
    create_shock strain -0.05 velocity 2 temp 300 200 seed 1 at 70
    create_packet k 0.2 width 20 amplitude 0.01 at 70
    compute a all cac/clayton strain -0.05 temp 300 order 4 density 9 type 1
    compute b all cac/hugoniot velocity 2 temp 300 type 2
    compute c all cac/shock
    compute d all cac/temp zone window bins 2
    compute e all cac/atom x0 strain stress
    compute f all cac/profile 5 zone left
    compute g all cac/points
    fix ends all cac/ends velocity 2 stress 100
    fix bath all cac/langevin 300 200 2 velocity 2 0 band 10 zeta 5 thermal yes
    fix window all cac/coarsen/refine 50 track c
    run_style cac""".splitlines()
# Scripts in parts. The second part is the line to mutate.
OTHERS = [
    "create_chain material my.morse Cu nodes 8 6 atoms 60 nodes 8 6\npair_style cac/morse\n"
    f"pair_coeff * * my.morse Cu\n{BATH}|fix window all cac/conveyor 50 stride 2",
    f"{MAKE} atoms 30\npair_style cac/lj\npair_coeff * * 1 2.3\n|run_style "
    + ("cac/kk team 1" if is_on("CAC_KOKKOS") else "cac"),
    f"{MAKE} atoms 30\npair_style cac/lj\npair_coeff * * 1 2.3\n"
    "pair_write 1 1 50 r 2 3 my.table T\npair_style cac/table\n|pair_coeff * * my.table T",
    f"|atom_style cac format 1|{MAKE} atoms 30\npair_style cac/lj\npair_coeff * * 1 2.3",
    *(
        f"create_chain spacing 2.5 mass 60 atoms 30\npair_style cac/{law}\n|pair_coeff 1 1 {values}"
        for law, values in (
            ("lj", "1 2.2"),
            ("toda", "1 2 2.5"),
            ("fput", "1 -1 1 2.5"),
            ("hertz", "1 2.6"),
        )
    ),
]
FINISH = """
    compute h all reduce sum c_e[*]
    compute i all reduce sum c_g[2] inputs local
    thermo_style custom step pe c_a[*] c_b[*] c_c[*] c_d c_h[*] c_f[1][2] c_i econserve
    """
ODD = [
    "0",
    "-1",
    "1",
    "2",
    "0.5",
    "1e-30",
    "1e30",
    "1e300",
    "nan",
    "inf",
    "x",
    "v_x",
    "*",
    "2147483648",
]


def mutated(dice, line, keep):
    words = line.split()
    place = dice.randrange(keep, len(words) + 1)
    words[place : place + dice.choice([0, 1, 1, 1, 1, 9])] = dice.choice([[], *([w] for w in ODD)])
    return " ".join(words)


def attempt_lines(lmp, lines, potential=POTENTIAL):
    (lmp.folder / "my.morse").write_text(potential)
    (lmp.folder / "my.table").unlink(missing_ok=True)
    script = (
        start()
        + "\n".join(lines)
        + (FINISH if len(lines) == len(VALID) else "\n")
        + NVE
        + "run 400"
    )
    return lmp.attempt(script), script


def test_the_commands_to_mutate_run_as_they_are(lmp):
    for lines in (VALID, *(other.split("|") for other in OTHERS)):
        assert attempt_lines(lmp, lines)[0] == 0, lmp.text[-1000:]


@pytest.mark.parametrize("seed", range(4))
def test_mutated_commands_and_potentials_neither_crash_nor_hang_nor_give_nan(lmp, seed):
    dice, statuses = random.Random(seed), []
    for k in range(len(VALID) + len(OTHERS) + 5):
        text, lines = POTENTIAL, list(VALID)
        if k < len(VALID):
            lines[k] = mutated(
                dice, lines[k], 4 if lines[k].split()[0] in ("fix", "compute") else 1
            )
        elif k < len(VALID) + len(OTHERS):
            lines = OTHERS[k - len(VALID)].split("|")
            lines[1] = mutated(dice, lines[1], 3 if lines[1].startswith("fix") else 2)
        else:
            line = next(line for line in POTENTIAL.splitlines() if line.startswith("Cu"))
            text = POTENTIAL.replace(line, mutated(dice, line, 0))
        status, script = attempt_lines(lmp, lines, text)
        statuses.append(status)
        assert status == 0 or (status == 1 and "ERROR" in lmp.text), script
        assert status == 1 or not {"nan", "-nan", "inf", "-inf"} & set(lmp.text.split()), script
    assert {0, 1} <= set(statuses), "the mutations must try both the refusals and the runs"
