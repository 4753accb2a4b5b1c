"""The vector many-body and table styles give what their stock styles give."""

import os
import random
from dataclasses import replace

import numpy as np
import pytest
from comparison import (
    LOAD,
    TALLIES,
    assert_agree,
    both,
    crystal,
    instruction_sets,
    potentials,
    record,
    rms,
    shaken,
    table,
    under_each,
)
from harness import long_run, needs_package, show, thermo
from many_body_cases import (
    ADP,
    ALLOY,
    EACH_STYLE,
    EVERY_FILE,
    MEAM,
    SW,
    TABLE,
    TERSOFF,
    VASHISHTA,
    parameters,
)

STRAINED = """
    change_box all triclinic
    change_box all x scale 0.9 xy final $(0.1*ly) yz final $(-0.05*lz) remap units box
    """


TWINS = "".join(f"create_atoms 1 single {x} 1.4 1.5 units box\n" for x in (5.3, 5.4))


def cases(*chosen):
    return pytest.mark.parametrize("case", parameters(chosen))


@cases(*EVERY_FILE)
def test_disordered_squeezed_and_tilted(lmp, case):
    """One file gives the width of a taper twice, with different digits, and stock takes either."""
    script = case.crystal() + STRAINED + shaken(0.25) + both(case.commands)
    lmp.run(script, ranks=1 + EVERY_FILE.index(case) % 3)
    assert_agree(lmp, per_atom=1e-4 if case.files == "SiC_1994.tersoff" else 3e-5)


@needs_package("MANYBODY")
def test_those_are_all_the_files_that_lammps_ships():
    shipped = potentials(r"(\.(sw|tersoff|tersoff\.zbl|vashishta|meam|adp)|(?<!bop)\.table)$")
    folder = next(path.parent for path in shipped if path.name == "Si.sw")
    tested = {file for case in EVERY_FILE for file in case.files.split()}
    assert {path.name for path in shipped if path.parent == folder} <= tested


@needs_package("MANYBODY")
@needs_package("MEAM")
def test_every_instruction_set_of_this_processor(lmp):
    for name in instruction_sets(lmp):
        for case in EACH_STYLE if name != "none" else [MEAM]:
            script = case.crystal() + STRAINED + shaken(0.25) + both(case.commands)
            lmp.run(script, env=os.environ | {"CAC_SIMD": name})
            assert_agree(lmp, rounded=name != "none")


@pytest.mark.parametrize("seed", range(2))
@cases(*EACH_STYLE)
def test_random_boxes_with_surfaces_voids_and_lone_atoms(lmp, case, seed):
    """A box may be so thin that an atom is bonded to its own image."""
    number = EACH_STYLE.index(case) + seed
    draw = random.Random(100 * seed + number)
    cells = draw.randint(6, 8), draw.choice([1, 3]), draw.choice([1, 4])
    script = case.crystal(cells, draw.uniform(0.95, 1.1), before="boundary s p p")
    script += f"""{shaken(0.25)}
        delete_atoms random fraction {draw.choice([0.1, 0.6])} no all NULL {number + 1}
        change_box all x final -20 $(xhi+1) boundary f p p units box
        create_atoms 1 single -15 1 1 units box
        neighbor {draw.choice([1.5, 2])} {draw.choice(["bin", "bin", "nsq", "multi"])}
        """
    assert_agree(lmp.run(script + both(case.commands), ranks=1 + number % 3))


@cases(SW, TERSOFF, MEAM, ADP)
def test_in_two_dimensions(lmp, case):
    script = crystal(2.4, "12 6 0", case.types, lattice="hex", before="dimension 2")
    assert_agree(lmp.run(script + shaken(0.25, flat=True) + both(case.commands)))


@cases(*EACH_STYLE)
def test_no_bond_is_missed_between_builds_in_a_shrinking_box(lmp, case):
    script = f"""{case.crystal()}{case.commands}{shaken(0.1)}
        neighbor 0.8 bin
        velocity all create 4000 1 loop geom
        velocity all set 20 0 0 sum yes units box
        fix move all nve
        fix squeeze all deform 1 y scale 0.95
        run 30
        unfix squeeze
        {TALLIES}
        run 3
        {record("simd")}
        suffix off
        pair_style none
        {case.commands}
        run 0
        {record("stock")}"""
    assert_agree(lmp.run(script.replace(LOAD, LOAD + "suffix simd\n")))


