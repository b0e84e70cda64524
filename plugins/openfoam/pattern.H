// A mesh's faces as the library takes them: the internal ones, then one for each pair of cells that a patch couples.
#pragma once

#include "couplings.H"

namespace Foam::downwind {

// The fields of a mesh share one.
class Pattern {
 public:
  struct Values {
    const double *lower, *diagonal, *upper;
  };

  // Collective.
  Pattern(const HostMatrix &host, const std::vector<Coupling> &couplings);

  // Whether this rank's faces and couplings are still these.
  bool fits(const HostMatrix &host, const std::vector<Coupling> &couplings) const;

  // OpenFOAM's own arrays if there are no couplings. Otherwise copies, which stay valid until the next call.
  Values values(const HostMatrix &host, const std::vector<double> &weights);

  // Collective.
  Handle<dw_matrix> createMatrix(const HostMatrix &host, const Values &values) const;

  // Null on one rank.
  const dw_layout *layout() const { return layout_.get(); }

 private:
  enum Part { Lower, Diagonal, Upper };
  struct Place {
    Part part;
    int32_t index;
  };

  void createLayout(const HostMatrix &host, const std::vector<int64_t> &ghosts);

  label cells_, internalFaces_;
  std::vector<int32_t> owner_, neighbour_;
  std::vector<Coupling> couplings_;
  std::vector<Place> places_;  // where each coupling's value is added
  bool couplesCellToItself_ = false;
  std::vector<double> copies_[3];  // by Part
  Handle<dw_layout> layout_;
};

}  // namespace Foam::downwind
