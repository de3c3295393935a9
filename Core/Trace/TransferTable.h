#pragma once

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <functional>
#include <vector>

#include "Core/Platform/Compiler.h"
#include "Core/Trace/Optics.h"

namespace sph {

/// A function of the field with its running integral, so that its mean over any stretch of values takes two
/// look-ups and no shell is too thin to be seen.
///
/// A value maps linearly to a positive coordinate, and the coordinate's leading bits are the index. Rows are
/// thus spaced like floats, which serves a logarithmic map without taking logarithms.
class TransferTable {
public:
  struct Row {
    Float4 integral;  ///< up to the row's start
    Float4 mean;
  };

  /// How a reading finds its row.
  struct Mapping {
    float scale = 1;
    float offset = 0;
    float low = 1;   ///< the start of the first row, which extends to minus infinity
    float high = 1;  ///< the start of the last, which extends to infinity
    std::uint32_t shift = 0;
    std::uint32_t firstRow = 0;
    float rowWidth = 0;       ///< over the coordinate, at most
    float bendTolerance = 0;  ///< over the coordinate: a change too small to show
  };

  struct Probe {
    float coordinate;
    std::uint32_t row;
    Float4 integral;
    Float4 mean;
  };

  /// Where a function is not smooth.
  struct Nodes {
    std::vector<double> values;
    bool logarithmic = false;
  };

  TransferTable() = default;

  /// Tabulates `function` for readings that stand for multiples of `unit`. The first nodes are the colour's.
  TransferTable(const std::vector<Nodes>& nodes, const std::function<std::array<double, 4>(double)>& function,
                double unit);

  const Mapping& mapping() const { return mapping_; }
  const std::vector<Row>& rows() const { return rows_; }

  float coordinate(float reading) const { return reading * mapping_.scale + mapping_.offset; }

  Probe probe(float coordinate) const {
    const std::uint32_t leading = leadingBits(coordinate);
    const Row& row = rows_[leading - mapping_.firstRow];
    return {coordinate, leading, row.integral + row.mean * (coordinate - fromBits(leading << mapping_.shift)),
            row.mean};
  }

  /// The mean of the function while the field runs linearly from one probe to another.
  Float4 mean(const Probe& from, const Probe& to) const {
    const float change = to.coordinate - from.coordinate;
    const bool close =
        std::abs(change) <= mapping_.rowWidth * std::max(std::abs(to.coordinate), mapping_.low);
    if (close || from.row == to.row) {
      return 0.5F * (from.mean + to.mean);
    }
    return (to.integral - from.integral) * (1 / change);
  }

  /// The largest magnitude below which every reading has a last component of 0.
  float clearRadius() const;

private:
  static float fromBits(std::uint32_t bits) {
    float value = 0;
    std::memcpy(&value, &bits, sizeof value);
    return value;
  }

  std::uint32_t leadingBits(float coordinate) const {
    const float inside = std::min(mapping_.high, std::max(mapping_.low, coordinate));
    std::uint32_t bits = 0;
    std::memcpy(&bits, &inside, sizeof bits);
    return bits >> mapping_.shift;
  }

  float rowStart(std::size_t row) const {
    return fromBits(static_cast<std::uint32_t>(mapping_.firstRow + row) << mapping_.shift);
  }

  Mapping mapping_;
  std::vector<Row> rows_;
};

}  // namespace sph
