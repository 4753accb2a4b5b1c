"""What pip built of lammps-cac: the plugin, the potentials and the way to their LAMMPS.

It stands apart from the tools, since every `import lammps` loads it and must not wait for them.
"""

from importlib import metadata
from pathlib import Path

_HERE = Path(__file__).parent


def _release_of_lammps_wheel() -> str:
    """Its version 2025.7.22.4.0 is the release 20250722."""
    try:
        return "".join(part.zfill(2) for part in metadata.version("lammps").split(".")[:3])
    except metadata.PackageNotFoundError:
        return ""


def plugin_folder() -> str:
    """The entry point `lammps.plugins`, whose result LAMMPS's wheel searches for plugins.

    A plugin for another release would stop that LAMMPS at start-up, so it gets a folder with none.
    """
    suits = _release_of_lammps_wheel() == (_HERE / "release.txt").read_text().strip()
    return str(_HERE / "plugin" if suits else _HERE)
