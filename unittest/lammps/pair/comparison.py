"""Puts the same atoms under a stock pair style and under its vector twin."""

import os
import re
from pathlib import Path

import numpy as np
from harness import show, snapshot

LOAD = "plugin load cacplugin.so\n"
STRESSES = [f"c_stress[{k}]" for k in range(1, 7)]
COLUMNS = ["fx", "fy", "fz", "c_energy", *STRESSES]
PRESSURES = [f"c_virial[{k}]" for k in range(1, 7)]
TALLIES = f"""
    compute energy all pe/atom
    compute stress all stress/atom NULL virial
    compute virial all pressure NULL virial
    compute sums all reduce sum c_energy c_stress[1]
    thermo_style custom step pe c_sums[*] {" ".join(PRESSURES)}
    thermo_modify norm no format float %.17g
    """


def potentials(ending=r"\.eam(\.alloy|\.fs)?$"):
    folders = map(Path, os.environ["LAMMPS_POTENTIALS"].split(":"))
    pattern = re.compile(ending)
    return sorted(
        path for folder in folders for path in folder.glob("*") if pattern.search(path.name)
    )


def crystal(cell, cells="5 5 5", types=1, units="metal", start=0, lattice="fcc", before=""):
    """A crystal of randomly mixed types, which begins `start` cells from the origin along x."""
    x, y, z = map(int, cells.split())
    depth = f"0 {z}" if z else "-0.5 0.5"
    script = f"""{LOAD}units {units}
        {before}
        lattice {lattice} {cell}
        region box block {start} {start + x} 0 {y} {depth}
        create_box {types} box
        create_atoms 1 box
        mass * 50
        """
    for kind in range(2, types + 1):
        script += f"set group all type/fraction {kind} {1 / kind} {kind}\n"
    return script


def shaken(distance, flat=False):
    return (
        f"displace_atoms all random {distance} {distance} {0 if flat else distance} 7 units box\n"
    )


def record(name):
    atoms = snapshot(name, " ".join(COLUMNS)).rstrip() + " sort id"
    return atoms + show(name, "pe", "vol", *PRESSURES)


def both(style, suffix="simd"):
    """The forces of the present atoms under `style`: first in stock, and then with the suffix."""
    return f"""{TALLIES}
        {style}
        run 0
        {record("stock")}
        pair_style none
        suffix {suffix}
        {style}
        run 0
        {record("simd")}
        """


def under_each(lmp, script, name, ranks=1):
    """The values that a script shows in stock, and with the suffix."""
    suffixed = script.replace(LOAD, LOAD + "suffix simd\n")
    return [lmp.run(text, ranks).values(name) for text in (script, suffixed)]


def instruction_sets(lmp):
    lmp.refuses(
        crystal(0.8, units="lj") + "pair_style lj/cut/simd 2.5\npair_coeff * * 1 1\nrun 0",
        "CAC_SIMD is 'abacus'",
        env=os.environ | {"CAC_SIMD": "abacus"},
    )
    return re.search(r"use one of (.*?) \(", lmp.text)[1].split(", ")


def table(lmp, name):
    return np.loadtxt(lmp.folder / f"{name}.dump", skiprows=9, ndmin=2)[:, 1:]


def rms(values):
    return np.sqrt(np.mean(np.square(values)))


def assert_agree(lmp, rounded=True, per_atom=3e-5):
    """The scale of a total is the sum of the sizes of the atoms' shares."""
    stock, simd = table(lmp, "stock"), table(lmp, "simd")
    error = np.abs(simd - stock)
    assert error[:, :3].max() < 1e-4 * rms(stock[:, :3])
    assert error[:, 3].max() < per_atom * rms(stock[:, 3])
    assert error[:, 4:].max() < per_atom * rms(stock[:, 4:])
    (energy, volume, *pressure), ours = lmp.values("stock"), lmp.values("simd")
    assert abs(ours[0] - energy) < 1e-6 * np.abs(stock[:, 3]).sum()
    assert np.abs(ours[2:] - pressure).max() < 1e-6 * np.abs(stock[:, 4:]).sum(0).max() / volume
    # Otherwise the stock style has stood in, and the comparison says nothing about the vectors.
    assert (error[:, :3].max() > 1e-9 * rms(stock[:, :3])) == rounded