@long_run
@cases(SW, TERSOFF, MEAM, ADP)
def test_the_energy_holds_as_in_stock(lmp, case):
    script = case.crystal((2, 2, 1), 1.03) + "velocity all create 1500 1\n{}" + case.commands
    changes = []
    for suffix in ("", "suffix simd\n"):
        lmp.run(script.format(suffix) + "fix move all nve" + thermo("etotal", 10) + "run 1000")
        changes.append(np.std(lmp.log["TotEng"][10:]))
    assert changes[1] < 2 * changes[0]


@cases(*EACH_STYLE)
def test_atoms_that_overlap_give_the_stock_result(lmp, case):
    script = case.crystal() + shaken(0.1) + TWINS + both(case.commands)
    assert_agree(lmp.run(script), rounded=False)


@cases(SW, TERSOFF, VASHISHTA)
def test_pairs_at_a_border_count_once_if_one_rank_has_an_overlap(lmp, case):
    script = case.crystal((6, 2, 2)) + shaken(0.2) + TWINS + both(case.commands)
    assert_agree(lmp.run(script, ranks=2), rounded=False)


@cases(MEAM, ADP)
@pytest.mark.parametrize("ids", ["yes", "no"])
def test_all_ranks_follow_one_that_has_an_overlap(lmp, case, ids):
    """The third rank has no atoms, and atoms are bonded to their own images along z."""
    script = case.crystal((9, 3, 1), before=f"atom_modify id {ids}") + TWINS
    script += f"""change_box all x final 0 $(2*lx) units box
        {case.commands}
        run 0
        {show("state", "pe", "pxx", "pzz", "pxy", "fnorm")}"""
    stock, simd = under_each(lmp, script, "state", ranks=3)
    np.testing.assert_allclose(simd, stock, rtol=1e-9)


@cases(SW, MEAM, ADP)
def test_under_a_hybrid_style_with_a_type_left_out(lmp, case):
    other = case.types + 1
    style = f"""pair_style hybrid {case.name} lj/cut 4
        pair_coeff * * {case.name} {case.files} {case.elements} NULL
        pair_coeff * {other} lj/cut 0.02 2
        """
    script = case.crystal(types=other) + shaken(0.2) + both(style, "hybrid simd opt")
    assert_agree(lmp.run(script, ranks=2))


@needs_package("MOLECULE")
@cases(TERSOFF, MEAM, TABLE)
def test_beside_special_bonds(lmp, case):
    script = case.crystal(before="atom_style bond").replace(
        " box\n        create_atoms",
        " box bond/types 1 extra/bond/per/atom 12 extra/special/per/atom 200\ncreate_atoms",
    )
    script += f"""{case.commands}
        bond_style zero
        bond_coeff *
        group some id 1:1000:3
        create_bonds many some some 1 1 2.6
        special_bonds lj 0.3 0.5 1
        pair_style none
        {shaken(0.2)}"""
    assert_agree(lmp.run(script + both(case.commands)))


def test_tables_with_different_ranges_and_newton_off(lmp):
    style = """pair_style table linear 2000
        pair_coeff 1 1 He_He_JW2013.table HeHe 3.1
        pair_coeff 1 2 W_He_JW2013.table WHe
        pair_coeff 2 2 He_He_JW2013.table HeHe 2.4
        """
    script = TABLE.crystal(types=2, before="newton off") + shaken(0.3) + both(style)
    assert_agree(lmp.run(script, ranks=2))


def test_a_pair_below_its_table_ends_in_the_stock_error(lmp):
    script = f"""{TABLE.crystal()}
        pair_style lj/cut 4
        pair_coeff * * 0.01 2
        pair_write 1 1 100 r 2.2 4 short.table SHORT
        pair_style table/simd linear 100
        pair_coeff * * short.table SHORT
        run 0"""
    lmp.refuses(script, "Pair distance < table inner cutoff")


