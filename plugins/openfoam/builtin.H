// OpenFOAM's own solvers: the plugin can stand in for them, and they for the plugin.
#pragma once

#include "host.H"

namespace Foam::downwind {

// The solver of OpenFOAM's that `controls` names, even if the plugin has taken over that name. For `solver downwind;`
// it is the entry `fallback`, or else a Krylov method. The matrix and the patches are those of `like`.
autoPtr<lduMatrix::solver> createBuiltin(const lduMatrix::solver &like, const dictionary &controls);

}  // namespace Foam::downwind

// Has the names of OpenFOAM's iterative solvers select downwind, and prints each field's time in solves when the
// program ends. With DOWNWIND_FOAM_SOLVERS=own it only takes the times.
extern "C" void downwindTakeOver();
