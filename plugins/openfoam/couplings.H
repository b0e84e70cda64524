// The matrix entries that processor, cyclic and AMI patches stand for.
#pragma once

#include <cstdint>
#include <vector>

#include "host.H"

namespace Foam::downwind {

// A cell of any rank. The library takes any distinct ids, so no rank needs to know the sizes of the others.
inline int64_t globalId(int rank, label cell) { return int64_t(rank) << 32 | cell; }
inline int rankOf(int64_t id) { return int(id >> 32); }
inline label cellOf(int64_t id) { return label(id & 0xffffffff); }

struct Coupling {
  label patch, face, row;
  int64_t column;
};

// A face whose weights do not sum to 1.
struct Deficit {
  label patch, face;
  double weight;
};

// Entry k is -weights[k] times the coefficient of its face. A weight holds the patch's transform and the AMI's weight.
struct Couplings {
  std::vector<Coupling> entries;
  std::vector<double> weights;
  std::vector<Deficit> deficits;
};

// Patches of other kinds give no entries. Collective.
Couplings findCouplings(const HostMatrix &host);

// OpenFOAM normalises a residual by row sums in which every face has the weight 1. Whether this rank's entries have
// those sums.
bool keepsRowSums(const HostMatrix &host, const std::vector<Deficit> &deficits);

// From the simplest.
enum class PatchKind {
  Matched,        // each face has one cell beyond it, for as long as the mesh stays the same
  Interpolating,  // AMI and overset: the entries say all, but they may differ in each time step
  Unknown         // it may do more than its entries say, as a jump does
};

// That of the least simple coupled patch of this rank.
PatchKind kindOfPatches(const HostMatrix &host);

// With `fluxCorrection`, an overset patch shifts the fringe cells of each vector after it has been multiplied.
// PBiCGStab sums such vectors, so its answer is the plain answer with that shift. This applies the shift. Collective.
void correctOversetFlux(const HostMatrix &host, scalarField &x);

}  // namespace Foam::downwind
