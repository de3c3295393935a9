#pragma once

#include "Core/Cpu/Readings.h"

namespace sph {

/// `TransferTable::probe` and `mean` for all cells of a window, but for the look-ups themselves. A cell's
/// optical depth is the difference of its two rows' integrals and their two means, each times its weight.
struct CellLookups {
  alignas(64) std::array<std::int32_t, readingPlaces> row;
  alignas(64) ReadingRow integralWeight, fromWeight, toWeight;
  alignas(64) ReadingRow curved;  ///< 1 where one straight segment does not follow the field, else 0
  int first, last;                ///< the cells outside [first, last) are clear
};

void prepareCells(const Classifier& classifier, const ChannelReadings& field, float cellDepth,
                  CellLookups& cells);

}  // namespace sph
