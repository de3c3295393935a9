#include "Input/DataBlock.h"

#include <vtkCellArray.h>
#include <vtkCellData.h>
#include <vtkCompositeDataIterator.h>
#include <vtkCompositeDataSet.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkUnsignedCharArray.h>
#include <vtkUnstructuredGrid.h>

#include <algorithm>

namespace sph {
namespace {

/// The cells of a point set if all are vertices, or else null.
vtkCellArray* verticesOf(vtkPointSet* points) {
  if (auto* polydata = vtkPolyData::SafeDownCast(points)) {
    return polydata->GetNumberOfVerts() == polydata->GetNumberOfCells() ? polydata->GetVerts() : nullptr;
  }
  auto* grid = vtkUnstructuredGrid::SafeDownCast(points);
  if (!grid) {
    return nullptr;
  }
  for (vtkIdType cell = 0, count = grid->GetNumberOfCells(); cell < count; ++cell) {
    if (const int type = grid->GetCellType(cell); type != VTK_VERTEX && type != VTK_POLY_VERTEX) {
      return nullptr;
    }
  }
  return grid->GetCells();
}

/// -1 for a point without a cell. It is empty if each point has the cell of its own number.
std::vector<vtkIdType> cellOfEachPoint(vtkPointSet* points) {
  vtkCellArray* vertices = verticesOf(points);
  const Numbers starts = componentsOf(vertices->GetOffsetsArray())[0],
                members = componentsOf(vertices->GetConnectivityArray())[0];
  std::vector<vtkIdType> cells(points->GetNumberOfPoints(), -1);
  for (vtkIdType cell = 0, count = vertices->GetNumberOfCells(); cell < count; ++cell) {
    for (auto member = static_cast<vtkIdType>(starts[cell]);
         member < static_cast<vtkIdType>(starts[cell + 1]); ++member) {
      if (const double point = members[member]; point >= 0 && point < static_cast<double>(cells.size())) {
        cells[static_cast<std::size_t>(point)] = cell;
      }
    }
  }
  vtkIdType point = 0;
  const bool inOrder =
      std::all_of(cells.begin(), cells.end(), [&](vtkIdType cell) { return cell == point++; });
  return inOrder ? std::vector<vtkIdType>() : std::move(cells);
}

template <typename Visitor>
void forEachFilledBlock(vtkDataObject* data, Visitor visitor) {
  const auto visit = [&](vtkDataObject* block, unsigned id) {
    if (auto* set = vtkDataSet::SafeDownCast(block); set && set->GetNumberOfPoints() > 0) {
      visitor(vtkPointSet::SafeDownCast(set), id);
    }
  };
  if (auto* composite = vtkCompositeDataSet::SafeDownCast(data)) {
    const auto block = vtk::TakeSmartPointer(composite->NewIterator());
    for (block->InitTraversal(); !block->IsDoneWithTraversal(); block->GoToNextItem()) {
      visit(block->GetCurrentDataObject(), block->GetCurrentFlatIndex());
    }
  } else {
    visit(data, 0);
  }
}

}  // namespace

DataBlock::DataBlock(vtkPointSet* points, unsigned id, vtkFieldData* whole)
    : points_(points),
      id_(id),
      whole_(whole),
      hasVertexArrays_(points->GetCellData()->GetNumberOfArrays() > 0 && points->GetNumberOfCells() > 0 &&
                       verticesOf(points)) {}

vtkIdType DataBlock::size() const {
  return points_->GetNumberOfPoints();
}

std::vector<Numbers> DataBlock::position() const {
  return componentsOf(points_->GetPoints()->GetData(), &checks_);
}

vtkDataArray* DataBlock::array(const std::string& name, Place place) const {
  if (place == Place::Field) {
    for (vtkFieldData* fields : {points_->GetFieldData(), whole_}) {
      if (vtkDataArray* found = fields ? fields->GetArray(name.c_str()) : nullptr;
          found && found->GetNumberOfTuples() == 1) {
        return found;
      }
    }
    return nullptr;
  }
  if (place == Place::Cells) {
    vtkDataArray* found = hasVertexArrays_ ? points_->GetCellData()->GetArray(name.c_str()) : nullptr;
    return found && found->GetNumberOfTuples() >= points_->GetNumberOfCells() ? found : nullptr;
  }
  vtkDataArray* found = points_->GetPointData()->GetArray(name.c_str());
  return found && found->GetNumberOfTuples() >= size() ? found : nullptr;
}

std::vector<std::string> DataBlock::names(Place place, bool scalarsOnly) const {
  const std::vector<vtkFieldData*> holders =
      place == Place::Field ? std::vector{points_->GetFieldData(), whole_}
                            : std::vector<vtkFieldData*>{points_->GetAttributes(
                                  place == Place::Points ? vtkDataObject::POINT : vtkDataObject::CELL)};
  std::vector<std::string> found;
  for (vtkFieldData* holder : holders) {
    for (int index = 0; holder && index < holder->GetNumberOfArrays(); ++index) {
      const char* name = holder->GetArrayName(index);
      vtkDataArray* values = name ? array(name, place) : nullptr;
      if (values && (!scalarsOnly || values->GetNumberOfComponents() == 1)) {
        found.emplace_back(name);
      }
    }
  }
  return found;
}

int DataBlock::width(const std::string& name, Place place) const {
  vtkDataArray* found = array(name, place);
  return found ? found->GetNumberOfComponents() : 0;
}

std::vector<Numbers> DataBlock::components(const std::string& name, Place place) const {
  if (place == Place::Cells && !cellOfPoint_) {
    cellOfPoint_ = cellOfEachPoint(points_);
  }
  std::vector<Numbers> components =
      componentsOf(array(name, place), place == Place::Field ? nullptr : &checks_);
  for (Numbers& component : components) {
    if (place == Place::Field) {
      component = Numbers(component[0]);
    } else if (place == Place::Cells && !cellOfPoint_->empty()) {
      std::vector<double> values(cellOfPoint_->size());
      std::transform(cellOfPoint_->begin(), cellOfPoint_->end(), values.begin(),
                     [&](vtkIdType cell) { return cell < 0 ? missing : component[cell]; });
      component = Numbers(std::move(values));
    }
  }
  return components;
}

std::optional<Numbers> DataBlock::ghosts() const {
  const char* name = vtkDataSetAttributes::GhostArrayName();
  return array(name, Place::Points) ? std::optional(components(name, Place::Points)[0]) : std::nullopt;
}

FileHints DataBlock::hints() const {
  return hintsOf(points_);
}

Place placeOf(int association) {
  return association == vtkDataObject::FIELD_ASSOCIATION_CELLS  ? Place::Cells
         : association == vtkDataObject::FIELD_ASSOCIATION_NONE ? Place::Field
                                                                : Place::Points;
}

std::vector<DataBlock> blocksOf(vtkDataObject* data) {
  std::vector<DataBlock> blocks;
  forEachFilledBlock(data, [&](vtkPointSet* points, unsigned id) {
    if (points) {
      blocks.emplace_back(points, id, data->GetFieldData());
    }
  });
  return blocks;
}

std::size_t gridsIn(vtkDataObject* data) {
  std::size_t grids = 0;
  forEachFilledBlock(data, [&](vtkPointSet* points, unsigned) { grids += points ? 0 : 1; });
  return grids;
}

}  // namespace sph
