#include "Core/Trace/TransferTable.h"

#include <cmath>

#include "Core/Error.h"
#include "Core/Geometry.h"

namespace sph {
namespace {

constexpr double mostRows = 8000;
constexpr int mantissaBits = 23;

/// The share of the whole map by which the field may stray from a straight line between two probes.
constexpr double bendShare = 1.0 / 400;

/// The distance above the lowest node, up to which rows are evenly spaced; beyond it they widen.
double kneeOf(const std::vector<TransferTable::Nodes>& curves, const std::vector<double>& nodes,
              double range) {
  double knee = nodes.size() > 1 ? std::min(range, 16 * (nodes[1] - nodes[0])) : range;
  for (const TransferTable::Nodes& curve : curves) {
    if (curve.logarithmic && !curve.values.empty() && curve.values.front() > 0) {
      knee = std::min(knee, curve.values.front());
    }
  }
  return std::max(knee, 1e-30 * range);
}

/// The mean of `function` from `low` to `high`, sampled more finely where nodes lie between.
std::array<double, 4> meanOver(const std::function<std::array<double, 4>(double)>& function,
                               const std::vector<double>& nodes, double low, double high) {
  auto node = std::upper_bound(nodes.begin(), nodes.end(), low);
  if (node == nodes.end() || *node >= high) {
    return function(0.5 * (low + high));
  }
  constexpr int samples = 8;
  std::array<double, 4> mean{};
  for (double from = low; from < high;) {
    const double to = node == nodes.end() ? high : std::min(high, *node++);
    for (int i = 0; i < samples; ++i) {
      const std::array<double, 4> sample = function(from + (to - from) * (i + 0.5) / samples);
      for (int c = 0; c < 4; ++c) {
        mean[c] += sample[c] * (to - from) / (samples * (high - low));
      }
    }
    from = to;
  }
  return mean;
}

bool jumpsWithin(const std::vector<double>& nodes, double low, double high) {
  const auto last = std::lower_bound(nodes.begin(), nodes.end(), high);
  return std::adjacent_find(std::upper_bound(nodes.begin(), last, low), last) != last;
}

/// A premultiplied `colour` with the weight of `mean`, which stays as it is if the colour is clear.
std::array<double, 4> recoloured(std::array<double, 4> mean, const std::array<double, 4>& colour) {
  for (int c = 0; c < 3 && colour[3] > 0; ++c) {
    mean[c] = colour[c] * mean[3] / colour[3];
  }
  return mean;
}

/// Whether a row holds the foot of a ramp that rises from a value of 0. Faint gas lies far below the middle
/// of that row, and may be so deep that the row's mean would turn it into a haze.
bool fadesToZero(const std::function<std::array<double, 4>(double)>& function, double low, double high,
                 double mean) {
  const double margin = (high - low) / 100;
  return low < margin && high > -margin &&
         std::max(function(1e-6 * low)[3], function(1e-6 * high)[3]) < 1e-3 * mean;
}

}  // namespace

TransferTable::TransferTable(const std::vector<Nodes>& curves,
                             const std::function<std::array<double, 4>(double)>& function, double unit) {
  std::vector<double> nodes;
  for (const Nodes& curve : curves) {
    nodes.insert(nodes.end(), curve.values.begin(), curve.values.end());
  }
  if (nodes.empty() ||
      !std::all_of(nodes.begin(), nodes.end(), [](double node) { return std::abs(node) < 1e300; })) {
    throw Error(
        "the colour map or the opacity function has no points, or one that is not finite. Rescale it to the "
        "data.");
  }
  std::sort(nodes.begin(), nodes.end());
  // The nodes of two functions over one range may differ by rounding.
  const auto same = [](double a, double b) { return b - a <= 1e-13 * std::abs(a); };
  nodes.erase(std::unique(nodes.begin(), nodes.end(), same), nodes.end());
  const double range =
      nodes.size() > 1 ? nodes.back() - nodes.front() : 1e-3 * (nodes[0] != 0 ? std::abs(nodes[0]) : unit);
  const double knee = kneeOf(curves, nodes, range);
  const double zero = nodes.front() - knee;  // the value at coordinate 0

  const double octaves = std::log2(1 + range / knee);
  const int indexBits = std::ilogb(mostRows / octaves);
  mapping_.scale = static_cast<float>(std::min(unit / range, 1e30));
  mapping_.offset = static_cast<float>(-zero / range);
  mapping_.shift = mantissaBits - indexBits;
  mapping_.rowWidth = std::ldexp(1.0F, -indexBits);
  mapping_.bendTolerance = static_cast<float>(bendShare * octaves * std::log(2.0));
  mapping_.low = static_cast<float>(knee / range);
  mapping_.high = static_cast<float>(1 + knee / range);
  // Two spare rows at each end hold the values beyond the nodes, whatever rounding did to the ends.
  mapping_.firstRow = leadingBits(mapping_.low) - 2;
  rows_.resize(leadingBits(mapping_.high) + 3 - mapping_.firstRow);
  mapping_.low = rowStart(0);
  mapping_.high = rowStart(rows_.size() - 1);

  std::array<double, 4> integral{};
  for (std::size_t row = 0; row < rows_.size(); ++row) {
    const double start = rowStart(row);
    const double end = rowStart(row + 1);
    const double low = zero + start * range, high = zero + end * range;
    std::array<double, 4> mean = meanOver(function, nodes, low, high);
    // A blend of the colours on the two sides of a step would be in no legend.
    if (jumpsWithin(curves.front().values, low, high)) {
      mean = recoloured(mean, function(0.5 * (low + high)));
    }
    if (fadesToZero(function, low, high, mean[3])) {
      mean = {};
    }
    for (int c = 0; c < 4; ++c) {
      if (!std::isfinite(mean[c])) {
        throw Error(
            "the colour map or the opacity function gives a value that is not finite. Correct its points.");
      }
      rows_[row].integral[c] = static_cast<float>(integral[c]);
      rows_[row].mean[c] = static_cast<float>(mean[c]);
      integral[c] += mean[c] * (end - start);
    }
  }
}

float TransferTable::clearRadius() const {
  double radius = std::numeric_limits<float>::max();
  for (std::size_t row = 0; row < rows_.size(); ++row) {
    if (rows_[row].mean[3] > 0) {
      const double below = row == 0 ? -infinity : rowStart(row) - double{mapping_.offset};
      const double above = row + 1 == rows_.size() ? -infinity : mapping_.offset - double{rowStart(row + 1)};
      radius = std::min(radius, std::max({below, above, 0.0}) / mapping_.scale);
    }
  }
  return static_cast<float>(radius);
}

}  // namespace sph
