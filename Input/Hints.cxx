#include "Input/Hints.h"

#include <vtkDataObject.h>
#include <vtkNew.h>
#include <vtkStringArray.h>

#include <cmath>

#include "Input/Arrays.h"

namespace sph {
namespace {

constexpr const char* kernelName = "SPHKernel";
constexpr const char* factorName = "SPHSupportFactor";
constexpr const char* boxName = "SPHPeriodicBox";
constexpr const char* periodicName = "SPHIsPeriodic";
constexpr const char* dimensionsName = "SPHDimensions";
constexpr const char* unitsName = "SPHUnits";

}  // namespace

FileHints hintsOf(vtkDataObject* data) {
  FileHints hints;
  vtkFieldData* fields = data ? data->GetFieldData() : nullptr;
  if (!fields) {
    return hints;
  }
  auto* kernel = vtkStringArray::SafeDownCast(fields->GetAbstractArray(kernelName));
  if (kernel && kernel->GetNumberOfValues() > 0) {
    hints.kernel = kernel->GetValue(0);
  }
  vtkDataArray* factor = fields->GetArray(factorName);
  if (factor && factor->GetNumberOfValues() > 0) {
    const double number = factor->GetComponent(0, 0);
    hints.supportFactor = std::isfinite(number) && number > 0 ? number : 0;
  }
  vtkDataArray* dimensions = fields->GetArray(dimensionsName);
  if (dimensions && dimensions->GetNumberOfValues() > 0) {
    const double number = dimensions->GetComponent(0, 0);
    hints.dimensions = number == 2 || number == 3 ? static_cast<int>(number) : 0;
  }
  vtkDataArray* periodic = fields->GetArray(periodicName);
  hints.isPeriodic = periodic && periodic->GetNumberOfValues() > 0 && periodic->GetComponent(0, 0) > 0;
  vtkDataArray* box = fields->GetArray(boxName);
  if (box && box->GetNumberOfValues() == 6) {
    Bounds& bounds = hints.periodicBox.emplace();
    for (int index = 0; index < 6; ++index) {
      bounds[index] = box->GetVariantValue(index).ToDouble();
    }
  }
  return hints;
}

void addHints(vtkDataObject* data, const FileHints& hints) {
  vtkFieldData* fields = data->GetFieldData();
  if (!hints.kernel.empty()) {
    vtkNew<vtkStringArray> kernel;
    kernel->SetName(kernelName);
    kernel->InsertNextValue(hints.kernel);
    fields->AddArray(kernel);
  }
  if (hints.supportFactor > 0) {
    addArray(fields, factorName, std::vector{hints.supportFactor});
  }
  if (hints.dimensions > 0) {
    addArray(fields, dimensionsName, std::vector{hints.dimensions});
  }
  if (hints.isPeriodic) {
    addArray(fields, periodicName, std::vector{1.0});
  }
  if (const auto& box = hints.periodicBox) {
    addArray(fields, boxName, std::vector(box->begin(), box->end()));
  }
}

UnitTable statedUnitsOf(vtkDataObject* data) {
  vtkFieldData* fields = data ? data->GetFieldData() : nullptr;
  auto* texts = vtkStringArray::SafeDownCast(fields ? fields->GetAbstractArray(unitsName) : nullptr);
  UnitTable::Rows rows;
  for (vtkIdType row = 0; texts && row + 1 < texts->GetNumberOfValues(); row += 2) {
    rows[texts->GetValue(row)] = texts->GetValue(row + 1);
  }
  return UnitTable(std::move(rows));
}

void addUnits(vtkDataObject* data, const UnitTable& units) {
  data->GetFieldData()->RemoveArray(unitsName);
  vtkNew<vtkStringArray> texts;
  texts->SetName(unitsName);
  texts->SetNumberOfComponents(2);
  for (const auto& [key, unit] : units.rows()) {
    texts->InsertNextValue(key);
    texts->InsertNextValue(unit);
  }
  if (!units.rows().empty()) {
    data->GetFieldData()->AddArray(texts);
  }
}

}  // namespace sph
