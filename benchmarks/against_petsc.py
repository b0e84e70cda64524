"""Times downwind beside the fastest of many PETSc settings, on flow systems that it generates.

A survey of all settings finds the two fastest for each system, and the work folder remembers them. Each answer's
residual is recomputed here or in petsc_solver.c. Downwind's time includes taking the host's arrays; PETSc's starts
from an assembled matrix.
"""

import argparse
import json
import subprocess
import sys
from pathlib import Path

import numpy as np
import scipy.io
from discretize import System
from report import MODES, Result, Timing, arguments, each_case, fastest, progress, publish
from systems import SYSTEMS

TOLERANCES = {"first": 1e-8, "later": 1e-3}
# Both programs multiply the matrix by this before their second solve.
LATER_FACTOR = 1.001
MATRIX_CLASS, VECTOR_CLASS = 1211216, 1211214


def boomer(**settings: object) -> str:
    return " ".join(["-pc_type hypre", *(f"-pc_hypre_boomeramg_{key} {value}" for key, value in settings.items())])


def factored(kind: str, ranks: int, **settings: object) -> str:
    """An incomplete factorization of each rank's rows."""
    outer, prefix = (["-pc_type bjacobi"], "-sub_pc") if ranks > 1 else ([], "-pc")
    return " ".join([*outer, f"{prefix}_type {kind}", *(f"{prefix}_factor_{key} {v}" for key, v in settings.items())])


def petsc_settings(system: System, ranks: int) -> dict[str, str]:
    """The likely winners come first, since the fastest so far limits the time of the others."""
    lean = {"coarsen_type": "HMIS", "interp_type": "ext+i", "P_max": 4}
    multigrid = {
        "boomeramg-hmis": boomer(**lean),
        "boomeramg-aggressive": boomer(**lean, agg_nl=1),
        "boomeramg": boomer(),
        "gamg": "-pc_type gamg -pc_gamg_reuse_interpolation",
    }
    direct = {"mumps": "-ksp_type gmres -pc_type lu -pc_factor_mat_solver_type mumps -mat_mumps_icntl_24 1"}
    if "fields" in system.arrays:
        schur = (
            "-ksp_type fgmres -ksp_gmres_restart 100 -pc_type fieldsplit -pc_fieldsplit_type schur "
            "-pc_fieldsplit_schur_fact_type upper -fieldsplit_u_ksp_type preonly -fieldsplit_u_pc_type hypre "
            "-fieldsplit_p_ksp_type preonly -pc_fieldsplit_schur_precondition"
        )
        commutator = (
            "-fieldsplit_p_pc_type lsc -fieldsplit_p_pc_lsc_scale_diag -fieldsplit_p_lsc_ksp_type preonly "
            "-fieldsplit_p_lsc_pc_type hypre"
        )
        split = {
            "fgmres+lsc": f"{schur} self {commutator}",
            "fgmres+selfp": f"{schur} selfp -fieldsplit_p_pc_type hypre",
        }
        return direct | split
    if system.symmetric:
        methods = ["cg"]
        preconditioners = multigrid | {"ml": "-pc_type ml -pc_ml_Threshold 0.05 -pc_ml_reuse_interpolation"}
        preconditioners |= {f"icc{level}": factored("icc", ranks, levels=level) for level in range(2)}
    else:
        methods = ["bcgs", "gmres"]
        preconditioners = {f"ilu{level}": factored("ilu", ranks, levels=level) for level in range(3)}
        preconditioners["ilu0-rcm"] = factored("ilu", ranks, levels=0, mat_ordering_type="rcm")
        if system.block_size == 1:
            air = boomer(restriction_type=1, interp_type="direct", grid_sweeps_down=0, grid_sweeps_up=2)
            preconditioners |= multigrid | {"air": air, "sor": "-pc_type sor"}
    return {
        f"{m}+{name}": f"-ksp_type {m} {flags}" for name, flags in preconditioners.items() for m in methods
    } | direct


