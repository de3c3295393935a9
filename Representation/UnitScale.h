#pragma once

#include <array>
#include <cmath>
#include <vector>

namespace sph {

/// The values of the control points of one of VTK's transfer functions.
template <typename Function>
std::vector<double> nodesOf(Function& function) {
  std::vector<double> nodes;
  for (int index = 0; index < function.GetSize(); ++index) {
    std::array<double, 6> node{};
    function.GetNodeValue(index, node.data());
    nodes.push_back(node[0]);
  }
  return nodes;
}

/// Maps a function's values to the unit interval. VTK evaluates a copy of the function there, because its own
/// logarithms can round a large value out of range, where it answers NaN.
class UnitScale {
public:
  UnitScale(const std::vector<double>& nodes, bool logarithmic)
      : low_(nodes.front()), high_(nodes.back()), logarithmic_(logarithmic && low_ > 0) {}

  bool logarithmic() const { return logarithmic_; }
  double operator()(double value) const {
    if (!(value > low_ && value < high_)) {
      return value > low_ ? 1 : 0;
    }
    return logarithmic_ ? std::log(value / low_) / std::log(high_ / low_) : (value - low_) / (high_ - low_);
  }
  double valueAt(double share) const {
    return logarithmic_ ? low_ * std::pow(high_ / low_, share) : low_ + share * (high_ - low_);
  }

private:
  double low_, high_;
  bool logarithmic_;
};

}  // namespace sph
