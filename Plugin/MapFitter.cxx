#include "Plugin/MapFitter.h"

#include <vtkSMPVRepresentationProxy.h>
#include <vtkSMTransferFunctionManager.h>

#include <list>
#include <utility>

#include "Plugin/Properties.h"

namespace sph {
namespace {

bool nearly(const Interval& a, const Interval& b) {
  const auto near = [&](int end) {
    return std::abs(a[end] - b[end]) <= 1e-9 * (a[end] > 0 ? a[end] : std::abs(a[1] - a[0]));
  };
  return near(0) && near(1);
}

/// Control points without their places.
std::vector<double> shapeOf(std::vector<double> points) {
  for (std::size_t index = 0; index < points.size(); index += 4) {
    points[index] = 0;
  }
  return points;
}

/// A map as a fit has left it.
struct Fit {
  vtkWeakPointer<vtkSMProxy> map, display;
  Interval range{};
  bool logarithmic = false, locked = false;
  std::vector<double> colours, opacities;

  bool hasItsOpacities(vtkSMProxy* function) const {
    const std::vector<double> points = numbersOf(function, "Points");
    const bool rescaled =
        !opacities.empty() && rangeOf(function) != Interval{opacities[0], opacities.end()[-4]};
    return rescaled ? shapeOf(points) == shapeOf(opacities) : points == opacities;
  }
};

std::list<Fit>& fits() {
  static std::list<Fit> all;
  all.remove_if([](const Fit& fit) { return !fit.map; });
  return all;
}

Fit* fitOf(vtkSMProxy* map) {
  std::list<Fit>& all = fits();
  const auto found = std::find_if(all.begin(), all.end(), [map](const Fit& fit) { return fit.map == map; });
  return found == all.end() ? nullptr : &*found;
}

/// A hidden display keeps a map that ParaView can still widen for others.
bool isHeldByAnother(const Fit& fit, vtkSMProxy* display) {
  vtkSMProxy* holder = fit.display;
  return holder && holder != display && holder->GetNumberOfConsumers() > 0 &&
         proxyOf(holder, "LookupTable") == fit.map && (isSet(holder, "Visibility") || !fit.locked);
}

Palette paletteFor(const Look& look, BlendMode mode, bool styled) {
  if (look.kind == ColourScale::Kind::Diverging) {
    return Palette::Signed;
  }
  if (!styled) {
    return Palette::Default;
  }
  if (mode == BlendMode::FreeSurface) {
    return Palette::Water;
  }
  // Its low end is black, which suits only what fades there.
  const bool fades = look.opacities.front() == 0 || look.kind == ColourScale::Kind::Logarithmic;
  return fades && mode != BlendMode::Isosurface ? Palette::Glow : Palette::Even;
}

/// Each Apply in the window widens a map to the range of the data, unless it is locked.
bool needsLock(const MapFitter::Request& request, const Look& look, const Interval& data, vtkSMProxy* map) {
  const double slack = 1e-6 * (data[1] - data[0]);
  const bool narrower =
      look.values.back() < data[1] - slack ||
      (look.kind != ColourScale::Kind::Logarithmic && look.values.front() > data[0] + slack);
  return (request.styled || addsUp(request.mode) || narrower) &&
         vtkSMPropertyHelper(map, "AutomaticRescaleRangeMode").GetAsInt() ==
             vtkSMTransferFunctionManager::GROW_ON_APPLY;
}

/// What a fit may change.
struct Freedom {
  bool range = false, colours = false, opacities = false;
};

double apply(const MapFitter::Request& request, const Freedom& freedom, const Interval& data) {
  vtkSMProxy *map = proxyOf(request.display, "LookupTable"),
             *function = proxyOf(request.display, "ScalarOpacityFunction");
  const Look look = request.look();
  if (look.values.empty()) {
    return 0;
  }
  Fit* fit = fitOf(map);
  fit = fit ? fit : &fits().emplace_back();
  fit->map = map;
  fit->display = request.display;
  const bool categorical = isSet(map, "IndexedLookup");
  if (freedom.range && !categorical) {
    applyColours(look, freedom.colours ? paletteFor(look, request.mode, request.styled) : Palette::Kept, map);
    fit->range = rangeOf(map);
    fit->logarithmic = isSet(map, "UseLogScale");
    fit->colours = freedom.colours ? shapeOf(numbersOf(map, "RGBPoints")) : fit->colours;
    if (needsLock(request, look, data, map)) {
      lock(map);
    }
    fit->locked = isLocked(map);
  }
  if (!freedom.opacities) {
    moveOnto(fit->range, fit->logarithmic, function);
    return 0;
  }
  if (freedom.range || categorical) {
    applyOpacities(look, function);
  } else {
    exchangeOpacities(look, function);
  }
  fit->opacities = numbersOf(function, "Points");
  return look.unitDistance;
}

}  // namespace

MapFitter::Situation MapFitter::situationOf(const Request& request, vtkSMProxy* map) {
  return {map,
          isSet(map, "VectorMode") ? vtkSMPropertyHelper(map, "VectorComponent").GetAsInt() : -1,
          isSet(map, "IndexedLookup"),
          request.mode,
          isSet(request.display, "SPHNormalize"),
          dataRangeFor(map, request.display->GetArrayInformationForColorArray()),
          request.time};
}

/// The map of a deleted data set may lie wholly beside the next one's values.
void MapFitter::rescueStaleMap(const Request& request, const Situation& now) {
  const Interval range = rangeOf(now.map);
  const bool beside = range[0] > now.dataRange[1] || range[1] < now.dataRange[0];
  const Fit* fit = fitOf(now.map);
  if (std::exchange(pickedRange_, std::nullopt) == range && beside && !addsUp(request.mode) &&
      (!isLocked(now.map) || (fit && fit->locked)) && !isShownByAnother(now.map, request.display)) {
    request.display->RescaleTransferFunctionToDataRange(false, true);
  }
}

double MapFitter::fit(const Request& request) {
  vtkSMPVRepresentationProxy* display = request.display;
  vtkSMProxy *map = proxyOf(display, "LookupTable"), *function = proxyOf(display, "ScalarOpacityFunction");
  const Overruled overruled = std::exchange(overruled_, Overruled::None);
  if (!map || !function || !display->GetUsingScalarColoring()) {
    last_ = {};
    return 0;
  }
  const Situation now = situationOf(request, map), before = std::exchange(last_, now);
  rescueStaleMap(request, now);
  const Fit* fit = fitOf(map);
  const bool due = std::exchange(due_, false), plainOpacity = isUntouchedOpacity(function, map);
  if (overruled == Overruled::Any || (overruled == Overruled::Fitted && fit) ||
      (plainOpacity && isUntouchedColourMap(map, display->GetArrayInformationForColorArray()))) {
    return apply(request, {true, true, true}, now.dataRange);
  }
  const bool ownOpacities = fit && fit->hasItsOpacities(function);
  const bool newMode = now.mode != before.mode || now.categorical != before.categorical;
  if (now.categorical) {
    // A ramp would hide the categories with low numbers.
    return plainOpacity || (ownOpacities && newMode) ? apply(request, {false, false, true}, now.dataRange)
                                                     : 0;
  }
  if (!fit || isHeldByAnother(*fit, display)) {
    return 0;
  }

  // ParaView itself spreads a map over the data when it is given to a display, and no column has that range.
  const bool newlyGiven =
      now.map != before.map || now.component != before.component || fit->display != display;
  const Interval range = rangeOf(map), &data = now.dataRange;
  const Interval widened{std::min(fit->range[0], data[0]), std::max(fit->range[1], data[1])};
  const bool reset = !nearly(range, fit->range) && (nearly(range, data) || nearly(range, widened)) &&
                     (newlyGiven || request.mode == BlendMode::ColumnIntegral);
  // Colours stay through time, so that the frames of a film agree.
  const bool newData = fit->locked && data != before.dataRange && now.time == before.time;
  if (!(due || newMode || newlyGiven || reset || newData ||
        (request.styled && now.normalised != before.normalised))) {
    return 0;
  }
  const bool ownRange = (reset || nearly(range, fit->range)) &&
                        fit->logarithmic == isSet(map, "UseLogScale") && (fit->locked || !isLocked(map));
  if (ownRange && (ownOpacities || request.styled)) {
    return apply(request, {true, shapeOf(numbersOf(map, "RGBPoints")) == fit->colours, ownOpacities}, data);
  }
  // Opacities that suit a volume would leave a projection all but invisible.
  return ownOpacities && newMode ? apply(request, {false, false, true}, data) : 0;
}

void MapFitter::disown(vtkSMProxy* map) {
  if (Fit* fit = fitOf(map)) {
    fit->range = {};
  }
}

void MapFitter::leave(vtkSMPVRepresentationProxy* display) {
  const Situation before = std::exchange(last_, {});
  const Fit* fit = fitOf(before.map);
  if (fit && before.mode == BlendMode::ColumnIntegral && proxyOf(display, "LookupTable") == before.map &&
      nearly(rangeOf(before.map), fit->range) && !isShownByAnother(before.map, display) &&
      display->GetArrayInformationForColorArray()) {
    display->RescaleTransferFunctionToDataRange(false, true);
  }
}

}  // namespace sph
