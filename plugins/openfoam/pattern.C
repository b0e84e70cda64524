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

// -1 if it is missing.
template <class T>
int32_t positionIn(const std::vector<T> &sorted, const T &item) {
  const auto place = std::lower_bound(sorted.begin(), sorted.end(), item);
  return place != sorted.end() && *place == item ? int32_t(place - sorted.begin()) : -1;
}

// Two cells, or a cell and a ghost, by their local numbers. A list of them is sorted.
using Links = std::vector<std::pair<int32_t, int32_t>>;

// A link from i to k wherever `first` has one from i to j, and `second` one from j to k.
Links chained(const Links &first, const Links &second) {
  Links both;
  for (const auto &[from, via] : first) {
    auto next = std::lower_bound(second.begin(), second.end(), std::pair(via, 0));
    for (; next != second.end() && next->first == via; ++next) both.emplace_back(from, next->second);
  }
  sortUnique(both);
  return both;
}

// Two cells that overlap the same cell beyond an interface lie side by side. So each will next meet what the other
// overlaps now. Where one side is much the finer, that would be too many links, and none are added.
Links widened(const Links &links) {
  constexpr size_t mostSharers = 12;  // on average over the links
  Links reversed;
  for (const auto &[row, column] : links) reversed.emplace_back(column, row);
  sortUnique(reversed);
  size_t pairs = 0;
  for (size_t k = 0, run = 0; k < reversed.size(); k++) {
    run = k > 0 && reversed[k].first == reversed[k - 1].first ? run + 1 : 1;
    pairs += 2 * run - 1;
  }
  return pairs > mostSharers * links.size() ? links : chained(chained(links, reversed), links);
}

// From the ranks of its members, since releases before v2406 do not give out an MPI communicator. Collective.
MPI_Comm createCommunicator(label comm) {
  List<int> ranks(UPstream::nProcs(comm), 0);
  MPI_Comm_rank(MPI_COMM_WORLD, &ranks[UPstream::myProcNo(comm)]);
  Pstream::allGatherList(ranks, UPstream::msgType(), comm);
  MPI_Group world, members;
  MPI_Comm created;
  MPI_Comm_group(MPI_COMM_WORLD, &world);
  MPI_Group_incl(world, int(ranks.size()), ranks.cdata(), &members);
  MPI_Comm_create_group(MPI_COMM_WORLD, members, 0, &created);
  MPI_Group_free(&members);
  MPI_Group_free(&world);
  return created;
}

}  // namespace

Pattern::Pattern(const HostMatrix &host, const std::vector<Coupling> &couplings, bool slides)
    : rank_(UPstream::myProcNo(host.comm())),
      cells_(host.cells()),
      internalFaces_(host.ldu.lduAddr().lowerAddr().size()) {
  for (const Coupling &coupling : couplings)
    if (rankOf(coupling.column) != rank_) ghosts_.push_back(coupling.column);
  sortUnique(ghosts_);

  Links links;
  for (const Coupling &coupling : couplings) links.emplace_back(coupling.row, columnOf(coupling.column));
  sortUnique(links);
  if (slides) links = widened(links);
  for (const auto &[row, column] : links)
    if (row != column) coupledFaces_.push_back(std::minmax(row, column));
  sortUnique(coupledFaces_);
  const size_t most = std::max<size_t>(cells_, internalFaces_) + couplings.size() + coupledFaces_.size();
  if (host.onAnyRank(most > std::numeric_limits<int32_t>::max()))
    throw Failure{DW_ERROR_MEMORY, "a rank holds too many faces for 32-bit indices: use more ranks"};

  const lduAddressing &addressing = host.ldu.lduAddr();
  owner_.reserve(internalFaces_ + coupledFaces_.size());
  neighbour_.reserve(internalFaces_ + coupledFaces_.size());
  owner_.assign(addressing.lowerAddr().begin(), addressing.lowerAddr().end());
  neighbour_.assign(addressing.upperAddr().begin(), addressing.upperAddr().end());
  for (const auto &[owner, neighbour] : coupledFaces_) {
    owner_.push_back(owner);
    neighbour_.push_back(neighbour);
  }
  if (UPstream::parRun() && UPstream::nProcs(host.comm()) > 1) createLayout(host);
}

int32_t Pattern::columnOf(int64_t id) const {
  if (rankOf(id) == rank_) return cellOf(id);
  const int32_t ghost = positionIn(ghosts_, id);
  return ghost < 0 ? -1 : cells_ + ghost;
}

void Pattern::createLayout(const HostMatrix &host) {
  std::vector<int64_t> ids(cells_);
  for (label cell = 0; cell < cells_; cell++) ids[cell] = globalId(rank_, cell);
  ids.insert(ids.end(), ghosts_.begin(), ghosts_.end());
  MPI_Comm comm = createCommunicator(host.comm());
  dw_layout *layout = nullptr;
  const int status = dw_layout_create_owned_mpi(comm, cells_, ghosts_.size(), ids.data(), &layout);
  MPI_Comm_free(&comm);
  check(status);
  layout_.reset(layout);
}

bool Pattern::hasFacesOf(const HostMatrix &host) const {
  const labelUList &owner = host.ldu.lduAddr().lowerAddr(), &neighbour = host.ldu.lduAddr().upperAddr();
  return host.cells() == cells_ && owner.size() == internalFaces_ &&
         std::equal(owner.begin(), owner.end(), owner_.data()) &&
         std::equal(neighbour.begin(), neighbour.end(), neighbour_.data());
}

std::optional<Pattern::Places> Pattern::placesOf(const std::vector<Coupling> &couplings) const {
  Places places;
  places.reserve(couplings.size());
  for (const Coupling &coupling : couplings) {
    const int32_t row = coupling.row;
    const int32_t column = columnOf(coupling.column);
    if (row == column) {
      places.push_back({Diagonal, row});
      continue;
    }
    const int32_t face = positionIn(coupledFaces_, Cells(std::minmax(row, column)));
    if (face < 0) return std::nullopt;
    places.push_back({row < column ? Upper : Lower, int32_t(internalFaces_ + face)});
  }
  return places;
}

Pattern::Values Pattern::values(const HostMatrix &host, const Couplings &couplings, const Places &places) {
  const lduMatrix &ldu = host.ldu;
  Values values{ldu.asymmetric() ? ldu.lower().cdata() : nullptr, ldu.diag().cdata(), ldu.upper().cdata()};
  if (places.empty() && coupledFaces_.empty()) return values;

  auto &[lower, diagonal, upper] = copies_;
  for (auto *part : {&lower, &upper}) {
    part->resize(owner_.size());
    std::fill(part->begin() + internalFaces_, part->end(), 0.0);
  }
  if (std::any_of(places.begin(), places.end(), [](const Place &place) { return place.part == Diagonal; })) {
    diagonal.assign(ldu.diag().begin(), ldu.diag().end());
    values.diagonal = diagonal.data();
  }
  for (size_t k = 0; k < places.size(); k++) {
    const Coupling &coupling = couplings.entries[k];
    copies_[places[k].part][places[k].index] -= couplings.weights[k] * host.coefficients[coupling.patch][coupling.face];
  }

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

Handle<dw_matrix> Pattern::createMatrix(const Values &values) const {
  dw_matrix *matrix = nullptr;
  check(dw_matrix_create_faces(layout(), cells_, 1, 0, owner_.size(), owner_.data(), neighbour_.data(), values.lower,
                               values.diagonal, values.upper, nullptr, &matrix));
  return Handle<dw_matrix>(matrix);
}

}  // namespace Foam::downwind
