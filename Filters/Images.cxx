#include "Filters/Images.h"

#include <vtkAlgorithm.h>
#include <vtkCellData.h>
#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkNew.h>
#include <vtkStreamingDemandDrivenPipeline.h>

namespace sph {

void announceImage(vtkInformation* output, const std::array<int, 3>& cells) {
  const auto side = [&](int axis) { return std::clamp(cells[axis], 0, 1 << 20); };
  const std::array extent{0, side(0), 0, side(1), 0, side(2)};
  output->Set(vtkStreamingDemandDrivenPipeline::WHOLE_EXTENT(), extent.data(), 6);
  output->Set(vtkAlgorithm::CAN_PRODUCE_SUB_EXTENT(), 1);
}

void layOutImage(vtkImageData* image, const Box& box, const std::array<int, 3>& cells) {
  std::array<double, 3> origin{}, spacing{};
  for (int axis = 0; axis < 3; ++axis) {
    origin[axis] = cells[axis] > 0 ? box.low[axis] : box.centre()[axis];
    spacing[axis] = cells[axis] > 0 ? box.size()[axis] / cells[axis] : 1;
  }
  image->SetExtent(0, cells[0], 0, cells[1], 0, cells[2]);
  image->SetOrigin(origin.data());
  image->SetSpacing(spacing.data());
}

void keepOwnPiece(vtkInformation* output) {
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

}  // namespace sph
