#include "builtin.H"

#include <chrono>
#include <cstdio>
#include <map>

namespace Foam::downwind {
namespace {

using Base = lduMatrix::solver;
using Constructor = Base::symMatrixConstructorPtr;
using Clock = std::chrono::steady_clock;

constexpr const char *iterativeSolvers[] = {"PCG",   "FPCG",      "PPCG", "PPCR",
                                            "PBiCG", "PBiCGStab", "GAMG", "smoothSolver"};

// By symmetry and name.
std::map<std::pair<bool, std::string>, Constructor> replaced;
bool onlyTakesTimes = false;

auto &tableFor(bool symmetric) {
  return *(symmetric ? Base::symMatrixConstructorTablePtr_ : Base::asymMatrixConstructorTablePtr_);
}

// Null if there is none.
Constructor builtinNamed(const word &name, bool symmetric) {
  const auto known = replaced.find({symmetric, name});
  return known != replaced.end() ? known->second : tableFor(symmetric).lookup(name, nullptr);
}

struct Totals {
  long solves = 0, iterations = 0;
  double seconds = 0;
};

// Of the first rank.
struct TimesByField : std::map<std::string, Totals> {
  ~TimesByField() {
    if (empty()) return;
    std::printf("Time in linear solves, with %s:\n", onlyTakesTimes ? "OpenFOAM's own solvers" : "downwind");
    std::printf("  %-24s %10s %12s %12s\n", "field", "solves", "iterations", "seconds");
    Totals all;
    for (const auto &[field, totals] : *this) {
      print(field, totals);
      all.solves += totals.solves;
      all.iterations += totals.iterations;
      all.seconds += totals.seconds;
    }
    print("all fields", all);
  }

  static void print(const std::string &field, const Totals &totals) {
    std::printf("  %-24s %10ld %12ld %12.6f\n", field.c_str(), totals.solves, totals.iterations, totals.seconds);
  }
} times;

// GAMG builds its levels in its constructor, so the clock runs round that too.
class TimedSolver : public Base {
 public:
  TypeNameNoDebug("downwindTimed");

  using Base::Base;

  solverPerformance solve(scalarField &x, const scalarField &b, const direction component) const override {
    const Clock::time_point start = Clock::now();
    // A negative count asks smoothSolver for just so many sweeps, which is no solve.
    const bool staysBuiltin = onlyTakesTimes || controlDict_.getOrDefault<label>("nSweeps", 1) < 0;
    const solverPerformance result =
        (staysBuiltin ? createBuiltin(*this, controlDict_) : createDownwind())->solve(x, b, component);
    if (!UPstream::master()) return result;
    const std::string region = matrix_.mesh().thisDb().dbDir();
    Totals &totals = times[(region.empty() ? region : region + "/") + fieldName_.c_str()];
    totals.solves++;
    totals.iterations += result.nIterations();
    totals.seconds += std::chrono::duration<double>(Clock::now() - start).count();
    return result;
  }

 private:
  autoPtr<Base> createDownwind() const {
    const Constructor create = builtinNamed("downwind", matrix_.symmetric());
    return create(fieldName_, matrix_, interfaceBouCoeffs_, interfaceIntCoeffs_, interfaces_, controlDict_);
  }
};

defineTypeName(TimedSolver);

autoPtr<Base> createTimed(const word &field, const lduMatrix &matrix, const FieldField<Field, scalar> &boundary,
                          const FieldField<Field, scalar> &internal, const lduInterfaceFieldPtrsList &interfaces,
                          const dictionary &controls) {
  // GAMG's coarsest level has a mesh without a registry, and stays GAMG's own affair.
  const Constructor builtin = builtinNamed(controls.getOrDefault<word>("solver", "PBiCGStab"), matrix.symmetric());
  if (builtin && !matrix.mesh().hasDb()) return builtin(field, matrix, boundary, internal, interfaces, controls);
  return autoPtr<Base>(new TimedSolver(field, matrix, boundary, internal, interfaces, controls));
}

}  // namespace

autoPtr<Base> createBuiltin(const Base &like, const dictionary &controls) {
  const bool symmetric = like.matrix().symmetric();
  dictionary own(controls);
  word name = controls.getOrDefault<word>("solver", "downwind");
  if (name == "downwind" && !controls.readIfPresent("fallback", name)) {
    name = symmetric ? "PCG" : "PBiCGStab";
    own.set("preconditioner", word(symmetric ? "DIC" : "DILU"));
  }
  own.set("solver", name);
  const Constructor create = name == "downwind" ? nullptr : builtinNamed(name, symmetric);
  if (!create)
    FatalIOErrorInFunction(controls) << "OpenFOAM has no solver " << name << " for the "
                                     << (symmetric ? "symmetric" : "asymmetric") << " matrix of " << like.fieldName()
                                     << exit(FatalIOError);
  return create(like.fieldName(), like.matrix(), like.interfaceBouCoeffs(), like.interfaceIntCoeffs(),
                like.interfaces(), own);
}

}  // namespace Foam::downwind

void downwindTakeOver() {
  using namespace Foam::downwind;
  if (!replaced.empty()) return;
  const char *given = std::getenv("DOWNWIND_FOAM_SOLVERS");
  const std::string solvers = given && *given ? given : "downwind";
  if (solvers != "own" && solvers != "downwind") {
    std::fprintf(stderr, "downwind: DOWNWIND_FOAM_SOLVERS is %s: it must be own or downwind\n", given);
    std::exit(EXIT_FAILURE);
  }
  onlyTakesTimes = solvers == "own";
  for (const bool symmetric : {true, false}) {
    const auto takeOver = [&](const char *name) {
      if (!tableFor(symmetric).found(name)) return;
      replaced[{symmetric, name}] = tableFor(symmetric)[name];
      tableFor(symmetric).set(name, createTimed);
    };
    for (const char *name : iterativeSolvers) takeOver(name);
    takeOver("downwind");
  }
}
