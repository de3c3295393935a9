#include "Plugin/Legend.h"

#include <vtkDataObject.h>
#include <vtkPVArrayInformation.h>
#include <vtkPVDataInformation.h>
#include <vtkSMPVRepresentationProxy.h>
#include <vtkSMTrace.h>
#include <vtkSMTransferFunctionManager.h>
#include <vtkSMTransferFunctionProxy.h>

#include <utility>

#include "Core/Looks/Titles.h"
#include "Plugin/Properties.h"
#include "Plugin/Versions.h"

namespace sph {
namespace {

Units unitsOf(vtkPVDataInformation* data) {
  Units units;
  vtkPVArrayInformation* rows = data ? data->GetArrayInformation("SPHUnits", vtkDataObject::FIELD) : nullptr;
  for (int index = 0; rows && index + 1 < rows->GetNumberOfStringValues(); index += 2) {
    units[rows->GetStringValue(index)] = rows->GetStringValue(index + 1);
  }
  return units;
}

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

/// Hides the bars that were given a title here, and whose data have been deleted.
void hideOrphans(vtkSMProxy* view) {
  for (vtkSMProxy* bar : representationsOf(view)) {
    if (bar->HasAnnotation("SPHTitle")) {
      vtkNew<vtkSMTransferFunctionManager>()->HideScalarBarIfNotNeeded(proxyOf(bar, "LookupTable"), view);
    }
  }
}

}  // namespace

void Legend::update(vtkSMPVRepresentationProxy* display, vtkSMProxy* view, vtkPVDataInformation* data,
                    std::optional<BlendMode> mode, bool styled) {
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
  const bool projected = mode && (addsUp(*mode) || (styled && mode == BlendMode::MaximumIntensity));
  const std::string title =
      !mode ? array : withoutMarkup(projected || styled ? legendTitle(array, *mode, unitsOf(data)) : array);
  const bool newBar = std::exchange(bar_, bar) != bar, newTitle = std::exchange(title_, title) != title;
  if (!bar || saved || !(newBar || newTitle)) {
    return;
  }
  SM_SCOPED_TRACE(PropertiesModified).arg("proxy", bar);
  const std::string present = textOf(bar, "Title");
  if (present == array || (bar->HasAnnotation("SPHTitle") && present == bar->GetAnnotation("SPHTitle"))) {
    set(bar, "Title", title.c_str());
    bar->SetAnnotation("SPHTitle", title.c_str());
  }
  if (styled && newBar) {
    style(bar);
  }
  bar->UpdateVTKObjects();
}

}  // namespace sph
