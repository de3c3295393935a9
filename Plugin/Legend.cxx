#include "Plugin/Legend.h"

#include <vtkPVArrayInformation.h>
#include <vtkSMPVRepresentationProxy.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSMTrace.h>
#include <vtkSMTransferFunctionManager.h>
#include <vtkSMTransferFunctionProxy.h>

#include <utility>

#include "Core/Looks/Titles.h"
#include "Plugin/ColourMaps.h"
#include "Plugin/Properties.h"
#include "Plugin/Versions.h"

namespace sph {
namespace {

constexpr double legendPadding = 8;  // pixels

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
    set(bar, "ScalarBarLength", 0.5);
    set(bar, "ScalarBarThickness", 12);
    set(bar, "LabelFontSize", 14);
    set(bar, "AutomaticLabelFormat", 0);
    set(bar, "LabelFormat", labelFormat(".3g").c_str());
    set(bar, "RangeLabelFormat", labelFormat(".3g").c_str());
  }
}

/// The view's background, which is not seen as a panel, unless the bar's text could not be read on that.
std::vector<double> backdropFor(vtkSMProxy* bar, vtkSMProxy* view) {
  constexpr double leastContrast = 0.4;
  vtkSMProxy* palette = view->GetSessionProxyManager()->GetProxy("settings", "ColorPalette");
  const Vector ground = palette && isSet(view, "UseColorPaletteForBackground")
                            ? vectorOf(palette, "BackgroundColor")
                            : vectorOf(view, "Background");
  const Vector grey = (1.0 / 3) * Vector{1, 1, 1};
  const double ink = dot(grey, vectorOf(bar, "LabelColor")), opposite = ink > 0.5 ? 0 : 1;
  return std::abs(dot(grey, ground) - ink) > leastContrast ? std::vector{ground.x, ground.y, ground.z, 1.0}
                                                           : std::vector{opposite, opposite, opposite, 1.0};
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
      if (ofMagnitude && textOf(bar, "ComponentTitle").empty()) {
        set(bar, "ComponentTitle", "Magnitude");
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
  if (styled) {
    keepLegible(bar, view);
  }
  bar->UpdateVTKObjects();
}

/// Gives the bar a ground of its own, so that no data lie behind its text, until the user changes that.
void Legend::keepLegible(vtkSMProxy* bar, vtkSMProxy* view) {
  const bool untouched =
      bar->GetProperty("BackgroundColor")->IsValueDefault() && !isSet(bar, "DrawBackground");
  const std::vector<double> present = numbersOf(bar, "BackgroundColor"), wanted = backdropFor(bar, view);
  if ((untouched || present == backdrop_) && present != wanted) {
    SM_SCOPED_TRACE(PropertiesModified).arg("proxy", bar);
    set(bar, "BackgroundColor", backdrop_ = wanted);
    if (untouched) {
      set(bar, "DrawBackground", 1);
      set(bar, "BackgroundPadding", legendPadding);
    }
  }
}

}  // namespace sph
