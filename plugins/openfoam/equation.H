// The library's handles for one component of one field. They live from solve to solve.
#pragma once

#include <map>
#include <string>
#include <tuple>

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
  Solver(const HostMatrix &host, const dw_matrix *matrix, dw_preconditioner *preconditioner, const std::string &options,
         const StoppingRule &rule);

  // Keeps what is built.
  void setRule(const HostMatrix &host, const StoppingRule &rule);

  // Returns DW_OK, DW_MAX_ITERATIONS or DW_STAGNATED. Any other status ends the run.
  int solve(const HostMatrix &host, const scalarField &b, scalarField &x);

  // Of the last solve.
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
  // Whether the mesh certainly has the faces that it had at the last `updatePattern`. It reads none of them.
  bool meshIsUnchanged(const HostMatrix &host) const;

  // Finds the couplings anew, and drops the handles if the faces have changed. `newest` is the mesh's latest pattern.
  // Collective, as are all that follow.
  void updatePattern(const HostMatrix &host, std::shared_ptr<Pattern> &newest);

  void updateValues(const HostMatrix &host);

  // Solves with the entries. Each text of options has its own solver.
  Solver &entrySolver(const HostMatrix &host, const std::string &options, const StoppingRule &rule);

  // Solves with OpenFOAM's own product, preconditioned by `entrySolver`. `host` must outlive the solve.
  Solver &hostProductSolver(const HostMatrix &host, const std::string &options, const StoppingRule &rule);

  // Whether the entries multiply `x` as OpenFOAM does, up to rounding.
  bool entriesMatchHost(const HostMatrix &host, const scalarField &x) const;

  // What the solves so far have shown.
  bool knownRegular = false;      // it has iterated, and has no null space
  bool needsHostProduct = false;  // a patch does more than its entries say
  bool warnedOfStagnation = false;

 private:
  struct HostProduct {
    const HostMatrix *host = nullptr;
    scalarField x, y;
    Handle<dw_matrix> matrix;
    std::map<std::string, Solver> solvers;
  };

  static int multiplyByHost(int64_t length, const double *x, double *y, void *context);

  std::shared_ptr<Pattern> pattern_;
  const label *ownerSeen_ = nullptr;
  label facesSeen_ = 0;
  std::vector<double> weights_;
  Handle<dw_matrix> matrix_;
  std::map<std::string, Solver> solvers_;
  std::unique_ptr<HostProduct> hostProduct_;
};

}  // namespace Foam::downwind
