#include "Plugin/ColourMaps.h"

#include <vtkPVArrayInformation.h>
#include <vtkSMCoreUtilities.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSMTrace.h>
#include <vtkSMTransferFunctionManager.h>
#include <vtkSMTransferFunctionProxy.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

namespace sph {
namespace {

using Interval = std::array<double, 2>;

bool isSet(vtkSMProxy* proxy, const char* property) {
  return vtkSMPropertyHelper(proxy, property).GetAsInt() != 0;
}

/// Whether the control points, four numbers each, are the default ones moved from [0, 1] onto `range`.
bool hasDefaultPoints(vtkSMProxy* proxy, const char* property, const Interval& range) {
  vtkSMProxy* prototype =
      proxy->GetSessionProxyManager()->GetPrototypeProxy(proxy->GetXMLGroup(), proxy->GetXMLName());
  const std::vector<double> defaults = vtkSMPropertyHelper(prototype, property).GetDoubleArray();
  std::vector<double> points = vtkSMPropertyHelper(proxy, property).GetDoubleArray();
  for (std::size_t index = 0; index < points.size(); index += 4) {
    points[index] = (points[index] - range[0]) / (range[1] - range[0]);
  }
  return !isSet(proxy, "UseLogScale") &&
         std::equal(points.begin(), points.end(), defaults.begin(), defaults.end(),
                    [](double a, double b) { return std::abs(a - b) < 1e-6; });
}

Interval rangeOf(vtkSMProxy* map) {
  Interval range{0, 1};
  vtkSMTransferFunctionProxy::GetRange(map, range.data());
  return range;
}

}  // namespace

bool isUntouchedColourMap(vtkSMProxy* map, vtkPVArrayInformation* array) {
  if (!map || !array || isSet(map, "IndexedLookup") ||
      vtkSMPropertyHelper(map, "AutomaticRescaleRangeMode").GetAsInt() ==
          vtkSMTransferFunctionManager::NEVER) {
    return false;
  }
  Interval range{0, 1};
  const int component =
      isSet(map, "VectorMode") ? vtkSMPropertyHelper(map, "VectorComponent").GetAsInt() : -1;
  if (isSet(map, "ScalarRangeInitialized") && component < array->GetNumberOfComponents()) {
    array->GetComponentFiniteRange(component, range.data());
    vtkSMCoreUtilities::AdjustRange(range.data());
  }
  return hasDefaultPoints(map, "RGBPoints", range);
}

bool isUntouchedOpacity(vtkSMProxy* function, vtkSMProxy* map) {
  return function && (map || !isSet(function, "ScalarRangeInitialized")) &&
         hasDefaultPoints(function, "Points", map ? rangeOf(map) : Interval{0, 1});
}

void applyLook(const std::vector<double>& look, vtkSMProxy* function, vtkSMProxy* map) {
  if (look.empty()) {
    return;
  }
  const int logarithmic = look[0] != 0;
  std::vector<double> points;
  for (std::size_t index = 1; index + 1 < look.size(); index += 2) {
    points.insert(points.end(), {look[index], look[index + 1], 0.5, 0});
  }
  // A Python trace has fewer renders than its session, and would miss what is fitted before each.
  SM_SCOPED_TRACE(PropertiesModified).arg("proxy", function);
  vtkSMPropertyHelper(function, "Points").Set(points.data(), points.size());
  vtkSMPropertyHelper(function, "UseLogScale").Set(logarithmic);
  vtkSMPropertyHelper(function, "ScalarRangeInitialized").Set(1);
  function->UpdateVTKObjects();
  if (map) {
    SM_SCOPED_TRACE(PropertiesModified).arg("proxy", map);
    vtkSMTransferFunctionProxy::RescaleTransferFunction(map, look[1], look[look.size() - 2]);
    if (logarithmic) {
      vtkSMTransferFunctionProxy::MapControlPointsToLogSpace(map);
      vtkSMPropertyHelper(map, "UseLogScale").Set(1);
      map->UpdateVTKObjects();
    }
  }
}

double middleValue(const std::vector<double>& look) {
  const std::size_t middle = look.size() / 2;
  return look[middle] != 0 ? look[middle] : look[middle + 2];
}

bool exchangeOpacities(const std::vector<double>& oldLook, const std::vector<double>& newLook,
                       vtkSMProxy* function) {
  std::vector<double> points = vtkSMPropertyHelper(function, "Points").GetDoubleArray();
  if (newLook.size() != oldLook.size() || points.size() / 2 + 1 != oldLook.size()) {
    return false;
  }
  for (std::size_t node = 0; node < points.size() / 4; ++node) {
    if (std::exchange(points[4 * node + 1], newLook[2 * node + 2]) != oldLook[2 * node + 2]) {
      return false;
    }
  }
  SM_SCOPED_TRACE(PropertiesModified).arg("proxy", function);
  vtkSMPropertyHelper(function, "Points").Set(points.data(), points.size());
  function->UpdateVTKObjects();
  return true;
}

void rescaleToProjection(const std::vector<double>& range, vtkSMProxy* map, vtkSMProxy* function) {
  const bool logarithmic = isSet(map, "UseLogScale") || (function && isSet(function, "UseLogScale"));
  const double low = logarithmic ? range[2] : range[0];
  vtkSMTransferFunctionProxy::RescaleTransferFunction(map, low, range[1]);
  vtkSMTransferFunctionProxy::RescaleTransferFunction(function, low, range[1]);
  vtkSMPropertyHelper(map, "AutomaticRescaleRangeMode").Set(vtkSMTransferFunctionManager::NEVER);
  map->UpdateVTKObjects();
}

}  // namespace sph
