// The library's handles for one component of one field. They live from solve to solve.
#pragma once

#include <map>
#include <string>
#include <tuple>

#include "oscillation.H"
#include "pattern.H"

namespace Foam::downwind {

struct StoppingRule {
  bool normalised;  // by OpenFOAM's factor; otherwise the plain 1-norm
  double rtol, atol;
  label minIterations, maxIterations;

  auto tied() const { return std::tie(normalised, rtol, atol, minIterations, maxIterations); }
};

class Solver {
 public:
  // Collective, as is `solve`.
  Solver(const dw_matrix *matrix, dw_preconditioner *preconditioner, const std::string &options,
         const StoppingRule &rule);

  // Keeps what is built.
  void setRule(const StoppingRule &rule);

  // Returns DW_OK, DW_MAX_ITERATIONS or DW_STAGNATED. Any other status is a Failure.
  int solve(const scalarField &b, scalarField &x);

  // Of the last solve. A count that the library does not know is 0.
  label count(const char *name) const;
  double real(const char *name) const;
  const char *report() const;

  dw_solver *handle() const { return handle_.get(); }

 private:
  Handle<dw_solver> handle_;
  StoppingRule rule_;
};

class Equation {
 public:
  // Whether this rank certainly has the faces and the couplings that it had at the last `updatePattern`. It reads none
  // of them.
  bool meshIsUnchanged(const HostMatrix &host, PatchKind patches) const;

  // Whether the library's own norm=openfoam is OpenFOAM's on this rank.
  bool keepsRowSums(const HostMatrix &host) const { return downwind::keepsRowSums(host, couplings_.deficits); }

  // Finds the couplings anew, and drops the handles if the pattern has no room for them. `newest` is the mesh's latest
  // pattern. Collective, as are all that follow.
  void updatePattern(const HostMatrix &host, std::shared_ptr<Pattern> &newest);

  void updateValues(const HostMatrix &host);

  // Solves with the entries. Each text of options has its own solver.
  Solver &entrySolver(const HostMatrix &host, const std::string &options, const StoppingRule &rule);

  // Solves with OpenFOAM's own product, preconditioned by `entrySolver`. `host` must outlive the solve.
  Solver &hostProductSolver(const HostMatrix &host, const std::string &options, const StoppingRule &rule);

  // The names of the patches promise that the entries are the whole operator. One product checks that promise.
  void probe(const HostMatrix &host, PatchKind patches);

  // y = A x: by the entries if they are exact, and else by OpenFOAM. A jump patch adds its jump only to a product with the
  // field itself, so `x` is never copied.
  void multiply(const HostMatrix &host, const scalarField &x, scalarField &y) const;

  // Whether the entries multiply `x` as OpenFOAM does, up to rounding. OpenFOAM's product may change `x`.
  bool entriesMatchHost(const HostMatrix &host, scalarField &x) const;

  // Frees the library's handles.
  void clear();

  // What the solves so far have shown. It is the same on all ranks.
  bool isProbed = false;          // so `entriesAreExact` is known
  bool entriesAreExact = false;   // all patches are of known kinds, and a product has confirmed their entries
  bool knownRegular = false;      // it has iterated, and has no null space
  bool needsHostProduct = false;  // a patch does more than its entries say
  bool isLeftToHost = false;      // the library cannot serve it
  Oscillation oscillation;

 private:
  struct HostProduct {
    const HostMatrix *host = nullptr;
    scalarField x, y;
    Handle<dw_matrix> matrix;
    std::map<std::string, Solver> solvers;
  };

  // What changes when the faces or the couplings may have.
  struct MeshState {
    const label *owner = nullptr;
    label faces = 0, pointsEvent = 0, timeIndex = 0;
  };

  static MeshState stateOf(const HostMatrix &host);
  static int multiplyByHost(int64_t length, const double *x, double *y, void *context);

  std::shared_ptr<Pattern> pattern_;
  MeshState seen_;
  Couplings couplings_;
  Pattern::Places places_;
  Handle<dw_matrix> matrix_;
  std::map<std::string, Solver> solvers_;
  std::unique_ptr<HostProduct> hostProduct_;
};

}  // namespace Foam::downwind
