"""Runs tutorials with `solver downwind;`, and compares them with OpenFOAM's own solvers. `make test-openfoam` runs it."""

import os
import re
import unittest
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from tutorials import OpenFoam, Tutorial, append

FOAM = OpenFoam(Path(os.environ["OPENFOAM_PREFIX"]))
PLUGIN, WORK = Path(os.environ["PLUGIN"]), Path(os.environ["WORK"])
os.environ["FOAM_SIGFPE"] = os.environ["FOAM_SETNAN"] = "true"

STEP = Tutorial("incompressible/simpleFoam/pitzDaily", 4, scale=0.4)
SECTOR = Tutorial("incompressible/SRFSimpleFoam/mixer", 4, scale=0.3)
MIXER = "incompressible/pimpleFoam/laminar/mixerVesselAMI2D/mixerVesselAMI2D"
MIXER_MESH = "m4 system/blockMeshDict.m4 > system/blockMeshDict; blockMesh; topoSet"
# A limiter would turn rounding errors in a uniform flow into different matrices.
UPWIND = {"system/fvSchemes": [(r"limitedLinearV? 1", "upwind")]}
# A pressure near 1e5 leaves too few digits for a tight comparison, so the regions solve for heat alone.
FREEZE_FLOW = """for region in $(foamListRegions fluid); do
    foamDictionary -entry PIMPLE/frozenFlow -set yes system/$region/fvSolution; done"""
OVERSET = "basic/overLaplacianDyMFoam/heatTransfer"


class Solve(NamedTuple):
    solver: str
    field: str
    initial: float
    final: float
    iterations: int


def solves(log):
    line = r"^(\w+):  Solving for (\S+), Initial residual = (\S+), Final residual = (\S+), No Iterations (\d+)$"
    found = [Solve(s, f, float(a), float(b), int(n)) for s, f, a, b, n in re.findall(line, log, re.MULTILINE)]
    return [solve for solve in found if solve.solver != "diagonal"]


def fields(case, names):
    """Each field's numbers in the cells of all ranks, at the last time."""
    numbers = {name: [] for name in names}
    for time in case.last_times():
        for name in names:
            internal = re.search(r"internalField\s+nonuniform\s+\S+\s+\d+\s*\(([^;]*);", (time / name).read_text())
            numbers[name] += map(float, re.findall(r"[^\s()]+", internal[1]))
    return numbers


def pair(name, tutorial, ranks=1):
    """The same case twice: with OpenFOAM's solvers, and with downwind."""
    host = tutorial.prepare(FOAM, WORK / f"{name}-{ranks}", ranks)
    host.take_every_step()
    append(host.folder / "system/controlDict", "writeFormat ascii; writePrecision 12;")
    ours = host.copy(WORK / f"{name}-{ranks}-downwind")
    ours.use_downwind(PLUGIN)
    return host, ours


def with_controls(case, controls):
    """Puts `controls` at the end of each solver's dictionary, where they replace its own."""
    case.edit_solutions(r"\b(tolerance|relTol|maxIter)\s+[^;]+;", "")
    case.edit_solutions(r"\bsolver\s+\w+;", rf"\g<0> {controls}")
    return case


class Comparison(unittest.TestCase):
    def assert_same_fields(self, host, ours, names):
        expected, found = fields(host, names), fields(ours, names)
        for name in names:
            error = max(abs(a - b) for a, b in zip(expected[name], found[name], strict=True))
            self.assertLess(error, 1e-6 * (max(expected[name]) - min(expected[name])), name)

    def compare(self, name, tutorial, names, all_ranks=(1, 2), tolerance=1e-11, noise=None):
        """Solved tightly, both runs must pass through the same residuals to the same fields.

        `noise` is a field that is uniform somewhere, so that its normalised residual is a ratio of rounding errors.
        """
        for ranks in all_ranks:
            with self.subTest(ranks=ranks):
                host, ours = pair(name, tutorial, ranks)
                logs = [with_controls(case, f"tolerance {tolerance}; relTol 0;").run() for case in (host, ours)]
                self.assertIn("trapFpe: Floating point exception trapping enabled", logs[1])
                self.assertEqual(re.findall(r"From solver downwind\n.*\n.*|downwind leaves.*", logs[1]), [])
                self.assertTrue(solves(logs[0]))
                for expected, found in zip(*map(solves, logs), strict=True):
                    self.assertEqual((found.solver, found.field), ("downwind", expected.field))
                    if found.field != noise:
                        delta = 1e-4 * expected.initial + 10 * tolerance
                        self.assertAlmostEqual(found.initial, expected.initial, delta=delta)
                        self.assertLessEqual(found.final, tolerance)
                self.assert_same_fields(host, ours, names)


