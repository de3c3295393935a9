#include "Filters/Meshes.h"

#include <vtkCellData.h>
#include <vtkCompositeDataSet.h>
#include <vtkGenericCell.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkUnsignedCharArray.h>

#include "Input/Checks.h"

namespace sph {
namespace {

class Collector {
public:
  Collector(vtkDataSet* block, UsersMesh& mesh) : block_(block), mesh_(mesh) {}

  void addCell(vtkIdType index) {
    block_->GetCell(index, cell_);
    if (cell_->GetCellDimension() == 1) {
      cell_->Triangulate(0, ids_, points_);
      for (vtkIdType first = 0; first + 1 < ids_->GetNumberOfIds(); first += 2) {
        mesh_.lines.push_back({cornerAt(first), cornerAt(first + 1)});
      }
    } else if (cell_->GetCellDimension() == 2) {
      addFace(cell_, index);
    } else {
      for (int face = 0; face < cell_->GetNumberOfFaces(); ++face) {
        block_->GetCellNeighbors(index, cell_->GetFace(face)->GetPointIds(), ids_);
        if (ids_->GetNumberOfIds() == 0) {
          addFace(cell_->GetFace(face), index);
        }
      }
    }
  }

private:
  Vector cornerAt(vtkIdType place) const { return vectorOf(block_->GetPoint(ids_->GetId(place))); }

  void addFace(vtkCell* face, vtkIdType cell) {
    vtkDataArray *ofCells = block_->GetCellData()->GetNormals(),
                 *ofPoints = block_->GetPointData()->GetNormals();
    face->Triangulate(0, ids_, points_);
    for (vtkIdType first = 0; first + 2 < ids_->GetNumberOfIds(); first += 3) {
      std::array triangle{cornerAt(first), cornerAt(first + 1), cornerAt(first + 2)};
      Vector stated = ofCells ? vectorOf(ofCells->GetTuple3(cell)) : Vector();
      for (int corner = 0; !ofCells && ofPoints && corner < 3; ++corner) {
        stated = stated + vectorOf(ofPoints->GetTuple3(ids_->GetId(first + corner)));
      }
      if (dot(stated, cross(triangle[1] - triangle[0], triangle[2] - triangle[0])) < 0) {
        std::swap(triangle[1], triangle[2]);
      }
      mesh_.triangles.push_back(triangle);
    }
  }

  vtkDataSet* block_;
  UsersMesh& mesh_;
  vtkNew<vtkGenericCell> cell_;
  vtkNew<vtkIdList> ids_;
  vtkNew<vtkPoints> points_;
};

}  // namespace

UsersMesh meshOf(vtkDataObject* data, const Ranks& ranks) {
  UsersMesh mesh;
  for (vtkDataSet* block : vtkCompositeDataSet::GetDataSets<vtkDataSet>(data)) {
    Collector collector(block, mesh);
    auto* polydata = vtkPolyData::SafeDownCast(block);
    vtkUnsignedCharArray* ghosts = block->GetCellGhostArray();
    for (vtkIdType cell = polydata ? polydata->GetNumberOfVerts() : 0; cell < block->GetNumberOfCells();
         ++cell) {
      if (!ghosts || ghosts->GetValue(cell) == 0) {
        collector.addCell(cell);
      }
    }
  }
  return {ranks.allGather(mesh.triangles), ranks.allGather(mesh.lines)};
}

}  // namespace sph
