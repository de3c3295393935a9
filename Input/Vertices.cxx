#include "Input/Vertices.h"

#include <vtkCellArray.h>
#include <vtkPolyData.h>
#include <vtkTypeInt32Array.h>

#include "Core/ForParts.h"
#include "Input/Arrays.h"

namespace sph {
namespace {

vtkSmartPointer<vtkTypeInt32Array> countingArray(vtkIdType size) {
  auto array = vtkSmartPointer<vtkTypeInt32Array>::New();
  allocate(array, size);
  forParts(size,
           [numbers = array->GetPointer(0)](std::size_t i) { numbers[i] = static_cast<vtkTypeInt32>(i); });
  return array;
}

}  // namespace

void addVertices(vtkPolyData* data) {
  vtkNew<vtkCellArray> vertices;
  vertices->SetData(countingArray(data->GetNumberOfPoints() + 1), countingArray(data->GetNumberOfPoints()));
  data->SetVerts(vertices);
}

}  // namespace sph