class Tutorials(Comparison):
    def test_steady(self):
        self.compare("step", STEP, ["U", "p", "k", "epsilon"])

    def test_two_phases(self):
        dam = Tutorial("multiphase/interFoam/laminar/damBreak/damBreak", 5, "blockMesh; setFields")
        self.compare("dam", dam, ["U", "p_rgh", "alpha.water"])

    def test_rotational_cyclic(self):
        """The cut parts the two sides, so two ranks meet across a processorCyclic patch."""
        self.compare("sector", SECTOR, ["Urel", "p", "k"])

    def test_sliding_mesh(self):
        """The rotor passes four faces, so the pattern both serves for new couplings and is outgrown."""
        turning = {"system/controlDict": [(r"^deltaT .*", "deltaT 5e-3;")]}
        self.compare("mixer", Tutorial(MIXER, 9, MIXER_MESH, edits=turning), ["U", "p"])

    def test_partly_covered_interface(self):
        inlet = Tutorial("incompressible/pimpleFoam/RAS/oscillatingInletACMI2D", 3, scale=0.25, cut="1 2 1")
        self.compare("inlet", inlet, ["U", "p"])

    def test_jump(self):
        mesh = "blockMesh; topoSet; createBaffles -overwrite"
        fan = Tutorial("incompressible/pimpleFoam/RAS/TJunctionFan", 3, mesh, edits=UPWIND, cut="1 2 1")
        self.compare("fan", fan, ["U", "p"])

    def test_refinement(self):
        mesh = "blockMesh; topoSet; subsetMesh -overwrite c0 -patch walls; setFields"
        dam = Tutorial("multiphase/interFoam/laminar/damBreakWithObstacle", 3, mesh, scale=0.25)
        self.compare("refined", dam, ["U", "p_rgh", "alpha.water"])

    def test_regions(self):
        """Both regions are in one matrix."""
        regions = Tutorial("basic/chtMultiRegionFoam/2DImplicitCyclic", 3, "./Allmesh\n" + FREEZE_FLOW)
        self.compare("implicit", regions, ["leftSolid/T", "rightFluid/T"], [1], tolerance=1e-9)

    def test_separate_regions(self):
        mesh = """blockMesh; topoSet; splitMeshRegions -cellZones -overwrite
            for region in $(foamListRegions solid); do rm -f 0/$region/{nut,alphat,epsilon,k,U,p_rgh}; done
            for region in $(foamListRegions); do changeDictionary -region $region; done
            """
        heater = Tutorial("heatTransfer/chtMultiRegionFoam/multiRegionHeater", 2, mesh + FREEZE_FLOW, cut="1 1 2")
        self.compare("heater", heater, ["heater/T", "bottomWater/T"], noise="h")

    def test_overset(self):
        mesh = "blockMesh; topoSet; subsetMesh box -patch hole -overwrite; topoSet; setFields"
        self.compare("overset", Tutorial(OVERSET, 3, mesh), ["T"])

    def test_overset_flux_correction(self):
        """The tutorial has a field that it does not use, and that cannot be decomposed."""
        mesh = "rm 0/cellDisplacement; blockMesh; topoSet; setFields"
        self.compare("flux", Tutorial(OVERSET + "FluxConservation1D", 3, mesh), ["T"])

    def test_oscillating_outer_iteration(self):
        """With accurate solves SIMPLEC swings on this case, and the pressure's residual stays 30 times as high."""
        host, ours = pair("swing", Tutorial("incompressible/simpleFoam/T3A", 60))
        expected, found = solves(host.run()), solves(ours.run())
        last = [[solve.initial for solve in run if solve.field == "p"][-1] for run in (expected, found)]
        self.assertLess(last[1], 10 * last[0])
        for solve in found:
            if solve.field == "p":
                self.assertLessEqual(solve.final, 0.1 * solve.initial * 1.000001)

    def test_unknown_patch(self):
        leaky = {
            "0/k": [(r"type\s+cyclic;", "type leakyCyclic; patchType cyclic;")],
            "system/controlDict": [("^application", f'libs ("{WORK.parent}/libleakyCyclic.so");\napplication')],
        }
        self.compare("leaky", replace(SECTOR, edits=leaky, cut="1 1 2"), ["k"])


