// Finds an outer iteration that swings back and forth, as SIMPLEC does near its limit of stability.
//
// Such a case converges only because its solves leave much of the smooth error, which damps the swing. The library's
// solves leave far less, so the plugin puts some back while a swing lasts.
#pragma once

#include <vector>

#include "host.H"

namespace Foam::downwind {

class Oscillation {
 public:
  // Takes the guess of each solve. True if the field's change has turned back in each of the last few steps.
  // Collective.
  bool isSeenIn(const HostMatrix &host, const scalarField &x);

 private:
  label timeIndex_ = -1;
  label swings_ = 0;                      // in a row
  std::vector<double> values_, changes_;  // in a sample of the cells
};

}  // namespace Foam::downwind
