#include "Plugin/Qt/ErrorChart.h"

#include <vtkAxis.h>
#include <vtkChartLegend.h>
#include <vtkChartXY.h>
#include <vtkContextScene.h>
#include <vtkContextView.h>
#include <vtkDoubleArray.h>
#include <vtkPen.h>
#include <vtkPlotPoints.h>
#include <vtkRenderWindow.h>
#include <vtkTable.h>

#include <algorithm>
#include <cmath>
#include <map>

namespace sph {
namespace {

/// `type` is vtkChart::LINE or POINTS.
vtkPlotPoints* addPlot(vtkChartXY* chart, int type, const std::map<int, double>& errorOfOrder) {
  vtkNew<vtkDoubleArray> orders, errors;
  orders->SetName("Order");
  errors->SetName("Error");
  for (const auto& [order, error] : errorOfOrder) {
    orders->InsertNextValue(order);
    errors->InsertNextValue(error);
  }
  vtkNew<vtkTable> table;
  table->AddColumn(orders);
  table->AddColumn(errors);
  auto* plot = vtkPlotPoints::SafeDownCast(chart->AddPlot(type));
  plot->SetInputData(table, 0, 1);
  plot->SetMarkerStyle(vtkPlotPoints::CIRCLE);
  return plot;
}

}  // namespace

std::vector<ConfigurationRow> configurationRows(vtkDataObject* table) {
  auto* columns = vtkTable::SafeDownCast(table);
  std::vector<ConfigurationRow> rows;
  for (vtkIdType row = 0; columns && row < columns->GetNumberOfRows(); ++row) {
    const auto cell = [&](const char* name) { return columns->GetValueByName(row, name); };
    rows.push_back({cell("Pieces").ToInt(), cell("Order").ToInt(), cell("IntegerBits").ToInt(),
                    cell("CombinedError").ToDouble(), cell("RelativeCost").ToDouble(),
                    cell("Worthwhile").ToInt() != 0, cell("InUse").ToInt() != 0});
  }
  std::stable_sort(rows.begin(), rows.end(), [](const auto& a, const auto& b) { return a.cost < b.cost; });
  return rows;
}

ErrorChart::ErrorChart()
    : view_(vtkSmartPointer<vtkContextView>::New()), chart_(vtkSmartPointer<vtkChartXY>::New()) {
  view_->GetScene()->AddItem(chart_);
  chart_->SetInteractive(false);
  chart_->SetShowLegend(true);
  chart_->GetLegend()->SetHorizontalAlignment(vtkChartLegend::LEFT);
  chart_->GetLegend()->SetVerticalAlignment(vtkChartLegend::BOTTOM);
  vtkAxis* order = chart_->GetAxis(vtkAxis::BOTTOM);
  order->SetTitle("Order D");
  order->SetBehavior(vtkAxis::FIXED);
  order->SetRange(0.7, 6.3);
  vtkAxis* error = chart_->GetAxis(vtkAxis::LEFT);
  error->SetBehavior(vtkAxis::FIXED);
  error->SetUnscaledRange(1e-4, 1);
  error->SetLogScale(true);
  error->SetNotation(vtkAxis::PRINTF_NOTATION);
  error->SetTitle("Error");
}

ErrorChart::~ErrorChart() = default;

void ErrorChart::plot(const std::vector<ConfigurationRow>& rows, const ConfigurationRow* chosen) {
  chart_->ClearPlots();
  if (chosen && chosen->error > 0) {
    std::map<int, std::map<int, double>> lines;
    double least = 0.1;
    for (const ConfigurationRow& row : rows) {
      if (row.integerBits == chosen->integerBits && row.error > 0 && std::isfinite(row.error)) {
        lines[row.pieces][row.order] = row.error;
        least = std::min(least, row.error);
      }
    }
    for (const auto& [pieces, line] : lines) {
      addPlot(chart_, vtkChart::LINE, line)->SetLabel("K = " + std::to_string(pieces));
    }
    vtkPlotPoints* mark = addPlot(chart_, vtkChart::POINTS, {{chosen->order, chosen->error}});
    mark->GetPen()->SetColor(0, 0, 0);
    mark->SetMarkerSize(12);
    mark->SetLegendVisibility(false);
    vtkAxis* axis = chart_->GetAxis(vtkAxis::LEFT);
    axis->SetTitle("Error with " + std::to_string(chosen->integerBits) + " bits");
    // An error above 1 leaves nothing of the field, so the axis ends there.
    axis->SetUnscaledRange(std::pow(10, std::floor(std::log10(least))), 1);
  }
  view_->GetRenderWindow()->Render();
}

}  // namespace sph