class Contest:
    """One system, written to files for both programs."""

    def __init__(self, system: System, folder: Path, args: argparse.Namespace) -> None:
        self.system, self.folder, self.args = system, folder, args
        self.settings = petsc_settings(system, args.ranks)
        self.launcher = ["mpirun", "-n", str(args.ranks)] if args.ranks > 1 else []
        folder.mkdir(parents=True, exist_ok=True)
        a = system.matrix.sorted_indices()
        scipy.io.mmwrite(folder / "A.mtx", a, symmetry="general")
        for name, array in {"rhs": system.rhs, **system.arrays}.items():
            scipy.io.mmwrite(folder / f"{name}.mtx", array.reshape(len(array), -1))
        sign = np.sign(a.diagonal().sum())  # PETSc's preconditioners expect a positive diagonal
        with (folder / "system.petsc").open("wb") as file:
            file.write(np.r_[MATRIX_CLASS, a.shape, a.nnz, np.diff(a.indptr), a.indices].astype(">i4").tobytes())
            file.write((sign * a.data).astype(">f8").tobytes())
            file.write(np.array([VECTOR_CLASS, a.shape[0]], ">i4").tobytes())
            file.write((sign * system.rhs).astype(">f8").tobytes())

    def by_petsc(self, setting: str, mode: str, limit: float = 120) -> Timing | None:
        """None if the setting fails, or takes more seconds than the limit."""
        system, rtol = self.system, TOLERANCES[mode]
        velocities = np.count_nonzero(system.arrays["fields"] == 0) if "fields" in system.arrays else 0
        flags = f"-block {system.block_size} -velocities {velocities} -singular {int(system.singular)} "
        flags += f"-ksp_rtol {rtol} -ksp_max_it 20000 {self.settings[setting]}"
        command = ["timeout", f"{limit:.1f}", *self.launcher, self.args.program, "-f", self.folder / "system.petsc"]
        output = subprocess.run([*command, *flags.split()], capture_output=True, text=True, check=False).stdout
        solves = dict(
            zip(MODES, (line.split()[1:] for line in output.splitlines() if line.startswith("solve ")), strict=False)
        )
        # PETSc stops by its running residual, which the true one may exceed a little.
        if mode not in solves or not float(solves[mode][2]) <= 2 * rtol:
            return None
        return Timing({"time": float(solves[mode][0])}, {"iterations": solves[mode][1], "setting": setting})

    def by_downwind(self, mode: str) -> Timing:
        system, rtol, later = self.system, TOLERANCES[mode], mode == "later"
        options = f"rtol={rtol} {'nullspace=constant' if system.singular else ''} "
        if system.coarse_block_sizes:
            options += f"coarse-block-sizes=[{','.join(map(str, system.coarse_block_sizes))}] "
        command = [*self.launcher, self.args.downwind, "solve", self.folder / "A.mtx", "--json"]
        for name in ["rhs", *system.arrays]:
            command += [f"--{name}", self.folder / f"{name}.mtx"]
        command += ["--block-size", str(system.block_size), "--options", options + self.args.options]
        command += ["--repeat", str(1 + later), "--output", self.folder / "x.mtx"]
        if self.launcher:  # PETSc's own partition, unless that would part the fields
            command += ["--partition", "metis" if "fields" in system.arrays else "rows"]
        report = json.loads(subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout)["runs"][-1]
        product = LATER_FACTOR**later * (system.matrix @ scipy.io.mmread(self.folder / "x.mtx").ravel())
        residual = np.linalg.norm(system.rhs - product) / np.linalg.norm(system.rhs)
        if not residual <= 1.05 * rtol:
            sys.exit(f"{self.folder.name}: downwind's answer has a residual of {residual:.1e}")
        seconds = report["setup_seconds"] + report["solve_seconds"]
        return Timing({"time": seconds}, {"iterations": str(report["iterations"])})

    def best_settings(self, mode: str) -> list[str]:
        memory = self.folder / f"survey-{mode}-{self.args.ranks}.json"
        if not memory.exists():
            seconds: dict[str, float] = {}
            for setting in self.settings:
                timing = self.by_petsc(setting, mode, limit=3 + 6 * min(seconds.values(), default=5))
                progress(
                    f"  survey, {mode} solve by {setting}: {f'{timing.total:.3g} s' if timing else 'failed or slow'}"
                )
                if timing:
                    seconds[setting] = timing.total
            if not seconds:
                sys.exit(f"{self.folder.name}: no setting of PETSc converged")
            memory.write_text(json.dumps(seconds, indent=2))
        surveyed = json.loads(memory.read_text())
        return sorted(surveyed, key=surveyed.get)[:2]

    def result(self, mode: str) -> Result:
        candidates = self.best_settings(mode)
        ours: list[Timing] = []
        theirs: list[Timing] = []
        for _ in range(self.args.trials):
            ours.append(self.by_downwind(mode))
            theirs += filter(None, (self.by_petsc(setting, mode) for setting in candidates))
        result = Result(self.folder.name, fastest(theirs), fastest(ours))
        progress(f"  {mode} solve: PETSc {result.peer.total:.3g} s, downwind {result.ours.total:.3g} s")
        return result


def main() -> None:
    parser = arguments(__doc__)
    parser.add_argument("--program", type=Path, required=True, help="petsc_solver.c, compiled")
    parser.add_argument("--downwind", type=Path, required=True, help="the command line")
    parser.add_argument("--ranks", type=int, default=1)
    args = parser.parse_intermixed_args()
    results: dict[str, list[Result]] = {mode: [] for mode in MODES}
    settings: dict[str, str] = {}
    for name in each_case(SYSTEMS, args.cases):
        contest = Contest(SYSTEMS[name](), args.work / name, args)
        settings |= contest.settings
        for mode in MODES:
            results[mode].append(contest.result(mode))
    for mode, description in MODES.items():
        title = f"Flow systems on {args.ranks} rank{'s' * (args.ranks > 1)}: {description}"
        publish(args.work / f"{mode}-ranks-{args.ranks}", title, "PETSc", results[mode], settings)


if __name__ == "__main__":
    main()
