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

  bool operator==(const Coupling &other) const {
    return patch == other.patch && face == other.face && row == other.row && column == other.column;
  }
};

// Entry k is -weights[k] times the coefficient of its face. A weight holds the patch's transform and the AMI's weight.
struct Couplings {
  std::vector<Coupling> entries;
  std::vector<double> weights;
};

// Patches of other kinds give no entries. Collective.
Couplings findCouplings(const HostMatrix &host);

// Whether every coupled patch of this rank only passes on its neighbour cells' values, with no jump, transform or
// interpolation. The entries then are the whole operator, and give OpenFOAM's own normalisation factor.
bool hasOnlyPlainPatches(const HostMatrix &host);

// Whether a patch changes the vector that it multiplies, as `overset` does with `fluxCorrection`. Collective.
bool productChangesItsVector(const HostMatrix &host);

}  // namespace Foam::downwind
