#include "Representation/ShownUnit.h"

#include "Representation/TransferFunctions.h"

namespace sph {

ShownUnit shownUnit(const DisplaySettings& display, const ParticleSource& source) {
  if (!display.coloured || drawsCategories(display, source)) {
    return {};
  }
  const ParticleUnits& units = source.units();
  const UnitTable& table = units.table();
  const std::string& array = source.arrays().value;
  const bool isColumn = modeFor(display, source) == BlendMode::ColumnIntegral;
  const std::optional<Unit> own = isColumn                                           ? units.column()
                                  : weightingFor(display, source) == Weighting::None ? units.summed(array)
                                                                                     : units.of(array);
  if (display.unit.empty() || (display.unit == "Auto" && !own)) {
    return {1, own ? table.label(*own) : ""};
  }
  const std::string what = (isColumn ? "the column of " : "") + (array.empty() ? "the density" : array);
  // The values have no say in the customary unit, so that it holds for all time steps.
  const Unit unit = display.unit == "Auto" ? table.customary(*own, 1) : table.asked(own, display.unit, what);
  return {table.factor(*own, unit), table.label(unit)};
}

}  // namespace sph
