#include "Input/Vertices.h"

#include <vtkCellArray.h>
#include <vtkPolyData.h>
#include <vtkTypeInt32Array.h>

#include "Core/ForParts.h"
#include "Core/Platform/Bytes.h"

namespace sph {
namespace {

vtkSmartPointer<vtkTypeInt32Array> countingArray(vtkIdType size) {
  Bytes memory(size * sizeof(vtkTypeInt32));
  auto array = vtkSmartPointer<vtkTypeInt32Array>::New();
  array->SetVoidArray(memory.release(), size, 0, vtkAbstractArray::VTK_DATA_ARRAY_FREE);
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
