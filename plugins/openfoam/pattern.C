#include "pattern.H"

#include <downwind_mpi.h>

#include <algorithm>
#include <limits>

namespace Foam::downwind {
namespace {

template <class T>
void sortUnique(std::vector<T> &items) {
  std::sort(items.begin(), items.end());
  items.erase(std::unique(items.begin(), items.end()), items.end());
}

template <class T>
int32_t positionIn(const std::vector<T> &sorted, const T &item) {
  return int32_t(std::lower_bound(sorted.begin(), sorted.end(), item) - sorted.begin());
}

// OpenFOAM keeps a communicator in an integer, whether MPI's own type is an integer or a pointer.
template <class Comm>
Comm unwrap(UPstream::Communicator wrapped) {
  if constexpr (std::is_pointer_v<Comm>) {
    return reinterpret_cast<Comm>(wrapped.value());
  } else {
    return static_cast<Comm>(wrapped.value());
  }
}

}  // namespace

Pattern::Pattern(const HostMatrix &host, const std::vector<Coupling> &couplings)
    : cells_(host.cells()), internalFaces_(host.ldu.lduAddr().lowerAddr().size()), couplings_(couplings) {
  if (std::max<size_t>(cells_, internalFaces_) + couplings.size() > std::numeric_limits<int32_t>::max())
    FatalErrorIn("solver downwind") << "A rank holds too many faces for 32-bit indices: use more ranks"
                                    << exit(FatalError);

  const int rank = UPstream::myProcNo(host.comm());
  std::vector<int64_t> ghosts;
  for (const Coupling &coupling : couplings)
    if (rankOf(coupling.column) != rank) ghosts.push_back(coupling.column);
  sortUnique(ghosts);

  using Cells = std::pair<int32_t, int32_t>;
  const auto rowAndColumn = [&](const Coupling &coupling) {
    const int64_t id = coupling.column;
    return Cells(coupling.row, rankOf(id) == rank ? cellOf(id) : cells_ + positionIn(ghosts, id));
  };
  std::vector<Cells> faces;
  for (const Coupling &coupling : couplings) {
    const auto [row, column] = rowAndColumn(coupling);
    if (row != column) faces.push_back(std::minmax(row, column));
  }
  sortUnique(faces);
  for (const Coupling &coupling : couplings) {
    const auto [row, column] = rowAndColumn(coupling);
    const int32_t face = internalFaces_ + positionIn(faces, Cells(std::minmax(row, column)));
    places_.push_back(row == column ? Place{Diagonal, row} : Place{row < column ? Upper : Lower, face});
    couplesCellToItself_ |= row == column;
  }

  const lduAddressing &addressing = host.ldu.lduAddr();
  owner_.reserve(internalFaces_ + faces.size());
  neighbour_.reserve(internalFaces_ + faces.size());
  owner_.assign(addressing.lowerAddr().begin(), addressing.lowerAddr().end());
  neighbour_.assign(addressing.upperAddr().begin(), addressing.upperAddr().end());
  for (const auto &[owner, neighbour] : faces) {
    owner_.push_back(owner);
    neighbour_.push_back(neighbour);
  }
  if (UPstream::is_parallel(host.comm())) createLayout(host, ghosts);
}

void Pattern::createLayout(const HostMatrix &host, const std::vector<int64_t> &ghosts) {
  const int rank = UPstream::myProcNo(host.comm());
  std::vector<int64_t> ids(cells_);
  for (label cell = 0; cell < cells_; cell++) ids[cell] = globalId(rank, cell);
  ids.insert(ids.end(), ghosts.begin(), ghosts.end());
  const MPI_Comm comm = unwrap<MPI_Comm>(UPstream::Communicator::lookup(host.comm()));
  dw_layout *layout = nullptr;
  host.check(dw_layout_create_owned_mpi(comm, cells_, ghosts.size(), ids.data(), &layout));
  layout_.reset(layout);
}

bool Pattern::fits(const HostMatrix &host, const std::vector<Coupling> &couplings) const {
  const labelUList &owner = host.ldu.lduAddr().lowerAddr(), &neighbour = host.ldu.lduAddr().upperAddr();
  return host.cells() == cells_ && owner.size() == internalFaces_ && couplings == couplings_ &&
         std::equal(owner.begin(), owner.end(), owner_.data()) &&
         std::equal(neighbour.begin(), neighbour.end(), neighbour_.data());
}

Pattern::Values Pattern::values(const HostMatrix &host, const std::vector<double> &weights) {
  const lduMatrix &ldu = host.ldu;
  Values values{ldu.asymmetric() ? ldu.lower().cdata() : nullptr, ldu.diag().cdata(), ldu.upper().cdata()};
  if (couplings_.empty()) return values;

  auto &[lower, diagonal, upper] = copies_;
  for (auto *part : {&lower, &upper}) {
    part->resize(owner_.size());
    std::fill(part->begin() + internalFaces_, part->end(), 0.0);
  }
  if (couplesCellToItself_) {
    diagonal.assign(ldu.diag().begin(), ldu.diag().end());
    values.diagonal = diagonal.data();
  }
  for (size_t k = 0; k < couplings_.size(); k++)
    copies_[places_[k].part][places_[k].index] -=
        weights[k] * host.coefficients[couplings_[k].patch][couplings_[k].face];

  std::copy(ldu.upper().begin(), ldu.upper().end(), upper.data());
  values.upper = upper.data();
  // OpenFOAM's "symmetric" speaks of the internal faces alone.
  bool symmetric = !ldu.asymmetric();
  for (size_t face = internalFaces_; symmetric && face < owner_.size(); face++)
    symmetric = neighbour_[face] >= cells_ || lower[face] == upper[face];
  if (!symmetric) {
    std::copy(ldu.lower().begin(), ldu.lower().end(), lower.data());
    values.lower = lower.data();
  }
  return values;
}

Handle<dw_matrix> Pattern::createMatrix(const HostMatrix &host, const Values &values) const {
  dw_matrix *matrix = nullptr;
  host.check(dw_matrix_create_faces(layout(), cells_, 1, 0, owner_.size(), owner_.data(), neighbour_.data(),
                                    values.lower, values.diagonal, values.upper, nullptr, &matrix));
  return Handle<dw_matrix>(matrix);
}

}  // namespace Foam::downwind