def test_pair_write_and_a_restart_without_the_plugin(lmp):
    written = []
    for style in (TABLE.style, TABLE.style.replace("table", "table/simd")):
        script = TABLE.crystal() + shaken(0.2) + replace(TABLE, style=style).commands
        lmp.run(script + "pair_write 1 1 20 r 1 3 out.table X\nwrite_restart state")
        written.append((lmp.folder / "out.table").read_text().splitlines()[-20:])
        lmp.run("read_restart state\n" + TABLE.commands + "run 0")
    assert written[0] == written[1]


@cases(TERSOFF, ALLOY)
def test_a_restart_goes_on(lmp, case):
    lmp.run(f"{case.crystal()}{shaken(0.2)}{both(case.commands)}write_restart state")
    before = show("stock", *lmp.values("stock"))
    script = f"{LOAD}suffix simd\nread_restart state\n{case.commands}{TALLIES}run 0\n"
    assert_agree(lmp.run(script + record("simd") + before, ranks=2))


@cases(TERSOFF, MEAM)
def test_computes_find_all_neighbours_after_the_bins_change(lmp, case):
    script = f"""{case.crystal((2, 2, 2))}{case.commands}{shaken(0.2)}
        compute near all coord/atom cutoff 2.6
        compute sum all reduce sum c_near
        thermo_style custom step c_sum
        run 0
        replicate 3 2 2
        run 0
        {show("neighbours", "c_sum")}"""
    stock, simd = under_each(lmp, script, "neighbours")
    assert simd == stock > 0


@pytest.mark.parametrize(
    "case, before, option",
    [
        (replace(SW, style="sw threebody off"), "", "threebody off"),
        (replace(SW, files="uneven.sw"), "", "a file whose entries depend on the order"),
        (ADP, "newton off", "newton off"),
        (replace(TABLE, style="table lookup 500"), "", "lookup tables"),
        (replace(MEAM, files="library.meam Ni4 old.meam"), "", "mixture_ref_t = 1"),
    ],
    ids=["threebody", "uneven", "newton", "lookup", "mixture"],
)
@needs_package("MANYBODY")
@needs_package("MEAM")
def test_an_option_that_the_vectors_lack_runs_in_stock_and_says_so(lmp, case, before, option):
    (lmp.folder / "old.meam").write_text("mixture_ref_t = 1\n")
    triples = [(i, j, k) for i in ("Ga", "N") for j in ("Ga", "N") for k in ("Ga", "N")]
    entries = [
        f"{' '.join(triple)} {1 + n / 10} 1.7 1.8 30 1.2 -0.33 7 0.7 4 0 0\n"
        for n, triple in enumerate(triples)
    ]
    (lmp.folder / "uneven.sw").write_text("".join(entries))
    lmp.run(case.crystal(before=before) + shaken(0.2) + both(case.commands) + "run 0")
    assert_agree(lmp, rounded=False)
    assert lmp.text.count(f"has no vector code for {option}") == 1


@cases(MEAM)
def test_fix_adapt_scales_meam_as_in_stock(lmp, case):
    script = f"""{case.crystal()}{case.commands}{shaken(0.1)}
        variable factor equal ramp(1,0.9)
        fix change all adapt 1 pair meam scale * * v_factor
        fix move all nve
        run 3
        {show("state", "pe", "press")}"""
    stock, simd = under_each(lmp, script, "state", ranks=2)
    np.testing.assert_allclose(simd, stock, rtol=1e-5)
    assert lmp.text.count("has no vector code for a scale other than 1") == 1


@cases(SW, MEAM)
def test_forces_are_the_same_whether_or_not_a_step_is_tallied(lmp, case):
    """So a trajectory does not depend on how often it is looked at."""
    script = f"""{case.crystal()}suffix simd\n{case.commands}{shaken(0.2)}{TALLIES}
        fix move all nve
        thermo {{}}
        run 5
        {record("simd")}"""
    rarely, always = (table(lmp.run(script.format(every)), "simd") for every in (0, 1))
    assert rms(rarely[:, :3]) > 0.1
    np.testing.assert_array_equal(rarely, always)
