"""Runs OpenFOAM tutorials with their own linear solvers and with `solver downwind;`, and compares the time in solves.

OpenFOAM's own profiler takes the times. They cover each solver from its construction to its destruction.
"""

import re
import time
from pathlib import Path

from report import Result, Timing, arguments, each_case, fastest, progress, publish
from tutorials import Case, OpenFoam, Tutorial, append

STEP = "incompressible/simpleFoam/pitzDaily"
BUILDINGS_MESH = """mkdir -p constant/triSurface
    cp $WM_PROJECT_DIR/tutorials/resources/geometry/buildings.obj.gz constant/triSurface
    surfaceFeatureExtract; blockMesh; snappyHexMesh -overwrite"""
# The tutorial's 20 x 20 cells become a cube, whose pressure needs GAMG.
CUBIC_CAVITY = {
    "system/blockMeshDict": [(r"\(20 20 1\)", "(64 64 64)"), (r" 0\.1\)", " 1)"), (r"type\s+empty", "type wall")],
    "system/controlDict": [("^deltaT .*", "deltaT 0.001;")],
    "system/fvSolution": [("PCG;", "GAMG;"), (r"preconditioner\s+DIC", "smoother GaussSeidel")],
    "0/U": [("empty", "noSlip")],
    "0/p": [("empty", "zeroGradient")],
}
CASES = {
    "step-12k": Tutorial(STEP, 250),
    "step-110k": Tutorial(STEP, 50, scale=3),
    "buildings-185k": Tutorial("incompressible/simpleFoam/windAroundBuildings", 25, BUILDINGS_MESH),
    "bend-112k": Tutorial("compressible/rhoSimpleFoam/squareBend", 30),
    "heated-79k": Tutorial("heatTransfer/buoyantSimpleFoam/buoyantCavity", 40),
    "dam-36k": Tutorial("multiphase/interFoam/laminar/damBreak/damBreak", 100, "blockMesh; setFields", scale=4),
    "cavity-262k": Tutorial("incompressible/icoFoam/cavity/cavity", 12, edits=CUBIC_CAVITY),
    "sector-34k": Tutorial("incompressible/SRFSimpleFoam/mixer", 50),
    "sliding-3k": Tutorial(
        "incompressible/pimpleFoam/laminar/mixerVesselAMI2D/mixerVesselAMI2D",
        200,
        "m4 system/blockMeshDict.m4 > system/blockMeshDict; blockMesh; topoSet",
    ),
}


def seconds_by_field(profile: str) -> dict[str, float]:
    """From OpenFOAM's `uniform/profiling`. GAMG's solver of its coarsest level is already counted within GAMG."""
    seconds: dict[str, float] = {}
    for name, total in re.findall(r'"lduMatrix::solver\.([^"]+)";[^}]*?totalTime\s+(\S+);', profile):
        if name != "coarsestLevelCorr":
            seconds[name] = seconds.get(name, 0) + float(total)
    return seconds


def timed(case: Case, whole_runs: list[float]) -> Timing:
    start = time.perf_counter()
    log = case.run()
    whole_runs.append(time.perf_counter() - start)
    by_rank = []
    for folder in case.last_times():
        parts = {"pressure": 0.0, "transport": 0.0}
        for name, seconds in seconds_by_field((folder / "uniform/profiling").read_text()).items():
            parts["pressure" if name in ("p", "p_rgh", "pcorr") else "transport"] += seconds
        by_rank.append(parts)
    last = re.findall(r"Solving for p(?:_rgh)?, Initial residual = ([^,]+),", log)[-1]
    notes = {"whole run": "", "last residual of p": f"{float(last):.1e}"}
    return Timing(max(by_rank, key=lambda parts: sum(parts.values())), notes)


def solvers_in(case: Case) -> str:
    """The `solvers` of its fvSolution, on one line."""
    return " ".join(case.foam.run(case.folder, "foamDictionary -entry solvers -value system/fvSolution").split())


def prepared(foam: OpenFoam, work: Path, name: str, ranks: int) -> Case:
    folder = work / f"{name}-{ranks}"
    if not (folder / "ready").exists():
        progress("  meshing")
        CASES[name].prepare(foam, folder, ranks)
        (folder / "ready").touch()
    return Case(foam, folder, ranks)


def main() -> None:
    parser = arguments(__doc__)
    parser.add_argument("--openfoam", type=Path, required=True, help="where OpenFOAM is, or is to be installed")
    parser.add_argument("--plugin", type=Path, required=True, help="libdownwindFoam.so")
    parser.add_argument("--ranks", type=int, choices=[1, 2], default=1)
    parser.add_argument("--converge", action="store_true", help="time nothing: count a steady case's outer iterations")
    args = parser.parse_intermixed_args()
    foam = OpenFoam(args.openfoam)
    results, settings = [], {}
    for name in each_case(CASES, args.cases):
        host = prepared(foam, args.work, name, args.ranks).copy(args.work / "run-openfoam")
        if args.converge:
            append(host.folder / "system/controlDict", "writeInterval 2000;")
        else:
            host.take_every_step()
            append(host.folder / "system/controlDict", "profiling { active true; }")
        ours = host.copy(args.work / "run-downwind")
        ours.use_downwind(args.plugin)
        ours.edit_solutions("solver downwind;", f'solver downwind; options "{args.options}";')
        if args.converge:
            found = [re.search(r"converged in (\d+) iterations", case.run()) for case in (host, ours)]
            theirs, mine = (f"{count[1]} outer iterations" if count else "not converged" for count in found)
            print(f"{name}: OpenFOAM {theirs}, downwind {mine}")
            continue
        timings: tuple[list[Timing], list[Timing]] = [], []
        whole_runs: tuple[list[float], list[float]] = [], []
        for trial in range(args.trials):
            for side, case in enumerate([host, ours]):
                timings[side].append(timed(case, whole_runs[side]))
            progress(
                f"  trial {trial + 1}: OpenFOAM {timings[0][-1].total:.3g} s, downwind {timings[1][-1].total:.3g} s"
            )
        result = Result(name, *map(fastest, timings))
        for timing, seconds in zip([result.peer, result.ours], whole_runs, strict=True):
            timing.notes["whole run"] = f"{min(seconds):.3g}"
        results.append(result)
        settings[name] = solvers_in(host)
    if results:
        title = f"Time in linear solves inside OpenFOAM runs, on {'one rank' if args.ranks == 1 else 'two ranks'}"
        publish(args.work / f"ranks-{args.ranks}", title, "OpenFOAM", results, settings)


if __name__ == "__main__":
    main()
