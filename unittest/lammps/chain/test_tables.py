"""Tables give the energies and forces of stock pair_style table, and say where those disagree."""

import os
from pathlib import Path

import numpy as np
import pytest
from harness import show, start
from numpy.testing import assert_allclose


def lennard_jones(r):
    s = (2.3 / r) ** 6
    return 1.6 * (s * s - s), 9.6 * (2 * s * s - s) / r


def buckingham(r):
    """It plunges at short range, far below its well."""
    repulsion = 3000 * np.exp(-r / 0.28)
    return repulsion - 150 / r**6, repulsion / 0.28 - 900 / r**7


def table(law=lennard_jones, r=None, header="R 1 10", row="{i} {r:.10g} {e:.12g} {f:.12g}"):
    r = np.linspace(1, 10, 901) if r is None else r
    rows = [
        row.format(i=k + 1, k=k, r=at, e=e, f=f)
        for k, (at, e, f) in enumerate(zip(r, *law(r), strict=True))
    ]
    return f"BOND\nN {len(r)} {header}\n\n" + "\n".join(rows) + "\n"


def changed(energy=lambda r, e: e, force=lambda r, f: f):
    return table(lambda r: (energy(r, lennard_jones(r)[0]), force(r, lennard_jones(r)[1])))


def sample(lmp, coefficients="my.table BOND", low=2.2, high=4, units="metal"):
    """The energies and forces of 61 bond lengths, here and in stock LAMMPS."""
    write = f"pair_coeff 1 1 {coefficients}\npair_write 1 1 61 r {low} {high} {{}}.out OUT\n"
    for name in ("ours", "stock"):
        (lmp.folder / f"{name}.out").unlink(missing_ok=True)
    lmp.run(f"""{start(units)}create_chain spacing 2.6 mass 60 atoms 2
        pair_style cac/table
        {write.format("ours")}
        print STOCK
        clear
        units {units}
        region box block 0 9 0 9 0 9
        create_box 1 box
        pair_style table spline 100000
        {write.format("stock")}""")
    lmp.text = lmp.text.partition("STOCK")[0]
    return [
        np.loadtxt(lmp.folder / f"{name}.out", skiprows=6)[:, 2:].T for name in ("ours", "stock")
    ]


SQUARES = np.sqrt(np.linspace(1, 100, 1801))
SOUND = {
    "rows from 0": table(row="{k} {r:.10g} {e:.12g} {f:.12g}"),
    "rounded distances": table(r=SQUARES, header="RSQ 1 10", row="{i} {r:.2f} {e:.12g} {f:.12g}"),
    "a fifth column": table(row="{i} {r:.10g} {e:.12g} {f:.12g} 0"),
    "titles": table().replace("\n\n", "\nindex r energy force\n"),
    "a steep core": table(r=np.sqrt(np.linspace(0.01, 100, 2000)), header="RSQ 0.1 10"),
    "a plunging core": table(buckingham, np.linspace(0.1, 10, 991), ""),
    "a capped core": changed(
        lambda r, e: np.minimum(e, 50), lambda r, f: np.where(r < 1.707, 0, f)
    ),
    "a cut tail": changed(lambda r, e: e * (r < 5), lambda r, f: f * (r < 5)),
    "uneven rows": table(r=np.geomspace(1, 10, 700), header=""),
    "end slopes": table(header="R 1 10 FPRIME -5e6 0"),
}


@pytest.mark.parametrize("name", SOUND)
def test_a_sound_table_gives_its_law_without_a_warning(lmp, name):
    (lmp.folder / "my.table").write_text(SOUND[name])
    ours, stock = sample(lmp)
    law = buckingham if "plunging" in name else lennard_jones
    assert_allclose(ours, law(np.linspace(2.2, 4, 61)), rtol=2e-6, atol=2e-6)
    assert_allclose(ours, stock, rtol=2e-6, atol=2e-6)
    assert "WARNING" not in lmp.text


