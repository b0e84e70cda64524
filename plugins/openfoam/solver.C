// `solver downwind;` in fvSolution.
//
// Where the entries are the whole operator, the library solves for the field in place and reports the residuals.
// Otherwise the plugin computes r = b - A x, the library solves A d = r, and x += d. That second way also keeps the
// mean of the guess in a singular system, as OpenFOAM's own solvers do.
#include <set>

#include "MeshObject.H"
#include "builtin.H"
#include "equation.H"
#include "schemesLookup.H"
#include "symGaussSeidelSmoother.H"

namespace Foam::downwind {
namespace {

// A correction normally meets the tolerance. A second may need OpenFOAM's own product, and a third mend rounding.
constexpr int maxCorrections = 3;
// A correction that only just meets the tolerance can be lost when it is added to a large x, so each retry asks for
// more.
constexpr double retryMargin = 0.25;
// A solve to a smaller relTol leaves too little to damp an oscillation with.
constexpr double leastRoughTolerance = 0.01;
// A swing that has been damped out of sight comes back as soon as the damping ends.
constexpr label dampedSteps = 20;
// Most of a correction is always kept, so that damping cannot halt a field.
constexpr double largestSmoothShare = 0.5;

struct Equations {
  std::map<std::string, Equation> byField;
  std::shared_ptr<Pattern> newestPattern;
  scalarField guess;  // of the solve at hand
  // A time index. One field shows a swing first, but all of them take part in it.
  label dampedUntil = -1;
};

// Whether this is the first time that the run says so of a field.
bool isNews(const char *subject, const word &field) {
  static std::set<std::pair<std::string, std::string>> said;
  return said.emplace(subject, field).second;
}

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
    if (!equation.isLeftToHost) {
      equations.guess = x;
      try {
        return solveByLibrary(host, equations, equation, b, x);
      } catch (const Failure &failure) {
        x = equations.guess;
        giveUp(equation, failure);
      }
    }
    return createBuiltin(*this, controlDict_)->solve(x, b, component);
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

  // A wrong option is the user's to mend, and no solver can work with a NaN. Other values may suit the library again.
  void giveUp(Equation &equation, const Failure &failure) const {
    if (failure.status == DW_ERROR_OPTIONS || failure.status == DW_ERROR_VALUE)
      FatalErrorIn("solver downwind") << "Cannot solve for " << fieldName_ << ": " << dw_status_name(failure.status)
                                      << nl << failure.cause.c_str() << exit(FatalError);
    equation.isLeftToHost = failure.status < 0 && failure.status != DW_ERROR_SETUP;
    if (equation.isLeftToHost) equation.clear();
    if (isNews("fallback", fieldName_))
      Info.masterStream(matrix_.mesh().comm())
          << "downwind leaves " << fieldName_ << " to a solver of OpenFOAM's"
          << (equation.isLeftToHost ? "" : " whenever it fails") << ": " << failure.cause.c_str() << endl;
  }

  // Returns whether the solve has got as far as was asked, or as far as rounding allows.
  bool conclude(const Solver &solver, int status) const {
    if (log_ >= 2) Info.masterStream(matrix_.mesh().comm()) << solver.report() << endl;
    if (status != DW_STAGNATED) return status == DW_OK;
    const std::string cause = dw_last_error();
    if (solver.count("attainable")) return true;
    if (isNews("stagnation", fieldName_))
      WarningIn("solver downwind") << "The solve for " << fieldName_
                                   << " stops short of its tolerance: " << cause.c_str() << nl
                                   << "    Later solves show this only in their final residual." << endl;
    return false;
  }

  // Collective.
  bool needsDamping(const HostMatrix &host, Equations &equations, Equation &equation, const scalarField &x) const {
    const auto *schemes = isA<schemesLookup>(matrix_.mesh());
    if (!schemes || !schemes->steady() || relTol_ < leastRoughTolerance) return false;
    if (equation.oscillation.isSeenIn(host, x)) equations.dampedUntil = host.timeIndex() + dampedSteps;
    return host.timeIndex() <= equations.dampedUntil;
  }

  solverPerformance solveByLibrary(const HostMatrix &host, Equations &equations, Equation &equation,
                                   const scalarField &b, scalarField &x) const {
    const PatchKind patches = kindOfPatches(host);
    const bool damps = needsDamping(host, equations, equation, x);
    const bool isSettled =
        equation.entriesAreExact && patches != PatchKind::Unknown && equation.meshIsUnchanged(host, patches);
    const auto suitsInPlace = [&] {
      return equation.entriesAreExact && equation.knownRegular && !damps && !residualFieldIsWanted() &&
             (normType_ == lduMatrix::normTypes::NO_NORM || equation.keepsRowSums(host));
    };
    // A settled solve in place needs only this one reduction.
    bool inPlace = !host.onAnyRank(!isSettled || !suitsInPlace());
    if (!inPlace) {
      if (equation.entriesAreExact && host.onAnyRank(patches == PatchKind::Unknown)) equation.isProbed = false;
      if (host.onAnyRank(!isSettled)) equation.updatePattern(host, equations.newestPattern);
      inPlace = equation.isProbed && !host.onAnyRank(!suitsInPlace());
    }
    equation.updateValues(host);
    if (!equation.isProbed) equation.probe(host, patches);

    solverPerformance result;
    if (inPlace) {
      result = solveInPlace(host, equation, b, x);
      // The matrix has become singular, so the library may have shifted the field.
      if (!equation.knownRegular) x = equations.guess;
    }
    if (!inPlace || !equation.knownRegular) result = solveByCorrections(host, equation, damps, b, x);
    if (equation.entriesAreExact) correctOversetFlux(host, x);
    return result;
  }

