#include "Plugin/ColourMaps.h"

#include <vtkPVArrayInformation.h>
#include <vtkSMCoreUtilities.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSMTrace.h>
#include <vtkSMTransferFunctionManager.h>
#include <vtkSMTransferFunctionProxy.h>
#include <vtkScalarsToColors.h>

#include "Core/Error.h"
#include "Plugin/Properties.h"
#include "Plugin/Versions.h"

namespace sph {
namespace {

vtkSMProxy* prototypeOf(vtkSMProxy* proxy) {
  return proxy->GetSessionProxyManager()->GetPrototypeProxy(proxy->GetXMLGroup(), proxy->GetXMLName());
}

/// Whether the control points, four numbers each, are the default ones moved from [0, 1] onto `range`.
bool hasDefaultPoints(vtkSMProxy* proxy, const char* property, const Interval& range) {
  const std::vector<double> defaults = numbersOf(prototypeOf(proxy), property);
  std::vector<double> points = numbersOf(proxy, property);
  for (std::size_t index = 0; index < points.size(); index += 4) {
    points[index] = (points[index] - range[0]) / (range[1] - range[0]);
  }
  return !isSet(proxy, "UseLogScale") &&
         std::equal(points.begin(), points.end(), defaults.begin(), defaults.end(),
                    [](double a, double b) { return std::abs(a - b) < 1e-6; });
}

/// Over any range, and on a linear scale.
void setPalette(Palette palette, vtkSMProxy* map) {
  set(map, "UseLogScale", 0);
  if (palette == Palette::Default) {
    for (const char* property : {"RGBPoints", "ColorSpace"}) {
      map->GetProperty(property)->Copy(prototypeOf(map)->GetProperty(property));
    }
  } else if (palette == Palette::Water) {
    set(map, "ColorSpace", "Lab");
    set(map, "RGBPoints",
        std::vector{0.0, 0.04, 0.24, 0.72, 0.35, 0.05, 0.58, 0.92,  // deep blue, azure,
                    0.7, 0.5, 0.9, 0.95, 1.0, 1.0, 1.0, 1.0});      // cyan and foam
  } else {
    const std::string preset = palette == Palette::Signed
                                   ? "Cool to Warm"
                                   : matplotlibPreset(palette == Palette::Glow ? "Inferno" : "Viridis");
    vtkSMTransferFunctionProxy::ApplyPreset(map, preset.c_str(), true);
  }
}

/// Moves the colours at even steps along a linear map to `values`.
void bendOnto(const std::vector<double>& values, vtkSMProxy* map) {
  auto* colours = vtkScalarsToColors::SafeDownCast(map->GetClientSideObject());
  const auto [low, high] = rangeOf(map);
  std::vector<double> points;
  for (std::size_t node = 0; node < values.size(); ++node) {
    const double share = static_cast<double>(node) / static_cast<double>(values.size() - 1);
    const double* colour = colours->GetColor(std::clamp(low + share * (high - low), low, high));
    points.insert(points.end(), {values[node], colour[0], colour[1], colour[2]});
  }
  set(map, "RGBPoints", points);
  set(map, "ColorSpace", "RGB");
  map->UpdateVTKObjects();
}

}  // namespace

Interval rangeOf(vtkSMProxy* map) {
  Interval range{0, 1};
  vtkSMTransferFunctionProxy::GetRange(map, range.data());
  return range;
}

int componentOf(vtkSMProxy* map) {
  return isSet(map, "VectorMode") ? vtkSMPropertyHelper(map, "VectorComponent").GetAsInt() : -1;
}

Interval dataRangeFor(vtkSMProxy* map, vtkPVArrayInformation* array) {
  Interval range{0, 1};
  const int component = componentOf(map);
  if (array && component < array->GetNumberOfComponents()) {
    array->GetComponentFiniteRange(component, range.data());
    vtkSMCoreUtilities::AdjustRange(range.data());
  }
  return range;
}

bool isLocked(vtkSMProxy* map) {
  return vtkSMPropertyHelper(map, "AutomaticRescaleRangeMode").GetAsInt() ==
         vtkSMTransferFunctionManager::NEVER;
}

void lock(vtkSMProxy* map) {
  SM_SCOPED_TRACE(PropertiesModified).arg("proxy", map);
  set(map, "AutomaticRescaleRangeMode", static_cast<int>(vtkSMTransferFunctionManager::NEVER));
  map->UpdateVTKObjects();
}

std::vector<vtkSMProxy*> otherDisplaysWith(vtkSMProxy* map, vtkSMProxy* display) {
  std::vector<vtkSMProxy*> others;
  for (unsigned int index = 0; index < map->GetNumberOfConsumers(); ++index) {
    vtkSMProxy* consumer = map->GetConsumerProxy(index);
    consumer = consumer ? consumer->GetTrueParentProxy() : nullptr;
    if (consumer && consumer != display && consumer->IsA("vtkSMPVRepresentationProxy") &&
        consumer->GetNumberOfConsumers() > 0 && proxyOf(consumer, "LookupTable") == map) {
      others.push_back(consumer);
    }
  }
  return others;
}

bool isShownByAnother(vtkSMProxy* map, vtkSMProxy* display) {
  const std::vector<vtkSMProxy*> others = otherDisplaysWith(map, display);
  return std::any_of(others.begin(), others.end(), [](vtkSMProxy* other) {
    return isSet(other, "Visibility") && !colourArrayOf(other).empty();
  });
}

bool isUntouchedColourMap(vtkSMProxy* map, vtkPVArrayInformation* array) {
  return map && array && !isSet(map, "IndexedLookup") && !isLocked(map) &&
         hasDefaultPoints(map, "RGBPoints",
                          dataRangeFor(map, isSet(map, "ScalarRangeInitialized") ? array : nullptr));
}

bool isUntouchedOpacity(vtkSMProxy* function, vtkSMProxy* map) {
  return function && (map || !isSet(function, "ScalarRangeInitialized")) &&
         hasDefaultPoints(function, "Points", map ? rangeOf(map) : Interval{0, 1});
}

void moveOnto(const Interval& range, bool logarithmic, vtkSMProxy* function) {
  // A Python trace has fewer renders than its session, and would miss what is fitted before each.
  SM_SCOPED_TRACE(PropertiesModified).arg("proxy", function);
  if (isSet(function, "UseLogScale")) {
    vtkSMTransferFunctionProxy::MapControlPointsToLinearSpace(function);
    set(function, "UseLogScale", 0);
  }
  vtkSMTransferFunctionProxy::RescaleTransferFunction(function, range.data());
  if (logarithmic) {
    vtkSMTransferFunctionProxy::MapControlPointsToLogSpace(function);
    set(function, "UseLogScale", 1);
  }
  function->UpdateVTKObjects();
}

void applyColours(const Look& look, Palette palette, vtkSMProxy* map) {
  SM_SCOPED_TRACE(PropertiesModified).arg("proxy", map);
  if (palette != Palette::Kept) {
    setPalette(palette, map);
  }
  const std::vector<double>& values = look.values;
  moveOnto({values.front(), values.back()}, look.kind == ColourScale::Kind::Logarithmic, map);
  const bool uneven = values[1] - values[0] > 1.01 * (values[2] - values[1]);
  if (palette != Palette::Kept && look.kind == ColourScale::Kind::Diverging && uneven) {
    bendOnto(values, map);
  }
}

void applyOpacities(const Look& look, vtkSMProxy* function) {
  if (look.values.empty()) {
    return;
  }
  std::vector<double> points;
  for (std::size_t node = 0; node < look.values.size(); ++node) {
    points.insert(points.end(), {look.values[node], look.opacities[node], 0.5, 0});
  }
  SM_SCOPED_TRACE(PropertiesModified).arg("proxy", function);
  set(function, "Points", points);
  set(function, "UseLogScale", look.kind == ColourScale::Kind::Logarithmic ? 1 : 0);
  set(function, "ScalarRangeInitialized", 1);
  function->UpdateVTKObjects();
}

void exchangeOpacities(const Look& look, vtkSMProxy* function) {
  std::vector<double> points = numbersOf(function, "Points");
  if (points.size() != 4 * look.opacities.size()) {
    return;
  }
  for (std::size_t node = 0; node < look.opacities.size(); ++node) {
    points[4 * node + 1] = look.opacities[node];
  }
  SM_SCOPED_TRACE(PropertiesModified).arg("proxy", function);
  set(function, "Points", points);
  function->UpdateVTKObjects();
}

void rescaleToProjection(const std::vector<double>& range, vtkSMProxy* map, vtkSMProxy* function) {
  const bool logarithmic = isSet(map, "UseLogScale") || (function && isSet(function, "UseLogScale"));
  if (logarithmic && range[1] <= 0) {
    throw Error(
        "no projected value is above 0, so a logarithmic scale cannot span them. Turn off Use Log Scale.");
  }
  Interval wanted{logarithmic ? range[2] : range[0], range[1]};
  if (const auto [low, high] = rangeOf(map);
      std::abs(low + high) < 1e-9 * high && range[0] < 0 && range[1] > 0) {
    wanted[1] = std::max(-range[0], range[1]);
    wanted[0] = -wanted[1];
  }
  vtkSMTransferFunctionProxy::RescaleTransferFunction(map, wanted.data());
  vtkSMTransferFunctionProxy::RescaleTransferFunction(function, wanted.data());
  lock(map);
}

}  // namespace sph