class Controls(Comparison):
    @classmethod
    def setUpClass(cls):
        cls.host, cls.ours = pair("controls", STEP)

    def run_with(self, controls):
        return with_controls(self.ours.copy(WORK / "controlled"), controls).run()

    def test_tolerances(self):
        found = solves(self.run_with("tolerance 2e-3; relTol 0.05;"))
        for solve in found:
            self.assertLessEqual(solve.final, max(2e-3, 0.05 * solve.initial) * 1.000001)
        self.assertGreater(max(solve.final for solve in found), 2e-3)

    def test_tolerance_beyond_rounding(self):
        log = self.run_with("tolerance 0; relTol 0;")
        self.assertNotRegex(log, "From solver downwind|downwind leaves")
        self.assertLess(max(solve.final for solve in solves(log)), 1e-11)

    def iterations_with(self, controls):
        return {solve.iterations for solve in solves(self.run_with(controls)) if solve.initial > 0}

    def test_iteration_limits(self):
        self.assertEqual(self.iterations_with("tolerance 1e9;"), {0})
        self.assertEqual(min(self.iterations_with("tolerance 1e9; minIter 2;")), 2)
        self.assertEqual(self.iterations_with("tolerance 0; maxIter 1;"), {1})
        self.assertEqual(self.iterations_with("tolerance 1e9; minIter 2; maxIter 1;"), {2})

    def test_no_normalisation(self):
        controls = "tolerance 0; relTol 1e-9; norm none;"
        expected = solves(with_controls(self.host.copy(WORK / "unscaled"), controls).run())
        for theirs, ours in zip(expected, solves(self.run_with(controls)), strict=True):
            self.assertAlmostEqual(ours.initial, theirs.initial, delta=1e-4 * theirs.initial)

    def test_options(self):
        self.assertIn("gauss-seidel", self.run_with('relTol 0.1; options "pc=gauss-seidel"; log 2;'))
        with self.assertRaisesRegex(RuntimeError, r"Cannot solve for Ux: DW_ERROR_OPTIONS\n.*guess-seidel"):
            self.run_with('options "pc=guess-seidel";')

    def test_fallback(self):
        """Richardson's iteration with this step length diverges."""
        host = with_controls(self.host.copy(WORK / "reference"), "tolerance 1e-11;")
        host.run()
        failing = 'tolerance 1e-11; options "method=richardson(omega=50) pc=jacobi";'
        for entry, names in [("", {"DICPCG", "DILUPBiCGStab"}), ("fallback GAMG;", {"GAMG"})]:
            ours = with_controls(self.ours.copy(WORK / "fallback"), failing + entry)
            log = ours.run()
            self.assertEqual({solve.solver for solve in solves(log)}, names)
            self.assertEqual(re.findall(r"downwind leaves (\w+) ", log), ["Ux", "Uy", "p", "epsilon", "k"])
            self.assert_same_fields(host, ours, ["U", "p"])

    def test_taking_over_an_unchanged_case(self):
        preload = f"LD_PRELOAD={PLUGIN.with_name('libdownwindFoamAll.so')}"
        for ranks in (1, 2):
            host, ours = pair("unchanged", STEP, ranks)
            for case, solvers in [(ours, "downwind"), (host, "own")]:
                expected = solves(case.run())
                log = host.run(f"{preload} DOWNWIND_FOAM_SOLVERS={solvers}")
                self.assertEqual(solves(log), expected)
                rows = re.findall(r"^  (\w+) +(\d+) +(\d+) +([\d.]+)$", log[log.rindex("\nEnd") :], re.MULTILINE)
                self.assertEqual([row[0] for row in rows], ["Ux", "Uy", "epsilon", "k", "p"])
                for name, count, iterations, seconds in rows:
                    own = [solve.iterations for solve in expected if solve.field == name]
                    self.assertEqual((int(count), int(iterations)), (len(own), sum(own)))
                    self.assertGreater(float(seconds), 0)

    def test_residual_fields(self):
        cases = [
            with_controls(c.copy(WORK / f"info-{k}"), "tolerance 1e-11;") for k, c in enumerate([self.host, self.ours])
        ]
        for case in cases:
            info = "type solverInfo; libs (utilityFunctionObjects); fields (p); writeResidualFields yes;"
            append(case.folder / "system/controlDict", f"functions {{ info {{ {info} writeControl writeTime; }} }}")
            case.run()
        self.assert_same_fields(*cases, ["initialResidual:p"])

    def test_singular_system_keeps_its_mean(self):
        """Steady conduction in an insulated body evens out the temperature, and does not take it to zero."""
        insulated = {
            "0/T": [
                (r"type\s+uniformFixedValue;", "type zeroGradient;"),
                (r"^internalField.*", "internalField uniform 300;"),
            ],
            "0/U": [(r"^internalField[^;]*;", "internalField uniform (0 0 0);"), (r"\(10 0 0\)", "(0 0 0)")],
            "system/fvSchemes": [("Euler", "steadyState")],
        }
        hot = "defaultFieldValues (); regions (boxToCell { box (0 -1 -1) (0.1 1 1); fieldValues (volScalarFieldValue T 310); });"
        mesh = f"blockMesh; (sed '/^}}/q' system/controlDict; echo '{hot}') > system/setFieldsDict; setFields"
        _, ours = pair("insulated", Tutorial("basic/scalarTransportFoam/pitzDaily", 3, mesh, edits=insulated))
        with_controls(ours, "relTol 0.01; tolerance 0;").run()
        temperatures = fields(ours, ["T"])["T"]
        self.assertTrue(300 < min(temperatures) <= max(temperatures) < 310)
        self.assertLess(max(temperatures) - min(temperatures), 0.5)


if __name__ == "__main__":
    unittest.main()
