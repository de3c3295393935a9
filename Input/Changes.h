#pragma once

#include <set>

#include "Core/Ranks.h"
#include "Input/DataBlock.h"

namespace sph {

/// What a filter did to the particles of its inputs, as far as the data show.
class Changes {
public:
  /// Nothing.
  Changes() = default;
  /// Anything.
  explicit Changes(const std::vector<std::string>& names)
      : changed_(names.begin(), names.end()), hasNewPoints_(true) {}
  /// Of the arrays, it looks at `names`. All ranks make it together, with the same names.
  Changes(const std::vector<DataBlock>& output, const std::vector<DataBlock>& inputs,
          const std::vector<std::string>& names, const Ranks& ranks);

  /// A vector may have been turned.
  bool keepsArray(const std::string& name) const { return changed_.count(name) == 0; }
  bool keepsDistances() const;
  /// Where a periodic box has gone. It is none if it was turned against the axes, or the particles left it.
  std::optional<Bounds> placeOf(const Bounds& box) const;

private:
  struct Step {
    Vector from, to;
  };

  void compareRows(const std::vector<DataBlock>& output, const std::vector<DataBlock>& inputs,
                   const std::vector<std::string>& names, const Ranks& ranks);
  /// Returns false if the output has points that no input has.
  bool compareSelected(const std::vector<DataBlock>& output, const std::vector<DataBlock>& inputs,
                       const std::vector<std::string>& names, const Ranks& ranks);
  /// The factor by which all distances grew, if there is one.
  std::optional<double> enlargement() const;
  /// The error of a coordinate in single precision, after its distances grew by `scale`.
  double rounding(double scale) const;
  /// The new place of `range`, if the output's `axis` is a linear function of the input's axis `source`.
  std::optional<std::array<double, 2>> follow(int axis, int source, std::array<double, 2> range) const;

  std::set<std::string> changed_;
  std::vector<Step> steps_;  ///< of some particles, or none if nothing moved
  bool hasNewPoints_ = false;
};

}  // namespace sph
