"""Draws schematic.png, beside this file."""

from pathlib import Path

import numpy as np
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle

FRONT, ROWS = 27, 7
# Each zone of atoms: its name, its ends and its colour.
ZONES = [
    ("pad", 0, 4, "#666666"),
    ("band", 4, 7, "#e0a030"),
    ("free atoms", 7, 35, "#3b6fb6"),
    ("band", 35, 39, "#e0a030"),
    ("pad", 39, 43, "#666666"),
]
NODES = [np.array([-17, -10, -5.5, -2.5, 0]), np.array([43, 46, 50, 55, 62])]

figure = Figure(figsize=(9, 3), layout="constrained")
wave, matter = figure.subplots(2, sharex=True, height_ratios=(1, 2))

x = np.linspace(-17, 62, 800)
wave.plot(x, (1 - np.tanh((x - FRONT) / 0.8)) / 2, color="#c22f2f")
wave.annotate("the front", (FRONT + 0.5, 0.55), (FRONT + 2, 0.55), va="center", color="#c22f2f")
wave.text(-17, 0.7, "velocity and stress", color="#c22f2f")

columns = np.concatenate([np.arange(0.4, FRONT, 0.8), np.arange(FRONT + 0.5, 43, 1)])
across, along = np.meshgrid(np.arange(ROWS) + 0.5, columns)
dice = np.random.default_rng(1)
for name, low, high, colour in ZONES:
    inside = (along > low) & (along < high)
    jitter = dice.normal(0, 0.0 if name == "pad" else 0.09, (2, inside.sum()))
    matter.scatter(along[inside] + jitter[0], across[inside] + jitter[1], 20, colour)
    matter.text((low + high) / 2, -1.6, name, ha="center", color=colour)
for nodes in NODES:
    for low, high in zip(nodes, nodes[1:], strict=False):
        matter.add_patch(Rectangle((low, 0), high - low, ROWS, fc="#dcebd5", ec="#4a7c3a"))
    matter.text(nodes[[0, -1]].mean(), -1.6, "elements", ha="center", color="#4a7c3a")
matter.annotate("", (0, 8), (43, 8), arrowprops={"arrowstyle": "|-|", "mutation_scale": 3})
matter.text(21.5, 8.7, "the window, which moves with the front  →", ha="center")
matter.set(aspect="equal", xlim=(-17.5, 62.5), ylim=(-2.2, 10.2))
for axes in (wave, matter):
    axes.set_axis_off()
figure.savefig(Path(__file__).with_suffix(".png"), dpi=200, bbox_inches="tight")
