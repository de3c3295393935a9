#include "Plugin/vtkSMSPHChartHelper.h"

#include <vtkCallbackCommand.h>
#include <vtkObjectFactory.h>
#include <vtkSMChartSeriesSelectionDomain.h>
#include <vtkSMProxySelectionModel.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSMStringVectorProperty.h>

#include <set>
#include <string>

#include "Plugin/Properties.h"

namespace {

/// Gives a visibility to each series that has none yet.
void chooseNewSeries(vtkObject* caller, unsigned long, void*, void*) {
  static const std::set<std::string> results{"VolumeFlow", "Force_X", "Force_Y", "Force_Z"};
  auto* domain = static_cast<vtkSMChartSeriesSelectionDomain*>(caller);
  auto* visibility = static_cast<vtkSMStringVectorProperty*>(domain->GetProperty());
  std::vector<std::string> pairs = visibility->GetElements();
  const std::set<std::string> chosen(pairs.begin(), pairs.end());
  for (unsigned index = 0; index < domain->GetNumberOfStrings(); ++index) {
    if (const std::string series = domain->GetString(index); chosen.count(series) == 0) {
      pairs.insert(pairs.end(),
                   {series, results.count(series) > 0 || series.rfind("Level_", 0) == 0 ? "1" : "0"});
    }
  }
  visibility->SetElements(pairs);
}

/// Whether the view that the chart is about to join shows another measure.
bool joinsAnotherMeasure(vtkSMProxy* chart) {
  vtkSMProxySelectionModel* views = chart->GetSessionProxyManager()->GetSelectionModel("ActiveView");
  vtkSMProxy* view = views ? views->GetCurrentProxy() : nullptr;
  if (!view || !view->GetProperty("Representations")) {
    return false;
  }
  const vtkSMPropertyHelper displays(view, "Representations");
  const std::string measure = sph::proxyOf(chart, "Input")->GetXMLName();
  for (unsigned index = 0; index < displays.GetNumberOfElements(); ++index) {
    vtkSMProxy* other = displays.GetAsProxy(index);
    if (other && other->GetXMLName() == std::string(chart->GetXMLName()) && sph::isSet(other, "Visibility") &&
        sph::proxyOf(other, "Input") && sph::proxyOf(other, "Input")->GetXMLName() != measure) {
      return true;
    }
  }
  return false;
}

}  // namespace

vtkStandardNewMacro(vtkSMSPHChartHelper);

void vtkSMSPHChartHelper::PostInitializeProxy(vtkSMProxy* chart, vtkPVXMLElement*, vtkMTimeType) {
  auto* visibility = vtkSMStringVectorProperty::SafeDownCast(chart->GetProperty("SeriesVisibility"));
  auto* domain = visibility ? visibility->FindDomain<vtkSMChartSeriesSelectionDomain>() : nullptr;
  if (!domain) {
    return;
  }
  if (sph::proxyOf(chart, "Input") && joinsAnotherMeasure(chart)) {
    constexpr const char *rightAxis = "1", *dashed = "2";
    for (const auto& [name, value] :
         {std::pair("SeriesPlotCorner", rightAxis), {"SeriesLineStyle", dashed}}) {
      chart->GetProperty(name)->FindDomain<vtkSMChartSeriesSelectionDomain>()->SetDefaultValue(value);
    }
  }
  visibility->SetNumberOfElements(0);
  chooseNewSeries(domain, 0, nullptr, nullptr);
  // Ahead of the domain's own observer, which shows every series that is new.
  vtkNew<vtkCallbackCommand> observer;
  observer->SetCallback(chooseNewSeries);
  domain->AddObserver(vtkCommand::DomainModifiedEvent, observer, 1);
}
