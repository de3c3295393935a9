#include "Filters/Images.h"

#include <vtkAlgorithm.h>
#include <vtkDataSetAttributes.h>
#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkNew.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include "Input/Arrays.h"

namespace sph {
namespace {

/// Copies the tuples of a block of `size` that starts at `first` in a whole of `wholeSize`.
void copyBlock(vtkDataSetAttributes* whole, const Index& wholeSize, const Index& first, const Index& size,
               vtkDataSetAttributes* piece) {
  const vtkIdType rows = vtkIdType{size[1]} * size[2];
  piece->CopyAllocate(whole, 1);
  for (int index = 0; index < piece->GetNumberOfArrays(); ++index) {
    if (vtkDataArray* array = piece->GetArray(index)) {
      allocate(array, rows * size[0], array->GetNumberOfComponents());
    }
  }
  for (vtkIdType row = 0; row < rows && whole->GetNumberOfArrays() > 0; ++row) {
    const vtkIdType y = first[1] + row % size[1], z = first[2] + row / size[1];
    piece->CopyData(whole, row * size[0], size[0], first[0] + wholeSize[0] * (y + wholeSize[1] * z));
  }
}

}  // namespace

void announceImage(vtkInformation* output, const std::array<int, 3>& cells) {
  const auto pointsAlong = [&](int axis) { return std::max(cells[axis], 0) + 1.0; };
  const bool possible = pointsAlong(0) * pointsAlong(1) * pointsAlong(2) <= 0x1p30;
  const auto side = [&](int axis) { return possible ? std::max(cells[axis], 0) : 0; };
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

void layOutImage(vtkImageData* image, const PointLattice& lattice) {
  const auto& [x, y, z] = lattice.axes;
  image->SetDirectionMatrix(x.x, y.x, z.x, x.y, y.y, z.y, x.z, y.z, z.z);
  image->SetDimensions(lattice.counts.data());
  image->SetOrigin(lattice.origin.x, lattice.origin.y, lattice.origin.z);
  image->SetSpacing(lattice.spacing.x, lattice.spacing.y, lattice.spacing.z);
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
  const bool isEmpty = piece->GetNumberOfPoints() == 0;
  for (const int extra : {0, 1}) {
    Index wholeSize{}, first{}, size{};
    for (std::size_t axis = 0; axis < 3; ++axis) {
      wholeSize[axis] = std::max(1, whole->GetExtent()[2 * axis + 1] + extra);
      first[axis] = extent[2 * axis];
      size[axis] = isEmpty ? 0 : std::max(1, extent[2 * axis + 1] - first[axis] + extra);
    }
    const int kind = extra == 0 ? vtkDataObject::CELL : vtkDataObject::POINT;
    copyBlock(whole->GetAttributes(kind), wholeSize, first, size, piece->GetAttributes(kind));
  }
}

}  // namespace sph
