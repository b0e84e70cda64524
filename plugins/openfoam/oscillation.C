#include "oscillation.H"

#include "vector.H"

namespace Foam::downwind {
namespace {

// A prime, so that the sample does not follow the lines of a block of cells.
constexpr label sampleStride = 17;
// Two changes are opposed if the cosine of their angle is below minus this.
constexpr double opposedCosine = 0.5;
// Any run turns back once or twice as it starts.
constexpr label leastSwings = 4;

}  // namespace

bool Oscillation::isSeenIn(const HostMatrix &host, const scalarField &x) {
  if (host.timeIndex() == timeIndex_) return false;
  timeIndex_ = host.timeIndex();
  const size_t samples = (x.size() + sampleStride - 1) / sampleStride;
  const bool isFirst = values_.size() != samples;
  values_.resize(samples);
  changes_.resize(samples);
  double product = 0, newSquare = 0, oldSquare = 0;
  for (size_t k = 0; k < samples; k++) {
    const double value = x[k * sampleStride];
    const double change = isFirst ? 0 : value - values_[k];
    product += change * changes_[k];
    newSquare += change * change;
    oldSquare += changes_[k] * changes_[k];
    values_[k] = value;
    changes_[k] = change;
  }
  vector sums(product, newSquare, oldSquare);
  reduce(sums, sumOp<vector>(), UPstream::msgType(), host.comm());
  const bool opposed = sums[0] < -opposedCosine * std::sqrt(sums[1]) * std::sqrt(sums[2]);
  swings_ = opposed ? swings_ + 1 : 0;
  return swings_ >= leastSwings;
}

}  // namespace Foam::downwind
