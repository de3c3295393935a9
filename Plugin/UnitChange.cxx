#include "Plugin/UnitChange.h"

#include <vtkSMPVRepresentationProxy.h>
#include <vtkSMTrace.h>

#include "Plugin/FitNote.h"
#include "Plugin/Properties.h"

namespace sph {
namespace {

/// One map cannot serve numbers in two units.
void leaveSharedMap(vtkSMPVRepresentationProxy* display, vtkSMProxy* map) {
  const std::vector<vtkSMProxy*> others = otherDisplaysWith(map, display);
  if (std::none_of(others.begin(), others.end(), [&](vtkSMProxy* other) {
        return isSet(other, "Visibility") && !colourArrayOf(other).empty() &&
               (textOf(other, "Representation") != "SPH Volume" ||
                textOf(other, "SPHUnit") != textOf(display, "SPHUnit"));
      })) {
    return;
  }
  if (const auto note = FitNote::of(map); note && note->purpose.display == display->GetGlobalID()) {
    display->RescaleTransferFunctionToDataRange(false, true);
    FitNote::removeFrom(map);
  }
  set(display, "UseSeparateColorMap", 1);
  const int association = vtkSMPropertyHelper(display, "ColorArrayName").GetInputArrayAssociation();
  display->SetScalarColoring(colourArrayOf(display).c_str(), association, componentOf(map));
}

void convert(vtkSMProxy* map, vtkSMProxy* function, double ratio) {
  std::optional<FitNote> note = FitNote::of(map);
  const bool fittedRange = note && note->hasRangeOf(map);
  const bool fittedOpacities = note && note->hasOpacitiesOf(function);
  for (vtkSMProxy* proxy : {map, function}) {
    const auto [low, high] = rangeOf(proxy);
    moveOnto({ratio * low, ratio * high}, isSet(proxy, "UseLogScale"), proxy);
  }
  lock(map);
  if (fittedRange) {
    note->takeRange(map);
  }
  if (fittedOpacities) {
    note->takeOpacities(function);
  }
  if (note) {
    note->attachTo(map);
  }
}

vtkSMProxy* mapOf(vtkSMProxy* display) {
  const bool coloured = !colourArrayOf(display).empty() && proxyOf(display, "ScalarOpacityFunction");
  return coloured ? proxyOf(display, "LookupTable") : nullptr;
}

}  // namespace

void UnitChange::follow(vtkSMPVRepresentationProxy* display, BlendMode mode, double factor) const {
  vtkSMProxy* map = mapOf(display);
  if (map && factor != 1) {
    leaveSharedMap(display, map);
    map = mapOf(display);
  }
  if (!map || !last_ || last_->unit == textOf(display, "SPHUnit") || last_->factor == factor ||
      last_->mode != mode || last_->map != map->GetGlobalID()) {
    return;
  }
  const double ratio = factor / last_->factor;
  if (rangeOf(map) == last_->range) {
    convert(map, proxyOf(display, "ScalarOpacityFunction"), ratio);
  }
  if (std::vector<double> values = numbersOf(display, "SPHIsoValues");
      !values.empty() && values == last_->isoValues) {
    SM_SCOPED_TRACE(PropertiesModified).arg("proxy", display);
    std::transform(values.begin(), values.end(), values.begin(), [ratio](double x) { return ratio * x; });
    set(display, "SPHIsoValues", values);
    display->UpdateVTKObjects();
  }
}

void UnitChange::note(vtkSMProxy* display, BlendMode mode, double factor) {
  last_.reset();
  if (vtkSMProxy* map = mapOf(display)) {
    last_ = {textOf(display, "SPHUnit"), factor,       mode,
             map->GetGlobalID(),         rangeOf(map), numbersOf(display, "SPHIsoValues")};
  }
}

}  // namespace sph
