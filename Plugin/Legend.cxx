#include "Plugin/Legend.h"

#include <vtkPVArrayInformation.h>
#include <vtkSMPVRepresentationProxy.h>
#include <vtkSMScalarBarWidgetRepresentationProxy.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSMTrace.h>
#include <vtkSMTransferFunctionManager.h>
#include <vtkSMTransferFunctionProxy.h>

#include <sstream>
#include <utility>

#include "Core/Looks/Titles.h"
#include "Plugin/ColourMaps.h"
#include "Plugin/Properties.h"
#include "Plugin/Versions.h"

namespace sph {
namespace {

/// VTK would take dollar signs for a formula, and a bar for the border of two columns.
std::string withoutMarkup(const std::string& text) {
  std::string plain;
  for (const char letter : text) {
    plain += letter == '$' ? "\\$" : letter == '|' ? "\u00A6" : std::string(1, letter);
  }
  return plain;
}

/// Makes it slim and its numbers short, unless the user has sized it.
void style(vtkSMProxy* bar) {
  if (bar->GetProperty("ScalarBarLength")->IsValueDefault() && !isSet(bar, "LockPosition")) {
    set(bar, "ScalarBarThickness", 12);
    set(bar, "LabelFontSize", 14);
    set(bar, "BackgroundPadding", 16.0);
    set(bar, "AutomaticLabelFormat", 0);
    set(bar, "LabelFormat", labelFormat(".5g").c_str());
    set(bar, "RangeLabelFormat", labelFormat(".4g").c_str());
  }
}

std::vector<double> backgroundOf(vtkSMProxy* view) {
  vtkSMProxy* palette = view->GetSessionProxyManager()->GetProxy("settings", "ColorPalette");
  return palette && isSet(view, "UseColorPaletteForBackground") ? numbersOf(palette, "BackgroundColor")
                                                                : numbersOf(view, "Background");
}

/// `colour` if it stands out from `other`, and else black or white.
std::vector<double> standingOut(const std::vector<double>& colour, const std::vector<double>& other) {
  constexpr double leastContrast = 0.4;
  const auto greyOf = [](const std::vector<double>& rgb) { return (rgb[0] + rgb[1] + rgb[2]) / 3; };
  return std::abs(greyOf(colour) - greyOf(other)) > leastContrast
             ? colour
             : std::vector(3, greyOf(other) > 0.5 ? 0.0 : 1.0);
}

/// At most about seven round numbers, where ParaView's own for a logarithmic scale would run into each other.
std::vector<double> labelsFor(vtkSMProxy* map) {
  constexpr double mostLabels = 7, fewestDecades = 1.5, clearOfEnds = 0.07;
  const auto [low, high] = rangeOf(map);
  const double decades = std::log10(high / low);
  std::vector<double> labels;
  if (isSet(map, "UseLogScale") && !isSet(map, "IndexedLookup") && decades > fewestDecades &&
      decades < infinity) {
    const auto stride = static_cast<int>(std::ceil(decades / mostLabels));
    const double first = std::log10(low) + clearOfEnds * decades,
                 last = std::log10(high) - clearOfEnds * decades;
    for (int power = stride * static_cast<int>(std::ceil(first / stride)); power <= last; power += stride) {
      labels.push_back(std::pow(10.0, power));
    }
  }
  return labels;
}

/// Sets a property of numbers, unless the user has. An annotation of the bar tells what was last set here. A
/// `toggle`, which may be null, is on while there are numbers.
void offer(vtkSMProxy* bar, const char* property, const char* toggle, const std::vector<double>& wanted) {
  const auto stateOf = [](bool on, const std::vector<double>& numbers) {
    std::ostringstream text;
    text << on;
    for (const double number : numbers) {
      text << ' ' << number;
    }
    return text.str();
  };
  const std::string note = std::string("SPH") + property, next = stateOf(!wanted.empty(), wanted);
  const std::string present = stateOf(!toggle || isSet(bar, toggle), numbersOf(bar, property));
  const bool untouched = bar->HasAnnotation(note.c_str()) ? present == bar->GetAnnotation(note.c_str())
                         : toggle                         ? !isSet(bar, toggle)
                                                          : bar->GetProperty(property)->IsValueDefault();
  if (untouched && present != next) {
    SM_SCOPED_TRACE(PropertiesModified).arg("proxy", bar);
    set(bar, property, wanted);
    if (toggle) {
      set(bar, toggle, wanted.empty() ? 0 : 1);
    }
    bar->SetAnnotation(note.c_str(), next.c_str());
  }
}

/// A lone bar runs up the whole side of the view, so that the picture ends beside it. Two share that side.
double lengthIn(vtkSMProxy* view, vtkSMProxy* bar) {
  const std::vector<vtkSMProxy*> shown = representationsOf(view);
  return std::any_of(shown.begin(), shown.end(),
                     [bar](vtkSMProxy* other) {
                       return other != bar && other->IsA("vtkSMScalarBarWidgetRepresentationProxy") &&
                              isSet(other, "Visibility");
                     })
             ? 0.42
             : 0.92;
}

void keepLegible(vtkSMProxy* bar, vtkSMProxy* map, vtkSMProxy* view) {
  for (const char* ink : {"TitleColor", "LabelColor"}) {
    offer(bar, ink, nullptr, standingOut(numbersOf(bar, ink), backgroundOf(view)));
  }
  std::vector<double> ground = standingOut(backgroundOf(view), numbersOf(bar, "LabelColor"));
  ground.push_back(1);
  offer(bar, "BackgroundColor", "DrawBackground", ground);
  offer(bar, "CustomLabels", "UseCustomLabels", labelsFor(map));
  if (!isSet(bar, "LockPosition")) {
    offer(bar, "ScalarBarLength", nullptr, {lengthIn(view, bar)});
  }
}

/// Hides the bars that were given a title here, and whose data have been deleted.
void hideOrphans(vtkSMProxy* view) {
  for (vtkSMProxy* bar : representationsOf(view)) {
    if (bar->HasAnnotation("SPHTitle")) {
      vtkNew<vtkSMTransferFunctionManager>()->HideScalarBarIfNotNeeded(proxyOf(bar, "LookupTable"), view);
    }
  }
}

}  // namespace

void Legend::update(vtkSMPVRepresentationProxy* display, vtkSMProxy* view, std::optional<BlendMode> mode,
                    bool styled, const std::string& unit) {
  const std::string array = colourArrayOf(display);
  vtkSMProxy* map = array.empty() ? nullptr : proxyOf(display, "LookupTable");
  vtkSMProxy* earlier = std::exchange(map_, map);
  if (earlier && earlier != map && vtkSMTransferFunctionProxy::IsScalarBarVisible(earlier, view)) {
    vtkNew<vtkSMTransferFunctionManager>()->HideScalarBarIfNotNeeded(earlier, view);
    if (map && styled) {
      display->SetScalarBarVisibility(view, true);
    }
  }
  const bool saved = std::exchange(saved_, false);
  if (map && map != earlier && !saved) {
    hideOrphans(view);
  }
  vtkSMProxy* bar = map ? vtkSMTransferFunctionProxy::FindScalarBarRepresentation(map, view) : nullptr;
  const bool named = mode && (styled || addsUp(*mode) || !textOf(display, "SPHUnit").empty());
  vtkPVArrayInformation* values = map ? display->GetArrayInformationForColorArray() : nullptr;
  const bool ofMagnitude = values && values->GetNumberOfComponents() > 1 && componentOf(map) < 0;
  const std::string quantity = styled ? quantityNamed(array, ofMagnitude) : array;
  const std::string title = !mode ? array : withoutMarkup(named ? legendTitle(quantity, *mode, unit) : array);
  const bool newBar = std::exchange(bar_, bar) != bar, newTitle = std::exchange(title_, title) != title;
  if (!bar || saved) {
    return;
  }
  const std::string present = textOf(bar, "Title");
  const bool titled = bar->HasAnnotation("SPHTitle") && present == bar->GetAnnotation("SPHTitle");
  if (newBar || newTitle) {
    SM_SCOPED_TRACE(PropertiesModified).arg("proxy", bar);
    if (present == array || titled) {
      set(bar, "Title", title.c_str());
      bar->SetAnnotation("SPHTitle", title.c_str());
      if (values && values->GetNumberOfComponents() > 1 && textOf(bar, "ComponentTitle").empty()) {
        vtkSMScalarBarWidgetRepresentationProxy::UpdateComponentTitle(bar, values);
      }
    }
    if (styled && newBar) {
      style(bar);
    }
  }
  // ParaView writes this anew on many occasions.
  if (quantity == "Speed" && textOf(bar, "Title") == title && textOf(bar, "ComponentTitle") == "Magnitude") {
    SM_SCOPED_TRACE(PropertiesModified).arg("proxy", bar);
    set(bar, "ComponentTitle", "");
  }
  // A bar from an older state file has no such note, and stays as it was saved.
  if (styled && (newBar || bar->HasAnnotation("SPHBackgroundColor"))) {
    keepLegible(bar, map, view);
  }
  bar->UpdateVTKObjects();
}

}  // namespace sph
