// What the adapter is given by OpenFOAM, and how it holds the library's handles.
#pragma once

#include <downwind.h>

#include <memory>
#include <string>
#include <type_traits>

#include "Time.H"
#include "lduMatrix.H"

namespace Foam::downwind {

static_assert(std::is_same_v<scalar, double> && std::is_same_v<solveScalar, double>,
              "downwind needs an OpenFOAM in double precision (WM_PRECISION_OPTION=DP)");

// Thrown on all ranks together.
struct Failure {
  int status;
  std::string cause;
};

[[noreturn]] inline void fail(int status) { throw Failure{status, dw_last_error()}; }

inline void check(int status) {
  if (status < 0) fail(status);
}

// One component of a field's matrix. A coupled face subtracts its coefficient times the value beyond it from its row.
struct HostMatrix {
  const word &field;
  const lduMatrix &ldu;
  const FieldField<Field, scalar> &coefficients;
  const lduInterfaceFieldPtrsList &interfaces;
  direction component;

  label comm() const { return ldu.mesh().comm(); }
  label cells() const { return ldu.lduAddr().size(); }
  label timeIndex() const { return ldu.mesh().hasDb() ? ldu.mesh().thisDb().time().timeIndex() : 0; }
  void multiply(const scalarField &x, scalarField &y) const { ldu.Amul(y, x, coefficients, interfaces, component); }

  // Collective.
  bool onAnyRank(bool condition) const { return returnReduceOr(condition, comm()); }
};

struct Destroy {
  void operator()(dw_layout *handle) const { dw_layout_destroy(&handle); }
  void operator()(dw_matrix *handle) const { dw_matrix_destroy(&handle); }
  void operator()(dw_preconditioner *handle) const { dw_preconditioner_destroy(&handle); }
  void operator()(dw_solver *handle) const { dw_solver_destroy(&handle); }
};

template <class T>
using Handle = std::unique_ptr<T, Destroy>;

}  // namespace Foam::downwind
