"""The vector styles give the stock styles' forces, energies and stresses."""

import os
import random

import pytest
from comparison import assert_agree, both, crystal, instruction_sets, potentials, shaken, table
from harness import needs_package

pytestmark = needs_package("MANYBODY")

COPPER = "pair_style eam/alloy\npair_coeff * * Cu_mishin1.eam.alloy Cu\nneighbor 1 bin\n"
LIQUID = "pair_style lj/cut 2.5\npair_coeff * * 1 1\n"
MIXTURE = """
    pair_style lj/cut 2.5
    pair_modify shift yes
    pair_coeff 1 1 1 1
    pair_coeff 2 2 0.5 0.88 2.2
    pair_coeff 3 3 1.2 0.95 3.1
    pair_coeff 1 2 1.5 0.8 2.0
    """


def heated(style, temperature, squeeze=1):
    return f"""{style}
        change_box all x scale {squeeze} remap
        velocity all create {temperature} 5 loop geom
        fix move all nve
        run 60
        unfix move
        pair_style none
        """


def eam_case(path):
    """The style's commands, and the number of its elements."""
    if path.suffix == ".eam":
        return f"pair_style eam\npair_coeff * * {path.name}\n", 1
    elements = path.read_text(errors="replace").splitlines()[3].split()[1:]
    style = f"pair_style eam/{path.suffix[1:]}\npair_coeff * * {path.name} {' '.join(elements)}\n"
    return style, len(elements)


@pytest.mark.parametrize("path", potentials(), ids=lambda path: path.name)
def test_every_eam_file_of_lammps_when_hot_and_squeezed(lmp, path):
    style, types = eam_case(path)
    lmp.run(crystal(3.9, types=types) + heated(style, 2000, 0.8) + both(style))
    assert_agree(lmp, per_atom=1e-4)  # some tables are rough, so that a rounded distance tells


def test_every_instruction_set_of_this_processor(lmp):
    alloy, types = eam_case(next(path for path in potentials() if path.name == "NiAlH_jea.eam.fs"))
    cases = [
        crystal(3.6) + shaken(0.3) + both(COPPER),
        crystal(3.6, types=types) + shaken(0.3) + both(alloy),
        crystal(1.1, units="lj") + shaken(0.1) + both(LIQUID),
        crystal(1.1, "6 6 6", 3, "lj") + shaken(0.1) + both(MIXTURE),
    ]
    forces = set()
    for name in (names := instruction_sets(lmp)):
        for script in cases:
            lmp.run(script, env=os.environ | {"CAC_SIMD": name})
            assert_agree(lmp, rounded=name != "none")
        forces.add(table(lmp, "simd").tobytes())
    assert len(forces) == len(names)  # each rounds in its own way, so each has really run


def test_ten_micrometres_from_the_origin(lmp, ranks):
    lmp.run(crystal(3.6, "12 4 4", start=27_800) + heated(COPPER, 1500, 0.85) + both(COPPER), ranks)
    assert_agree(lmp)
    script = crystal(1.1, "12 5 5", units="lj", start=19_100) + shaken(0.1) + both(LIQUID)
    assert_agree(lmp.run(script, ranks))


def test_two_bodies_ten_micrometres_apart(lmp):
    script = crystal(3.6, "8 4 4", before="boundary s p p") + shaken(0.3)
    script += """
        region half block 4 INF INF INF INF INF
        group half region half
        change_box all x final -10 100100 boundary f p p units box
        displace_atoms half move 100000 0 0 units box
        """
    assert_agree(lmp.run(script + both(COPPER)))


@pytest.mark.parametrize("seed", range(16))
def test_random_boxes(lmp, seed):
    """Thin, tilted, open or flat, with either newton, and any of the ways to list neighbours."""
    draw = random.Random(seed)
    eam, flat = seed % 2 == 0, draw.random() < 0.3
    tilted = draw.random() < 0.4
    faces = ["p" if tilted else draw.choice("pps") for _ in range(2)]
    before = f"""dimension {2 if flat else 3}
        boundary {" ".join(faces)} p
        newton {draw.choice(["on", "off"])}"""
    cells = (
        f"{draw.randint(7, 12)} {draw.choice([1, 3, 5, 7])} {0 if flat else draw.choice([2, 5])}"
    )
    lattice = "hex" if flat else "fcc"
    if eam:
        style = "pair_style eam/alloy\npair_coeff * * CuNi.eam.alloy Cu Ni Cu\n"
        script = crystal(2.4 if flat else 3.4, cells, 3, "metal", 0, lattice, before)
    else:
        style, script = MIXTURE, crystal(1.1, cells, 3, "lj", 0, lattice, before)
    if tilted:
        script += "change_box all triclinic\n"
        tilts = "xy final $(0.1*ly)" + ("" if flat else " xz final $(-0.1*lz)")
        script += f"change_box all {tilts} remap units box\n"
    script += shaken(0.25 if eam else 0.1, flat)
    script += f"neighbor {draw.choice([0, 0.3, 1])} {draw.choice(['bin', 'bin', 'nsq', 'multi'])}\n"
    assert_agree(lmp.run(script + both(style), ranks=1 + seed % 3))


