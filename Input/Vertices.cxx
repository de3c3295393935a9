#include "Input/Vertices.h"

#include <vtkCellArray.h>
#include <vtkPolyData.h>
#include <vtkTypeInt32Array.h>

#include <numeric>

namespace sph {
namespace {

vtkSmartPointer<vtkTypeInt32Array> countingArray(vtkIdType size) {
  auto array = vtkSmartPointer<vtkTypeInt32Array>::New();
  array->SetNumberOfValues(size);
  std::iota(array->GetPointer(0), array->GetPointer(0) + size, vtkIdType{0});
  return array;
}

}  // namespace

void addVertices(vtkPolyData* data) {
  vtkNew<vtkCellArray> vertices;
  vertices->SetData(countingArray(data->GetNumberOfPoints() + 1), countingArray(data->GetNumberOfPoints()));
  data->SetVerts(vertices);
}

}  // namespace sph
