#include "Plugin/MapFitter.h"

#include <vtkSMPVRepresentationProxy.h>
#include <vtkSMTransferFunctionManager.h>

#include <utility>

#include "Plugin/FitNote.h"
#include "Plugin/Properties.h"

namespace sph {
namespace {

using Occasion = MapFitter::Occasion;

/// A display's transfer functions, and what is known of them.
struct Maps {
  explicit Maps(vtkSMPVRepresentationProxy* display)
      : map(proxyOf(display, "LookupTable")),
        function(proxyOf(display, "ScalarOpacityFunction")),
        data(dataRangeFor(map, display->GetArrayInformationForColorArray())),
        note(FitNote::of(map)) {}

  vtkSMProxy *map, *function;
  Interval data;
  std::optional<FitNote> note;
};

/// What a fit is to change.
enum class Scope { Nothing, Opacities, Range, RangeAndOpacities };

FitNote::Purpose purposeOf(const MapFitter::Request& request, vtkSMProxy* map) {
  return {request.display->GetGlobalID(), componentOf(map), static_cast<int>(request.mode),
          isSet(map, "IndexedLookup"), request.styled && isSet(request.display, "SPHNormalize")};
}

/// A hidden display keeps a map that ParaView can still widen for others.
bool isHeldByAnother(const Maps& maps, vtkSMProxy* display) {
  const std::vector<vtkSMProxy*> others = otherDisplaysWith(maps.map, display);
  return std::any_of(others.begin(), others.end(), [&](vtkSMProxy* other) {
    return other->GetGlobalID() == maps.note->purpose.display &&
           (isSet(other, "Visibility") || !maps.note->locked);
  });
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
  return (request.styled || request.converted || addsUp(request.mode) || narrower) &&
         vtkSMPropertyHelper(map, "AutomaticRescaleRangeMode").GetAsInt() ==
             vtkSMTransferFunctionManager::GROW_ON_APPLY;
}

/// Nothing of the maps is the user's, or a look overrules the user.
bool isFree(const MapFitter::Request& request, const Maps& maps) {
  return request.occasion == Occasion::LookWithArray || (request.occasion == Occasion::Look && maps.note) ||
         (isUntouchedOpacity(maps.function, maps.map) &&
          isUntouchedColourMap(maps.map, request.display->GetArrayInformationForColorArray()));
}

/// For maps that are not free.
Scope scopeFor(const MapFitter::Request& request, const Maps& maps, bool newMap) {
  const auto& [map, function, data, note] = maps;
  const FitNote::Purpose now = purposeOf(request, map), before = note ? note->purpose : now;
  const bool ownOpacities = note && note->hasOpacitiesOf(function);
  const bool newMode = now.mode != before.mode || now.categorical != before.categorical;
  // Opacities that suit a volume would leave a projection all but invisible.
  const Scope least = ownOpacities && newMode ? Scope::Opacities : Scope::Nothing;
  if (now.categorical) {
    // A ramp would hide the categories with low numbers.
    return isUntouchedOpacity(function, map) ? Scope::Opacities : least;
  }
  if (!note || isHeldByAnother(maps, request.display)) {
    return Scope::Nothing;
  }
  // ParaView itself spreads a map over the data when it is given to a display, and no column has that range.
  const bool newlyGiven = newMap || now.component != before.component || now.display != before.display;
  const bool spread = (newlyGiven || request.mode == BlendMode::ColumnIntegral) && note->wasSpread(map, data);
  const bool due = request.occasion != Occasion::Update || newMode || newlyGiven || spread ||
                   now.normalised != before.normalised;
  if (!due || !(spread || note->hasRangeOf(map)) || !note->hasScaleOf(map)) {
    return least;
  }
  return ownOpacities ? Scope::RangeAndOpacities : request.styled ? Scope::Range : Scope::Nothing;
}

double apply(const MapFitter::Request& request, const Maps& maps, Scope scope, bool withColours) {
  const Look look = scope == Scope::Nothing ? Look{} : request.look();
  if (look.values.empty()) {
    return 0;
  }
  FitNote note = maps.note.value_or(FitNote{});
  note.purpose = purposeOf(request, maps.map);
  if (scope != Scope::Opacities && !note.purpose.categorical) {
    applyColours(look, withColours ? paletteFor(look, request.mode, request.styled) : Palette::Kept,
                 maps.map);
    if (needsLock(request, look, maps.data, maps.map)) {
      lock(maps.map);
    }
    note.takeRange(maps.map);
    if (withColours) {
      note.takeColours(maps.map);
    }
  }
  if (scope == Scope::Range) {
    moveOnto(note.range, note.logarithmic, maps.function);
  } else {
    const bool keepsPlaces = scope == Scope::Opacities && !note.purpose.categorical;
    keepsPlaces ? exchangeOpacities(look, maps.function) : applyOpacities(look, maps.function);
    note.takeOpacities(maps.function);
  }
  note.attachTo(maps.map);
  return scope == Scope::Range ? 0 : look.unitDistance;
}

/// The map of a deleted data set may lie wholly beside the next one's values.
void rescueStaleMap(const MapFitter::Request& request, const Maps& maps) {
  const Interval range = rangeOf(maps.map);
  if ((range[0] > maps.data[1] || range[1] < maps.data[0]) && !addsUp(request.mode) && !request.converted &&
      (!isLocked(maps.map) || (maps.note && maps.note->locked)) &&
      !isShownByAnother(maps.map, request.display)) {
    request.display->RescaleTransferFunctionToDataRange(false, true);
  }
}

}  // namespace

double MapFitter::fit(const Request& request) {
  vtkSMPVRepresentationProxy* display = request.display;
  vtkSMProxy* map = display->GetUsingScalarColoring() ? proxyOf(display, "LookupTable") : nullptr;
  const unsigned identifier = map ? map->GetGlobalID() : 0;
  const bool newMap = std::exchange(lastMap_, identifier).value_or(identifier) != identifier;
  if (!map || !proxyOf(display, "ScalarOpacityFunction")) {
    return 0;
  }
  const Maps maps(display);
  if (std::exchange(pickedRange_, std::nullopt) == rangeOf(map)) {
    rescueStaleMap(request, maps);
  }
  return isFree(request, maps) ? apply(request, maps, Scope::RangeAndOpacities, true)
                               : apply(request, maps, scopeFor(request, maps, newMap),
                                       maps.note && maps.note->hasColoursOf(map));
}

void MapFitter::disownRange(vtkSMProxy* map) {
  if (std::optional<FitNote> note = FitNote::of(map)) {
    note->range = {};
    note->attachTo(map);
  }
}

void MapFitter::leave(vtkSMPVRepresentationProxy* display, bool converted) {
  lastMap_ = 0;
  vtkSMProxy* map = proxyOf(display, "LookupTable");
  const std::optional<FitNote> note = FitNote::of(map);
  if (note && (converted || note->purpose.mode == static_cast<int>(BlendMode::ColumnIntegral)) &&
      note->hasRangeOf(map) && !isShownByAnother(map, display) &&
      display->GetArrayInformationForColorArray()) {
    display->RescaleTransferFunctionToDataRange(false, true);
  }
}

}  // namespace sph
