"""Installs OpenFOAM, and runs copies of its tutorials with their own linear solvers or with downwind.

As a command, `tutorials.py PREFIX COMMAND...` runs COMMAND with the OpenFOAM in PREFIX activated.
"""

import os
import re
import shutil
import subprocess
import sys
from dataclasses import dataclass, field
from pathlib import Path

Edits = list[tuple[str, str]]
"""Regular expressions, each with its replacement."""

HEADER = "FoamFile { version 2.0; format ascii; class dictionary; object dictionary; }\n"


class OpenFoam:
    """conda-forge's OpenFOAM 2412 in a folder. It is installed there if it is missing."""

    def __init__(self, prefix: Path) -> None:
        self.prefix = prefix.resolve()
        # The programs look there for their MPI layer, and otherwise run only in serial. It also marks a whole install.
        mpi_layer = self.prefix / "lib/sys-mpich"
        if not mpi_layer.exists():
            print(f"Installing OpenFOAM into {self.prefix}", flush=True)
            create = ["micromamba", "create", "-y", "-q", "-p", str(self.prefix), "-c", "conda-forge", "openfoam=2412"]
            subprocess.run(create, check=True)
            mpi_layer.symlink_to("mpich-3.3")

    def activated(self, command: list[str]) -> list[str]:
        script = 'export CONDA_PREFIX=$0 PATH=$0/bin:$PATH; . "$0/etc/conda/activate.d/openfoam_activate.sh"; exec "$@"'
        return ["bash", "-c", script, str(self.prefix), *command]

    def run(self, folder: Path, script: str) -> str:
        """Runs a shell script, and returns its output."""
        command = self.activated(["bash", "-ec", script])
        done = subprocess.run(
            command, cwd=folder, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, check=False
        )
        if done.returncode:
            raise RuntimeError(f"`{script}` failed in {folder}:\n{done.stdout[-3000:]}")
        return done.stdout


def edit(path: Path, edits: Edits) -> None:
    text = path.read_text()
    for pattern, replacement in edits:
        text, count = re.subn(pattern, replacement, text, flags=re.MULTILINE)
        if not count:
            raise RuntimeError(f"{path} has no `{pattern}`")
    path.write_text(text)


def append(path: Path, entries: str) -> None:
    """In a dictionary, a later entry replaces an earlier one."""
    path.write_text(f"{path.read_text()}\n{entries}\n")


@dataclass(frozen=True)
class Tutorial:
    path: str
    steps: int
    mesh: str = "blockMesh"
    """The script that makes the mesh and the first fields."""
    scale: float = 1
    """Multiplies the cells of each block in each direction."""
    edits: dict[str, Edits] = field(default_factory=dict)
    """By file."""
    cut: str = "2 1 1"
    """The parts in each direction, on two ranks."""

    def prepare(self, foam: OpenFoam, folder: Path, ranks: int) -> "Case":
        """A copy with its mesh, which takes a fixed number of steps and writes the last."""
        shutil.rmtree(folder, ignore_errors=True)
        shutil.copytree(foam.prefix / "tutorials" / self.path, folder)
        if (folder / "0.orig").exists():
            shutil.copytree(folder / "0.orig", folder / "0")
        for name, edits in self.edits.items():
            edit(folder / name, edits)
        if self.scale != 1:
            blocks = folder / "system/blockMeshDict"
            blocks.write_text(re.sub(r"(hex\s*\([^)]*\)\s*\w*\s*)\(([\d\s]+)\)", self._scaled, blocks.read_text()))
        control = folder / "system/controlDict"
        control.write_text(re.sub(r"^functions[\s\S]*", "", control.read_text(), flags=re.MULTILINE))
        append(
            control,
            "startFrom startTime; startTime 0; stopAt nextWrite; endTime 1e9; adjustTimeStep no; runTimeModifiable no;\n"
            f"writeControl timeStep; writeInterval {self.steps}; writeFormat binary; writeCompression off;",
        )
        foam.run(folder, self.mesh)
        if ranks > 1:
            regions = [path.parent for path in folder.glob("system/*/fvSolution")]
            parts = f"numberOfSubdomains {ranks}; method hierarchical; coeffs {{ n ({self.cut}); }}\n"
            for system in [folder / "system", *regions]:
                (system / "decomposeParDict").unlink(missing_ok=True)
                (system / "decomposeParDict").write_text(HEADER + parts)
            foam.run(folder, "decomposePar -allRegions" if regions else "decomposePar")
        return Case(foam, folder, ranks)

    def _scaled(self, block: re.Match[str]) -> str:
        counts = (max(2, round(int(n) * self.scale)) if int(n) > 1 else 1 for n in block[2].split())
        return f"{block[1]}({' '.join(map(str, counts))})"


@dataclass(frozen=True)
class Case:
    foam: OpenFoam
    folder: Path
    ranks: int

    def copy(self, folder: Path) -> "Case":
        shutil.rmtree(folder, ignore_errors=True)
        shutil.copytree(self.folder, folder)
        return Case(self.foam, folder, self.ranks)

    def edit_solutions(self, pattern: str, replacement: str) -> None:
        """In the fvSolution of every region, wherever it matches."""
        for path in self.folder.glob("system/**/f[av]Solution"):
            path.write_text(re.sub(pattern, replacement, path.read_text()))

    def take_every_step(self) -> None:
        """A steady run no longer stops when it has converged."""
        self.edit_solutions("residualControl", "unusedControl")

    def use_downwind(self, plugin: Path) -> None:
        """Changes only what a user would: `libs`, and the name of each solver."""
        control = self.folder / "system/controlDict"
        others = re.search(r"^libs\s*\(([^)]*)\)", control.read_text(), re.MULTILINE)
        append(control, f'libs ({others[1] if others else ""} "{plugin.resolve()}");')
        self.edit_solutions(r"\bsolver\s+(?!diagonal)\w+;", "solver downwind;")

    def run(self, variables: str = "") -> str:
        """Returns the log, which is also left in the folder. `variables` are assignments, as a shell takes them."""
        application = re.findall(
            r"^application\s+(\w+);", (self.folder / "system/controlDict").read_text(), re.MULTILINE
        )[0]
        command = f"mpirun -n {self.ranks} {application} -parallel" if self.ranks > 1 else application
        log = self.foam.run(self.folder, f"{variables} timeout 3600 {command}")
        (self.folder / "log").write_text(log)
        return log

    def last_times(self) -> list[Path]:
        """The folder of the last time that was written, for each rank."""
        roots = sorted(self.folder.glob("processor*")) or [self.folder]
        times = ([path for path in root.iterdir() if re.fullmatch(r"[\d.e+-]+", path.name)] for root in roots)
        return [max(paths, key=lambda path: float(path.name)) for paths in times]


if __name__ == "__main__":
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    os.execvp("bash", OpenFoam(Path(sys.argv[1])).activated(sys.argv[2:]))
