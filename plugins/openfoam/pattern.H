// A mesh's faces as the library takes them: the internal ones, then one for each pair of cells that a patch couples.
#pragma once

#include <optional>

#include "couplings.H"

namespace Foam::downwind {

// The fields of a mesh share one.
class Pattern {
 public:
  struct Values {
    const double *lower, *diagonal, *upper;
  };

  enum Part { Lower, Diagonal, Upper };
  // Where a coupling's value is added.
  struct Place {
    Part part;
    int32_t index;
  };
  using Places = std::vector<Place>;

  // A new pattern costs every field a new matrix and preconditioner. So one for an interface that `slides` also has
  // faces, with the value 0, for the cells that will meet next. Collective.
  Pattern(const HostMatrix &host, const std::vector<Coupling> &couplings, bool slides);

  // Whether this rank's internal faces are still these.
  bool hasFacesOf(const HostMatrix &host) const;

  // None if a coupling of this rank has no face.
  std::optional<Places> placesOf(const std::vector<Coupling> &couplings) const;

  // OpenFOAM's own arrays if no cells are coupled. Otherwise copies, which stay valid until the next call.
  Values values(const HostMatrix &host, const Couplings &couplings, const Places &places);

  // Collective.
  Handle<dw_matrix> createMatrix(const Values &values) const;

  // Null on one rank.
  const dw_layout *layout() const { return layout_.get(); }

 private:
  using Cells = std::pair<int32_t, int32_t>;

  // The local number of a cell of any rank, or -1.
  int32_t columnOf(int64_t id) const;
  void createLayout(const HostMatrix &host);

  int rank_;
  label cells_, internalFaces_;
  std::vector<int64_t> ghosts_;      // sorted
  std::vector<Cells> coupledFaces_;  // sorted
  std::vector<int32_t> owner_, neighbour_;
  std::vector<double> copies_[3];  // by Part
  Handle<dw_layout> layout_;
};

}  // namespace Foam::downwind
