// `solver downwind;` in fvSolution.
//
// Where the entries are known to be the whole operator, the library solves for the field in place and reports the
// residuals. Otherwise OpenFOAM computes r = b - A x with its own patches, the library solves A d = r, and x += d.
// That second way also keeps the mean of the guess in a singular system, as OpenFOAM's own solvers do.
#include "MeshObject.H"
#include "equation.H"

namespace Foam::downwind {
namespace {

// A correction normally meets the tolerance. A second may need OpenFOAM's own product, and a third mend rounding.
constexpr int maxCorrections = 3;
// A correction that only just meets the tolerance can be lost when it is added to a large x, so each retry asks for
// more.
constexpr double retryMargin = 0.25;

struct Equations {
  std::map<std::string, Equation> byField;
  std::shared_ptr<Pattern> newestPattern;
};

// OpenFOAM makes a new solver for each solve, so the handles live in the mesh's registry. The mesh deletes this object
// when its topology changes.
class MeshEquations : public TopologicalMeshObject<lduMesh>, public Equations {
 public:
  TypeNameNoDebug("downwindEquations");

  explicit MeshEquations(const objectRegistry &registry) : TopologicalMeshObject<lduMesh>(typeName, registry) {}

  static Equations &of(const objectRegistry &registry) {
    auto *known = registry.getObjectPtr<MeshEquations>(typeName);
    return known ? *known : regIOobject::store(new MeshEquations(registry));
  }

  bool writeData(Ostream &) const override { return true; }
};

defineTypeName(MeshEquations);

class LinearSolver : public lduMatrix::solver {
 public:
  TypeNameNoDebug("downwind");

  LinearSolver(const word &field, const lduMatrix &matrix, const FieldField<Field, scalar> &boundaryCoefficients,
               const FieldField<Field, scalar> &internalCoefficients, const lduInterfaceFieldPtrsList &interfaces,
               const dictionary &controls)
      : lduMatrix::solver(field, matrix, boundaryCoefficients, internalCoefficients, interfaces, controls) {}

  solverPerformance solve(scalarField &x, const scalarField &b, const direction component) const override {
    const HostMatrix host{fieldName_, matrix_, interfaceBouCoeffs_, interfaces_, component};
    Equations unregistered;  // for a mesh without a registry, such as GAMG's coarsest level
    Equations &equations = matrix_.mesh().hasDb() ? MeshEquations::of(matrix_.mesh().thisDb()) : unregistered;
    Equation &equation = equations.byField[fieldName_];

    const bool inPlaceHere = equation.knownRegular && hasOnlyPlainPatches(host) && !residualFieldIsWanted();
    if (host.onAnyRank(!inPlaceHere || !equation.meshIsUnchanged(host))) {
      equation.updatePattern(host, equations.newestPattern);
      if (host.onAnyRank(!inPlaceHere)) return solveByCorrections(host, equation, b, x);
    }
    return solveInPlace(host, equation, b, x);
  }

 private:
  std::string options() const { return controlDict_.getOrDefault<string>("options", ""); }

  // As in OpenFOAM's own solvers, minIter wins over maxIter.
  label iterationLimit() const { return max(maxIter_, minIter_); }

  // By the function object solverInfo.
  bool residualFieldIsWanted() const {
    const lduMesh &mesh = matrix_.mesh();
    return mesh.hasDb() && (mesh.thisDb().found(IOobject::scopedName("initialResidual", fieldName_)) ||
                            mesh.thisDb().found(IOobject::scopedName("residual", fieldName_)));
  }

  void warnOfStagnation(Equation &equation, const char *cause) const {
    if (equation.warnedOfStagnation) return;
    equation.warnedOfStagnation = true;
    WarningIn("solver downwind") << "The solve for " << fieldName_ << " stops short of its tolerance: " << cause << nl
                                 << "    Later solves show this only in their final residual." << endl;
  }

  void tell(Equation &equation, const Solver &solver, int status) const {
    if (log_ >= 2) Info.masterStream(matrix_.mesh().comm()) << solver.report() << endl;
    if (status == DW_STAGNATED) warnOfStagnation(equation, dw_last_error());
  }

  solverPerformance solveInPlace(const HostMatrix &host, Equation &equation, const scalarField &b,
                                 scalarField &x) const {
    const bool normalised = normType_ != lduMatrix::normTypes::NO_NORM;
    equation.updateValues(host);
    Solver &solver =
        equation.entrySolver(host, options(), {normalised, relTol_, tolerance_, minIter_, iterationLimit()});
    const int status = solver.solve(host, b, x);
    tell(equation, solver, status);
    if (solver.count("null-vectors") > 0) {
      equation.knownRegular = false;
      WarningIn("solver downwind")
          << "The matrix of " << fieldName_ << " has become singular." << nl
          << "    This solve may have shifted the field by a constant: give it a reference value." << endl;
    }
    return solverPerformance(typeName, fieldName_, solver.real("initial-norm"), solver.real("final-norm"),
                             solver.count("iterations"), status == DW_OK);
  }

  // A jump patch adds its jump only to a product with the field itself, so `x` is never copied.
  solverPerformance solveByCorrections(const HostMatrix &host, Equation &equation, const scalarField &b,
                                       scalarField &x) const {
    scalarField residual(x.size()), correction(x.size());
    host.multiply(x, residual);
    const scalar factor = normFactor(x, b, residual, correction);
    forAll(residual, cell) residual[cell] = b[cell] - residual[cell];
    matrix_.setResidualField(residual, fieldName_, true);

    const scalar initial = gSumMag(residual, host.comm()) / factor;
    solverPerformance result(typeName, fieldName_, initial, initial);
    label &iterations = result.nIterations();
    const auto finished = [&] {
      const bool converged = result.checkConvergence(tolerance_, relTol_);
      return (converged && iterations >= minIter_) || result.finalResidual() == 0 || iterations >= iterationLimit();
    };
    for (int pass = 0; !finished() && pass < maxCorrections; pass++) {
      if (pass == 0) equation.updateValues(host);
      const double margin = std::pow(retryMargin, pass);
      const StoppingRule rule{false, margin * relTol_ * (initial / result.finalResidual()),
                              margin * tolerance_ * factor, max(minIter_ - iterations, label(0)),
                              iterationLimit() - iterations};
      const bool byEntries = !equation.needsHostProduct;
      Solver &solver =
          byEntries ? equation.entrySolver(host, options(), rule) : equation.hostProductSolver(host, options(), rule);
      correction = 0.0;
      const int status = solver.solve(host, residual, correction);
      x += correction;
      matrix_.residual(residual, x, b, interfaceBouCoeffs_, interfaces_, host.component);
      result.finalResidual() = gSumMag(residual, host.comm()) / factor;
      iterations += solver.count("iterations");

      if (byEntries && !result.checkConvergence(tolerance_, relTol_) && !equation.entriesMatchHost(host, correction)) {
        equation.needsHostProduct = true;
        equation.knownRegular = false;
        continue;
      }
      equation.knownRegular = byEntries && solver.count("null-vectors") == 0;
      tell(equation, solver, status);
      if (status != DW_OK) break;
    }
    if (!finished() && !result.converged())
      warnOfStagnation(equation, "rounding in the field allows no smaller residual");
    matrix_.setResidualField(residual, fieldName_, false);
    return result;
  }
};

defineTypeName(LinearSolver);
lduMatrix::solver::addsymMatrixConstructorToTable<LinearSolver> addToSymmetricSolvers;
lduMatrix::solver::addasymMatrixConstructorToTable<LinearSolver> addToAsymmetricSolvers;

}  // namespace
}  // namespace Foam::downwind