def test_a_cold_crystal_with_atoms_on_the_faces_of_the_box(lmp, ranks):
    script = crystal(3.5, "9 4 4") + "group one id 200\ndisplace_atoms one move 0.2 0 0\n"
    lmp.run(script + shaken(1e-15) + both(COPPER), ranks)
    assert abs(table(lmp, "simd") - table(lmp, "stock"))[:, :4].max() < 1e-5  # eV/Å, and eV


@pytest.mark.parametrize("miss", [-1e-12, 1e-12])
def test_pairs_at_the_very_cutoff_count_as_in_stock(lmp, miss):
    style = f"pair_style lj/cut {2 + miss:.15f}\npair_coeff * * 1 1\n"
    script = (
        crystal(1, "6 6 6", units="lj", lattice="sc") + "group one id 9\ndelete_atoms group one\n"
    )
    assert_agree(lmp.run(script + both(style)))


def test_si_units(lmp):
    style = "pair_style lj/cut 8.5e-10\npair_coeff * * 1.65e-21 3.4e-10\nneighbor 1e-10 bin\n"
    assert_agree(lmp.run(crystal(5e-10, units="si") + shaken(3e-11) + both(style)))


@pytest.mark.parametrize(
    "style",
    [
        """pair_style hybrid eam/alloy lj/cut 6
        pair_coeff * * eam/alloy CuNi.eam.alloy Cu NULL Ni
        pair_coeff 1*2 2 lj/cut 0.1 2.3
        pair_coeff 2 3 lj/cut 0.2 2.2 5""",
        """pair_style hybrid/overlay eam lj/cut 4 morse 5
        pair_coeff 1*2 1*2 eam Cu_u3.eam
        pair_coeff 3 3 eam Ni_u3.eam
        pair_coeff * * lj/cut 0.01 2.3
        pair_coeff 1 3 morse 0.3 1.4 2.8""",
        """pair_style hybrid/scaled 0.3 eam/alloy 0.7 eam/fs
        pair_coeff * * eam/alloy CuNi.eam.alloy Cu Cu Ni
        pair_coeff * * eam/fs CuZr_mm.eam.fs Cu Cu Zr""",
    ],
    ids=["hybrid", "overlay", "scaled"],
)
def test_under_hybrid_styles(lmp, ranks, style):
    lmp.run(crystal(3.6, "9 5 5", 3) + shaken(0.25) + both(style, "hybrid simd opt"), ranks)
    assert_agree(lmp)


def test_excluded_pairs(lmp, ranks):
    script = crystal(1.1, "9 5 5", 3, "lj") + shaken(0.1) + "neigh_modify exclude type 1 3\n"
    assert_agree(lmp.run(script + both(MIXTURE), ranks))


@needs_package("MOLECULE")
@pytest.mark.parametrize("factors", ["0 0.3 0.7", "0.5 1 0"])
def test_special_bonds(lmp, ranks, factors):
    script = crystal(1, "9 6 6", 3, "lj", lattice="sc", before="atom_style bond").replace(
        "create_box 3 box",
        "create_box 3 box bond/types 1 extra/bond/per/atom 6 extra/special/per/atom 70",
    )
    script += f"""{MIXTURE}
        bond_style zero
        bond_coeff *
        create_bonds many all all 1 0.9 1.1
        special_bonds lj {factors}
        pair_style none
        {shaken(0.1)}"""
    assert_agree(lmp.run(script + both(MIXTURE), ranks))


@pytest.mark.parametrize("points, end", [(8, 5.0), (500, 3.5), (20_000, 5.0)])
def test_tables_that_are_coarse_steep_or_end_early(lmp, points, end):
    """The cutoff is 5, and the table of densities ends below what the atoms have."""
    distances = [max(end * k / (points - 1), 0.01 if points > 100 else 1.5) for k in range(points)]
    embedding = [-((k / 99 * 2) ** 0.5) for k in range(100)]
    density = [2.7 ** (2.5 - r) / 5 for r in distances]
    pair = [0.2 * r * (2.3 / r) ** 18 for r in distances]
    header = f"\n\n\n1 X\n100 {2 / 99} {points} {end / (points - 1)} 5\n1 50 3.6 fcc\n"
    (lmp.folder / "odd.eam.alloy").write_text(
        header + "\n".join(map(str, embedding + density + pair))
    )
    style = "pair_style eam/alloy\npair_coeff * * odd.eam.alloy X\n"
    assert_agree(lmp.run(crystal(3.5) + shaken(0.2) + both(style)))
    assert lmp.text.count("WARNING: A per-atom density exceeded rhomax of EAM potential table") == 2
