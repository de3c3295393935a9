#pragma once

#include <vtkAlgorithm.h>
#include <vtkCellData.h>
#include <vtkDataArray.h>
#include <vtkFieldData.h>
#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkNew.h>
#include <vtkSmartPointer.h>
#include <vtkStreamingDemandDrivenPipeline.h>
#include <vtkTypeTraits.h>

#include <algorithm>
#include <array>
#include <optional>
#include <vector>

#include "Filters/Input/Checks.h"

namespace sph {

template <typename Value>
void addArray(vtkFieldData* data, const char* name, const std::vector<Value>& values) {
  const auto array = vtk::TakeSmartPointer(vtkDataArray::CreateDataArray(vtkTypeTraits<Value>::VTK_TYPE_ID));
  array->SetName(name);
  array->SetNumberOfTuples(static_cast<vtkIdType>(values.size()));
  std::copy(values.begin(), values.end(), static_cast<Value*>(array->GetVoidPointer(0)));
  data->AddArray(array);
}

/// The box of six bounds, or none if all are 0. Throws Error if it has no volume.
inline std::optional<Box> boxIfSet(const std::string& label, const double* numbers) {
  Bounds bounds{};
  std::copy_n(numbers, bounds.size(), bounds.begin());
  return bounds == Bounds{} ? std::nullopt : std::optional(boxWithVolume(label, bounds));
}

/// Tells the pipeline an image's size. It is kept harmless, since a bad one is refused only later.
inline void announceImage(vtkInformation* output, const std::array<int, 3>& cells) {
  const auto side = [&](int axis) { return std::clamp(cells[axis], 0, 1 << 20); };
  const std::array extent{0, side(0), 0, side(1), 0, side(2)};
  output->Set(vtkStreamingDemandDrivenPipeline::WHOLE_EXTENT(), extent.data(), 6);
  output->Set(vtkAlgorithm::CAN_PRODUCE_SUB_EXTENT(), 1);
}

/// Cuts a whole image down to the piece that this rank is asked for.
inline void keepOwnPiece(vtkInformation* output) {
  using Pipeline = vtkStreamingDemandDrivenPipeline;
  if (output->Get(Pipeline::UPDATE_NUMBER_OF_PIECES()) <= 1) {
    return;
  }
  // vtkImageData::Crop mixes up the cells of an image that is flat along x or y.
  vtkImageData* piece = vtkImageData::GetData(output);
  vtkNew<vtkImageData> whole;
  whole->ShallowCopy(piece);
  int* extent = output->Get(Pipeline::UPDATE_EXTENT());
  piece->SetExtent(extent);
  const vtkIdType cells = piece->GetNumberOfCells();
  piece->GetCellData()->CopyAllocate(whole->GetCellData(), cells);
  const int columns = std::max(1, extent[1] - extent[0]), rows = std::max(1, extent[3] - extent[2]);
  for (int row = 0; vtkIdType{row} * columns < cells; ++row) {
    std::array first{extent[0], extent[2] + row % rows, extent[4] + row / rows};
    piece->GetCellData()->CopyData(whole->GetCellData(), vtkIdType{row} * columns, columns,
                                   whole->ComputeCellId(first.data()));
  }
}

/// Fills `box` with cells. Along an axis of 0 cells the image is flat, and lies in the middle.
inline void layOutImage(vtkImageData* image, const Box& box, const std::array<int, 3>& cells) {
  std::array<double, 3> origin{}, spacing{};
  for (int axis = 0; axis < 3; ++axis) {
    origin[axis] = cells[axis] > 0 ? box.low[axis] : box.centre()[axis];
    spacing[axis] = cells[axis] > 0 ? box.size()[axis] / cells[axis] : 1;
  }
  image->SetExtent(0, cells[0], 0, cells[1], 0, cells[2]);
  image->SetOrigin(origin.data());
  image->SetSpacing(spacing.data());
}

}  // namespace sph