@pytest.mark.parametrize("digits", ["{:.4f}", "{:.3e}"])
def test_rounding_is_no_inconsistency_and_does_not_reach_the_energy(lmp, digits):
    row = f"{{i}} {{r:.2f}} {digits.replace(':', 'e:')} {digits.replace(':', 'f:')}"
    (lmp.folder / "my.table").write_text(table(row=row))
    ours, _ = sample(lmp)
    assert_allclose(ours[0], lennard_jones(np.linspace(2.2, 4, 61))[0], rtol=1e-3, atol=1e-4)
    assert "WARNING" not in lmp.text


UNSOUND = {
    "the attraction's sign": (changed(force=lambda r, f: f + 19.2 * (2.3 / r) ** 6 / r), "of its"),
    "the force's sign": (changed(force=lambda r, f: -f), "of its 901 rows"),
    "other units": (changed(force=lambda r, f: 1.1 * f), "of its 901 rows"),
    "one row": (changed(force=lambda r, f: np.where(abs(r - 3) < 1e-6, -f, f)), "from 3 to 3,"),
    "the core alone": (changed(force=lambda r, f: np.where(r < 1.495, 0, f)), "1.01 to 1.49,"),
}


@pytest.mark.parametrize("name", UNSOUND)
def test_forces_that_contradict_the_energies_are_reported_and_both_are_kept(lmp, name):
    text, phrase = UNSOUND[name]
    (lmp.folder / "my.table").write_text(text)
    ours, stock = sample(lmp, low=2.203, high=2.9)
    assert_allclose(ours[0], stock[0], atol=2e-3)
    assert_allclose(ours[1], stock[1], rtol=1e-6, atol=1e-6)
    assert "inconsistent with its energies" in lmp.text and phrase in lmp.text


@pytest.mark.parametrize(
    "text, phrase",
    [
        (table(header="").replace("N 901", "N 800"), "only the first 800"),
        (table().replace("R 1 10", "R 1 10.1"), "which is used"),
    ],
    ids=["more rows", "other distances"],
)
def test_the_header_overrules_the_rows_with_a_warning(lmp, text, phrase):
    (lmp.folder / "my.table").write_text(text)
    assert_allclose(*sample(lmp), atol=5e-5)
    assert phrase in lmp.text


@pytest.mark.parametrize("name, keyword", [("He_He", "HeHe"), ("W_He", "WHe")])
def test_tables_that_lammps_ships(lmp, name, keyword):
    file = f"{name}_JW2013.table"
    if not any(Path(f, file).exists() for f in os.environ["LAMMPS_POTENTIALS"].split(":")):
        pytest.skip("this LAMMPS lacks its potentials")
    assert_allclose(*sample(lmp, f"{file} {keyword}", 1, 3), rtol=1e-4, atol=2e-6)


@pytest.mark.parametrize("kind", ["1000 rsq 0.5 10", "12 bitmap 2 5", "2 r 2.6 2.7"])
def test_what_pair_write_makes_is_read(lmp, kind):
    lmp.run(f"""{start()}create_chain spacing 2.6 mass 60 atoms 2
        pair_style cac/lj
        pair_coeff 1 1 0.4 2.3
        pair_write 1 1 {kind} my.table BOND
        pair_style cac/table
        pair_coeff 1 1 my.table BOND
        group last id 2
        run 0 {show("bond", "pe", "fcm(last,x)")}""")
    assert_allclose(lmp.values("bond"), lennard_jones(2.6), atol=1e-5)
    assert "WARNING: pair_coeff" not in lmp.text


def test_a_cutoff_ends_the_table(lmp):
    (lmp.folder / "my.table").write_text(table())
    assert_allclose(*sample(lmp, "my.table BOND 4.005"), rtol=2e-6, atol=2e-6)
    chain = f"{start()}create_chain spacing 2.6 mass 60 atoms 2\npair_style cac/table\n"
    lmp.refuses(chain + "pair_coeff 1 1 my.table BOND 2.595\nrun 0", "widen the table")
    lmp.refuses(chain + "pair_coeff 1 1 my.table BOND 11", "cutoff 11", "1 to 10")
