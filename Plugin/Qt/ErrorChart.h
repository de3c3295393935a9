#pragma once

#include <vtkSmartPointer.h>

#include <vector>

class vtkChartXY;
class vtkContextView;
class vtkDataObject;

namespace sph {

struct ConfigurationRow {
  int pieces, order, integerBits;
  double error, cost;
  bool worthwhile, inUse;
};

/// The rows of SPHErrorEstimate's table of configurations, cheapest first. None, if `table` is null.
std::vector<ConfigurationRow> configurationRows(vtkDataObject* table);

/// The error against the order, with a line for each number of pieces.
class ErrorChart {
public:
  ErrorChart();
  ~ErrorChart();

  vtkContextView* view() const { return view_; }
  /// Plots the rows that have the integers of `chosen`, and marks it. Without it the chart is empty.
  void plot(const std::vector<ConfigurationRow>& rows, const ConfigurationRow* chosen);

private:
  vtkSmartPointer<vtkContextView> view_;
  vtkSmartPointer<vtkChartXY> chart_;
};

}  // namespace sph
