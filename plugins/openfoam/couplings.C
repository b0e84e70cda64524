#include "couplings.H"

#include "cyclicAMILduInterface.H"
#include "cyclicAMILduInterfaceField.H"
#include "cyclicLduInterface.H"
#include "cyclicLduInterfaceField.H"
#include "polyMesh.H"
#include "processorLduInterface.H"
#include "processorLduInterfaceField.H"

namespace Foam::downwind {
namespace {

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
  if (ami.distributed()) (source ? ami.tgtMap() : ami.srcMap()).distribute(columns);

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
  return found;
}

bool hasOnlyPlainPatches(const HostMatrix &host) {
  forAll(host.interfaces, patch) {
    if (!host.interfaces.set(patch)) continue;
    if (!isA<polyMesh>(host.ldu.mesh())) return false;
    // By name, since a derived type such as `fan` changes what the patch does.
    const word &type = host.interfaces[patch].type();
    if (type == "processor" || type == "processorCyclic") {
      if (fieldAs<processorLduInterfaceField>(host, patch)->doTransform()) return false;
    } else if (type == "cyclic" || type == "cyclicSlip") {
      if (fieldAs<cyclicLduInterfaceField>(host, patch)->doTransform()) return false;
    } else {
      return false;
    }
  }
  return true;
}

bool productChangesItsVector(const HostMatrix &host) {
  scalarField probe(host.cells()), product(host.cells());
  forAll(probe, cell) probe[cell] = std::sin(scalar(cell));
  const scalarField before(probe);
  host.multiply(probe, product);
  return host.onAnyRank(probe != before);
}

}  // namespace Foam::downwind
