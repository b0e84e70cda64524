#include "couplings.H"

#include <algorithm>

#include "cyclicAMILduInterface.H"
#include "cyclicAMILduInterfaceField.H"
#include "cyclicLduInterface.H"
#include "cyclicLduInterfaceField.H"
#include "processorLduInterface.H"
#include "processorLduInterfaceField.H"

namespace Foam::downwind {
namespace {

// Weights that are normalised sum to 1 within this.
constexpr double weightRounding = 1e-12;
// Of the diagonal. An uncovered ACMI face has no weights, and a coefficient of 1e-10 times its usual size.
constexpr double negligibleRowSum = 1e-8;

template <class Kind>
const Kind *patchAs(const HostMatrix &host, label patch) {
  const lduInterfaceField *field = host.interfaces.get(patch);
  return field ? dynamic_cast<const Kind *>(&field->interface()) : nullptr;
}

template <class Kind>
const Kind *fieldAs(const HostMatrix &host, label patch) {
  return dynamic_cast<const Kind *>(host.interfaces.get(patch));
}

const labelUList &cellsAt(const HostMatrix &host, label patch) { return host.ldu.lduAddr().patchAddr(patch); }

// A patch each of whose faces has one cell of `rank` beyond it.
template <class PatchField>
void addMatchedFaces(const HostMatrix &host, label patch, int rank, const labelUList &beyond, Couplings &found) {
  const labelUList &cells = cellsAt(host, patch);
  const auto *field = fieldAs<PatchField>(host, patch);
  if (!field || cells.empty() || beyond.size() != cells.size()) return;
  scalarField transform(cells.size(), 1.0);
  field->transformCoupleField(transform, host.component);
  forAll(cells, face) {
    found.entries.push_back({patch, face, cells[face], globalId(rank, beyond[face])});
    found.weights.push_back(transform[face]);
  }
}

void addProcessorPatches(const HostMatrix &host, Couplings &found) {
  constexpr auto mode = UPstream::commsTypes::nonBlocking;
  // The processor patches that an overset mesh adds are known to the mesh, but not to their fields.
  const lduInterfacePtrsList patches = host.ldu.mesh().interfaces();
  const auto processorAt = [&](label patch) {
    return host.interfaces.set(patch) ? dynamic_cast<const processorLduInterface *>(patches.get(patch)) : nullptr;
  };
  const label firstRequest = UPstream::nRequests();
  forAll(host.interfaces, patch) {
    if (const auto *processor = processorAt(patch)) processor->send(mode, cellsAt(host, patch));
  }
  UPstream::waitRequests(firstRequest);
  forAll(host.interfaces, patch) {
    if (const auto *processor = processorAt(patch)) {
      const tmp<labelField> beyond = processor->receive<label>(mode, cellsAt(host, patch).size());
      addMatchedFaces<processorLduInterfaceField>(host, patch, processor->neighbProcNo(), beyond(), found);
    }
  }
}

template <class Ami>
auto isInCommunicator(const Ami &ami, int) -> decltype(ami.comm() != -1) {
  return ami.comm() != -1;
}

// For releases in which an AMI has no communicator of its own.
template <class Ami>
bool isInCommunicator(const Ami &, long) {
  return true;
}

// The owner of a pair of AMI patches is its source, and holds the weights of both.
void addAmiPatch(const HostMatrix &host, label patch, int rank, const cyclicAMILduInterface &side, Couplings &found) {
  const bool source = side.owner();
  const auto &ami = source ? side.AMI() : side.neighbPatch().AMI();
  const labelListList &overlaps = source ? ami.srcAddress() : ami.tgtAddress();
  const scalarListList &weights = source ? ami.srcWeights() : ami.tgtWeights();
  const scalarField &covered = source ? ami.srcWeightsSum() : ami.tgtWeightsSum();
  const labelUList &cells = cellsAt(host, patch), &opposite = cellsAt(host, side.neighbPatchID());

  List<int64_t> columns(opposite.size());
  forAll(opposite, face) columns[face] = globalId(rank, opposite[face]);
  // Newer releases leave a rank without faces of the pair out of its communicator, and give it no map.
  if (ami.distributed() && isInCommunicator(ami, 0)) (source ? ami.tgtMap() : ami.srcMap()).distribute(columns);

  const auto *field = fieldAs<cyclicAMILduInterfaceField>(host, patch);
  if (!field || cells.empty() || overlaps.size() != cells.size()) return;
  scalarField transform(1, 1.0);
  if (field->doTransform() && field->forwardT().size() == 1) field->transformCoupleField(transform, host.component);
  forAll(cells, face) {
    // A face that is hardly covered sees its own cell.
    if (ami.applyLowWeightCorrection() && covered[face] < ami.lowWeightCorrection()) {
      found.entries.push_back({patch, face, cells[face], globalId(rank, cells[face])});
      found.weights.push_back(1);
      continue;
    }
    forAll(overlaps[face], k) {
      found.entries.push_back({patch, face, cells[face], columns[overlaps[face][k]]});
      found.weights.push_back(transform[0] * weights[face][k]);
    }
  }
}

void findDeficits(const HostMatrix &host, Couplings &found) {
  List<scalarField> sums(host.interfaces.size());
  forAll(host.interfaces, patch) {
    if (host.interfaces.set(patch)) sums[patch].resize(cellsAt(host, patch).size(), 0.0);
  }
  for (size_t k = 0; k < found.entries.size(); k++)
    sums[found.entries[k].patch][found.entries[k].face] += found.weights[k];
  forAll(sums, patch) {
    forAll(sums[patch], face) {
      const double deficit = 1 - sums[patch][face];
      if (mag(deficit) > weightRounding) found.deficits.push_back({patch, face, deficit});
    }
  }
}

// By name, since a derived type such as `fan` changes what the patch does.
PatchKind kindOf(const word &type) {
  if (type == "processor" || type == "processorCyclic" || type == "cyclic" || type == "cyclicSlip")
    return PatchKind::Matched;
  if (type == "cyclicAMI" || type == "cyclicACMI" || type == "overset" || type == "calculatedProcessor")
    return PatchKind::Interpolating;
  return PatchKind::Unknown;
}

}  // namespace

Couplings findCouplings(const HostMatrix &host) {
  const int rank = UPstream::myProcNo(host.comm());
  Couplings found;
  addProcessorPatches(host, found);
  forAll(host.interfaces, patch) {
    if (const auto *side = patchAs<cyclicAMILduInterface>(host, patch)) addAmiPatch(host, patch, rank, *side, found);
    // A finite-area cyclic names itself, as it holds both sides.
    const auto *cyclic = patchAs<cyclicLduInterface>(host, patch);
    if (cyclic && cyclic->neighbPatchID() != patch)
      addMatchedFaces<cyclicLduInterfaceField>(host, patch, rank, cellsAt(host, cyclic->neighbPatchID()), found);
  }
  findDeficits(host, found);
  return found;
}

bool keepsRowSums(const HostMatrix &host, const std::vector<Deficit> &deficits) {
  return std::all_of(deficits.begin(), deficits.end(), [&](const Deficit &deficit) {
    const double lost = deficit.weight * host.coefficients[deficit.patch][deficit.face];
    return mag(lost) <= negligibleRowSum * mag(host.ldu.diag()[cellsAt(host, deficit.patch)[deficit.face]]);
  });
}

PatchKind kindOfPatches(const HostMatrix &host) {
  PatchKind kind = PatchKind::Matched;
  forAll(host.interfaces, patch) {
    if (host.interfaces.set(patch)) kind = std::max(kind, kindOf(host.interfaces[patch].type()));
  }
  return kind;
}

void correctOversetFlux(const HostMatrix &host, scalarField &x) {
  forAll(host.interfaces, patch) {
    if (!host.interfaces.set(patch) || host.interfaces[patch].type() != "overset") continue;
    // The couplings of an overset patch are among the faces, so it adds nothing to the product.
    scalarField unusedProduct(x.size());
    host.interfaces[patch].updateInterfaceMatrix(unusedProduct, true, host.ldu.lduAddr(), patch, x,
                                                 host.coefficients[patch], host.component,
                                                 UPstream::commsTypes::nonBlocking);
  }
}

}  // namespace Foam::downwind
