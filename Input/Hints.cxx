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
constexpr const char* dimensionsName = "SPHDimensions";

}  // namespace

void FileHints::complete(const FileHints& other) {
  kernel = kernel.empty() ? other.kernel : kernel;
  supportFactor = supportFactor > 0 ? supportFactor : other.supportFactor;
  periodicBox = periodicBox ? periodicBox : other.periodicBox;
  dimensions = dimensions > 0 ? dimensions : other.dimensions;
  for (std::size_t index = 0; index < constants.size(); ++index) {
    constants[index] = constants[index] > 0 ? constants[index] : other.constants[index];
  }
}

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
  if (const auto& box = hints.periodicBox) {
    addArray(fields, boxName, std::vector(box->begin(), box->end()));
  }
}

}  // namespace sph
