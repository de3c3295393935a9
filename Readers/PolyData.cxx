#include "Readers/PolyData.h"

#include <vtkCellArray.h>
#include <vtkCellData.h>
#include <vtkInformation.h>
#include <vtkInformationDoubleVectorKey.h>
#include <vtkInformationInformationVectorKey.h>
#include <vtkInformationVector.h>
#include <vtkPointData.h>
#include <vtkStringArray.h>

#include <cmath>
#include <numeric>

#include "Core/Conventions/ColourScale.h"
#include "Core/Parallel.h"
#include "Input/Hints.h"
#include "Input/Vertices.h"

namespace sph::readers {
namespace {

/// Neither counts NaN.
struct Ranges {
  Range all, finite;
};

template <typename Value>
Ranges rangesOver(sph::Part part, const Value& valueAt) {
  double low = infinity, high = -infinity;
  for (std::size_t row = part.first; row < part.last; ++row) {
    low = std::min(low, valueAt(row));
    high = std::max(high, valueAt(row));
  }
  Ranges found{{low, high}, {low, high}};
  if (!std::isfinite(high - low)) {
    found.finite = {};
    for (std::size_t row = part.first; row < part.last; ++row) {
      found.finite.include(std::isfinite(valueAt(row)) ? valueAt(row) : NAN);
    }
  }
  return found;
}

/// Those of each component, and for a vector then those of its squared length.
std::vector<Ranges> rangesOf(const Array& array) {
  const std::size_t width = array.components;
  const auto rangesIn = [&](sph::Part part) {
    return visitNumber(array.type, [&](auto number) {
      const auto* values = reinterpret_cast<const decltype(number)*>(array.bytes.begin());
      std::vector<Ranges> found;
      for (std::size_t component = 0; component < width; ++component) {
        found.push_back(
            rangesOver(part, [=](std::size_t row) -> double { return values[row * width + component]; }));
      }
      if (width > 1) {
        found.push_back(rangesOver(part, [=](std::size_t row) {
          return std::accumulate(values + row * width, values + (row + 1) * width, 0.0,
                                 [](double sum, double value) { return sum + value * value; });
        }));
      }
      return found;
    });
  };
  std::vector<Ranges> ranges(width > 1 ? width + 1 : 1);
  for (const std::vector<Ranges>& part :
       mapParts(array.bytes.size() / width / byteCount(array.type), rangesIn)) {
    for (std::size_t index = 0; index < ranges.size(); ++index) {
      for (const auto kind : {&Ranges::all, &Ranges::finite}) {
        Range &whole = ranges[index].*kind, more = part[index].*kind;
        whole = {std::min(whole.low, more.low), std::max(whole.high, more.high)};
      }
    }
  }
  return ranges;
}

/// VTK has its own ways to say that there is no value, and is left to find an empty range.
void storeRanges(const std::vector<Ranges>& ranges, vtkDataArray* array) {
  if (std::any_of(ranges.begin(), ranges.end(),
                  [](const Ranges& one) { return one.finite.low > one.finite.high; })) {
    return;
  }
  for (const auto& [kind, ofComponents, ofLength] :
       {std::tuple(&Ranges::all, vtkDataArray::PER_COMPONENT(), vtkDataArray::L2_NORM_RANGE()),
        std::tuple(&Ranges::finite, vtkDataArray::PER_FINITE_COMPONENT(),
                   vtkDataArray::L2_NORM_FINITE_RANGE())}) {
    vtkNew<vtkInformationVector> components;
    components->SetNumberOfInformationObjects(array->GetNumberOfComponents());
    for (int index = 0; index < array->GetNumberOfComponents(); ++index) {
      const auto [low, high] = ranges[index].*kind;
      components->GetInformationObject(index)->Set(vtkDataArray::COMPONENT_RANGE(),
                                                   std::array{low, high}.data(), 2);
    }
    array->GetInformation()->Set(ofComponents, components);
    if (const auto [low, high] = ranges.back().*kind; ranges.size() > 1) {
      array->GetInformation()->Set(ofLength, std::array{std::sqrt(low), std::sqrt(high)}.data(), 2);
    }
  }
}

vtkSmartPointer<vtkDataArray> handedOver(const std::string& name, Array array) {
  constexpr std::array types = {VTK_TYPE_INT8,    VTK_TYPE_UINT8,  VTK_TYPE_INT16, VTK_TYPE_UINT16,
                                VTK_TYPE_INT32,   VTK_TYPE_UINT32, VTK_TYPE_INT64, VTK_TYPE_UINT64,
                                VTK_TYPE_FLOAT32, VTK_TYPE_FLOAT64};
  auto result =
      vtk::TakeSmartPointer(vtkDataArray::CreateDataArray(types.at(static_cast<std::size_t>(array.type))));
  result->SetName(name.c_str());
  result->SetNumberOfComponents(static_cast<int>(array.components));
  const auto count = static_cast<vtkIdType>(array.bytes.size() / byteCount(array.type));
  result->SetVoidArray(array.bytes.release(), count, 0, vtkAbstractArray::VTK_DATA_ARRAY_FREE);
  return result;
}

/// vtkPoints does not look at its array's ranges, and has no setter for its bounds.
struct MeasuredPoints : vtkPoints {
  explicit MeasuredPoints(Array positions) {
    this->InitializeObjectBase();
    const std::vector<Ranges> ranges = rangesOf(positions);
    this->vtkPoints::SetData(handedOver("Points", std::move(positions)));
    storeRanges(ranges, this->Data);
    if (ranges.back().all.low <= ranges.back().all.high) {
      for (int axis = 0; axis < 3; ++axis) {
        this->Bounds[2 * axis] = ranges[axis].all.low;
        this->Bounds[2 * axis + 1] = ranges[axis].all.high;
      }
      this->ComputeTime.Modified();
    }
  }
};

vtkSmartPointer<vtkStringArray> toTexts(const std::string& name, const Array& array) {
  auto texts = vtkSmartPointer<vtkStringArray>::New();
  texts->SetName(name.c_str());
  texts->SetNumberOfComponents(static_cast<int>(array.components));
  for (std::size_t at = 0; at < array.bytes.size(); at += byteCount(array.type)) {
    const double index = toDouble(array.type, &array.bytes[at]);
    const bool known = index >= 0 && index < static_cast<double>(array.labels->size());
    texts->InsertNextValue(known ? (*array.labels)[static_cast<std::size_t>(index)] : std::string());
  }
  return texts;
}

/// Field data with a row of two texts for each note.
void addNotes(const char* name, const Notes& notes, vtkPolyData* output) {
  vtkNew<vtkStringArray> texts;
  texts->SetName(name);
  texts->SetNumberOfComponents(2);
  for (const auto& [key, value] : notes) {
    texts->InsertNextValue(key);
    texts->InsertNextValue(value);
  }
  if (!notes.empty()) {
    output->GetFieldData()->AddArray(texts);
  }
}

vtkSmartPointer<vtkCellArray> cellArrayOf(const Mesh::Cells& cells) {
  auto array = vtkSmartPointer<vtkCellArray>::New();
  for (std::size_t cell = 0; cell < cells.size(); ++cell) {
    const std::vector<vtkIdType> corners(cells.corners.begin() + cells.starts[cell],
                                         cells.corners.begin() + cells.starts[cell + 1]);
    array->InsertNextCell(static_cast<vtkIdType>(corners.size()), corners.data());
  }
  return array;
}

/// A rank without the corners gets no cells, but the same arrays.
void addMesh(const Mesh& mesh, vtkPolyData* output) {
  const std::size_t count = output->GetNumberOfPoints() > 0 ? mesh.size() : 0;
  if (count > 0) {
    output->SetLines(cellArrayOf(mesh.lines));
    output->SetPolys(cellArrayOf(mesh.polygons));
  }
  for (const auto& [name, column] : mesh.columns) {
    Array array{column.type, column.components, Bytes(count * column.rowBytes())};
    column.read({0, count}, array.bytes.begin());
    output->GetCellData()->AddArray(handedOver(name, std::move(array)));
  }
}

}  // namespace

vtkSmartPointer<vtkPolyData> polyDataOf(Particles particles) {
  auto output = vtkSmartPointer<vtkPolyData>::New();
  output->SetPoints(vtk::TakeSmartPointer<vtkPoints>(new MeasuredPoints(std::move(particles.positions))));
  for (auto& [name, array] : particles.arrays) {
    if (array.labels) {
      output->GetPointData()->AddArray(toTexts(name, array));
    } else {
      const std::vector<Ranges> ranges = rangesOf(array);
      const vtkSmartPointer<vtkDataArray> values = handedOver(name, std::move(array));
      storeRanges(ranges, values);
      output->GetPointData()->AddArray(values);
    }
  }
  addNotes("SPHUnits", particles.units, output);
  addNotes("SPHOriginalNames", particles.originalNames, output);
  addNotes("SPHParticleTypes", particles.typeNames, output);
  if (particles.mesh) {
    addMesh(*particles.mesh, output);
  } else {
    addVertices(output);
  }
  const auto& [kernel, supportFactor, box, isPeriodic] = particles.conventions;
  FileHints hints{kernel.value_or(""), supportFactor.value_or(0), box};
  hints.isPeriodic = isPeriodic.value_or(false);
  addHints(output, hints);
  return output;
}

}  // namespace sph::readers
