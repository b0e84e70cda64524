"""Times downwind's stencil interface beside CG with hypre's structured multigrid, on pressure equations.

The peer for each grid is the fastest of three settings. stencil_solvers.c has the grids, and checks each answer.
"""

import subprocess
import sys
from pathlib import Path

from report import MODES, Result, Timing, arguments, each_case, fastest, progress, publish

# The cells in each direction, the stretching, and the density of a drop.
GRIDS = {
    "cube-33k": "32 32 32 0 1",
    "cube-885k": "96 96 96 0 1",
    "cube-885k-stretched": "96 96 96 2 1",
    "cube-885k-drop": "96 96 96 0 1000",
    "square-590k": "768 768 1 0 1",
    "square-262k-stretched": "512 512 1 2 1",
}
SETTINGS = {
    "pfmg-jacobi": "StructPCG in the 2-norm, one PFMG cycle, RelaxType 1, RAPType 1, symmetric storage",
    "pfmg-red-black": "StructPCG in the 2-norm, one PFMG cycle, RelaxType 2, RAPType 1, symmetric storage",
    "smg": "StructPCG in the 2-norm, one SMG cycle, symmetric storage",
}


def timed(program: Path, grid: str, solver: str, mode: str, options: str) -> Timing | None:
    command = [str(program), *GRIDS[grid].split(), solver, mode, options]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode:
        progress(f"  {solver} failed: {done.stderr.strip()}")
        return None
    seconds, iterations = done.stdout.split()
    progress(f"  {mode} solve by {solver}: {float(seconds):.3g} s, {iterations} iterations")
    setting = {"setting": solver} if solver in SETTINGS else {}
    return Timing({"time": float(seconds)}, {"iterations": iterations} | setting)


def main() -> None:
    parser = arguments(__doc__)
    parser.add_argument("--program", type=Path, required=True, help="stencil_solvers.c, compiled")
    args = parser.parse_intermixed_args()
    results: dict[str, list[Result]] = {mode: [] for mode in MODES}
    for grid in each_case(GRIDS, args.cases):
        for mode in MODES:
            ours: list[Timing] = []
            theirs: list[Timing] = []
            for _ in range(args.trials):
                ours.append(timed(args.program, grid, "downwind", mode, args.options) or sys.exit(1))
                candidates = [fastest(theirs).notes["setting"]] if theirs else SETTINGS
                theirs += filter(None, (timed(args.program, grid, name, mode, "") for name in candidates))
            results[mode].append(Result(grid, fastest(theirs), fastest(ours)))
    for mode, description in MODES.items():
        publish(args.work / mode, f"Structured grids: {description}", "hypre", results[mode], SETTINGS)


if __name__ == "__main__":
    main()