  solverPerformance solveInPlace(const HostMatrix &host, Equation &equation, const scalarField &b,
                                 scalarField &x) const {
    const bool normalised = normType_ != lduMatrix::normTypes::NO_NORM;
    Solver &solver =
        equation.entrySolver(host, options(), {normalised, relTol_, tolerance_, minIter_, iterationLimit()});
    const int status = solver.solve(b, x);
    equation.knownRegular = solver.count("null-vectors") == 0;
    return solverPerformance(typeName, fieldName_, solver.real("initial-norm"), solver.real("final-norm"),
                             solver.count("iterations"), equation.knownRegular && conclude(solver, status));
  }

  // Takes as much of its smooth part out of a correction as adds at most `slack` to the residual. Sweeps on A e = 0
  // leave that part.
  void leaveSmoothError(const HostMatrix &host, const Equation &equation, double slack, scalarField &correction) const {
    scalarField smooth(correction), product(correction.size(), 0.0);
    symGaussSeidelSmoother::smooth(fieldName_, smooth, matrix_, product, interfaceBouCoeffs_, interfaces_,
                                   host.component, 1);
    equation.multiply(host, smooth, product);
    const double share = slack / max(gSumMag(product, host.comm()), slack / largestSmoothShare);
    forAll(correction, cell) correction[cell] -= share * smooth[cell];
  }

  solverPerformance solveByCorrections(const HostMatrix &host, Equation &equation, bool damps, const scalarField &b,
                                       scalarField &x) const {
    scalarField residual(x.size()), correction(x.size());
    equation.multiply(host, x, residual);
    const scalar factor = normFactor(x, b, residual, correction);
    const auto residualFromProduct = [&] {
      forAll(residual, cell) residual[cell] = b[cell] - residual[cell];
      return gSumMag(residual, host.comm()) / factor;
    };
    const scalar initial = residualFromProduct();
    matrix_.setResidualField(residual, fieldName_, true);

    solverPerformance result(typeName, fieldName_, initial, initial);
    label &iterations = result.nIterations();
    const auto finished = [&] {
      const bool converged = result.checkConvergence(tolerance_, relTol_);
      return (converged && iterations >= minIter_) || result.finalResidual() == 0 || iterations >= iterationLimit();
    };
    for (int pass = 0; !finished() && pass < maxCorrections; pass++) {
      const double before = result.finalResidual();
      const double margin = std::pow(retryMargin, pass);
      const StoppingRule rule{false, margin * relTol_ * (initial / before), margin * tolerance_,
                              max(minIter_ - iterations, label(0)), iterationLimit() - iterations};
      const bool byEntries = !equation.needsHostProduct;
      Solver &solver =
          byEntries ? equation.entrySolver(host, options(), rule) : equation.hostProductSolver(host, options(), rule);
      // With the residual normalised, the rule is the same in every solve, and the library has no new options to read.
      residual *= 1 / factor;
      correction = 0.0;
      const int status = solver.solve(residual, correction);
      iterations += solver.count("iterations");
      result.finalResidual() = solver.real("final-norm");
      const double slack = damps && pass == 0 ? relTol_ * before - result.finalResidual() : 0;
      if (slack > 0) leaveSmoothError(host, equation, slack, correction);
      forAll(x, cell) x[cell] += factor * correction[cell];
      if (!equation.entriesAreExact || slack > 0 || residualFieldIsWanted()) {
        equation.multiply(host, x, residual);
        result.finalResidual() = residualFromProduct();
      }

      const bool converged = result.checkConvergence(tolerance_, relTol_);
      if (!converged && byEntries && !equation.entriesAreExact && !equation.entriesMatchHost(host, correction)) {
        equation.needsHostProduct = true;
        continue;
      }
      equation.knownRegular = solver.count("null-vectors") == 0;
      conclude(solver, status);
      if (status != DW_OK || equation.entriesAreExact) break;
    }
    matrix_.setResidualField(residual, fieldName_, false);
    return result;
  }
};

defineTypeName(LinearSolver);
lduMatrix::solver::addsymMatrixConstructorToTable<LinearSolver> addToSymmetricSolvers;
lduMatrix::solver::addasymMatrixConstructorToTable<LinearSolver> addToAsymmetricSolvers;

}  // namespace
}  // namespace Foam::downwind
