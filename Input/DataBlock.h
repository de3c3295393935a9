#pragma once

#include <vtkDataArray.h>

#include <optional>
#include <string>
#include <vector>

#include "Input/Views.h"

class vtkDataObject;
class vtkFieldData;
class vtkPointSet;

namespace sph {

/// One point set of a data set.
class DataBlock : public ArrayBlock {
public:
  /// `whole` is the field data of the data set around it.
  DataBlock(vtkPointSet* points, unsigned id, vtkFieldData* whole);

  unsigned id() const override { return id_; }
  std::size_t count() const override { return size(); }
  std::vector<Numbers> position() const override;
  std::vector<std::string> names(Place place, bool scalarsOnly) const override;
  int width(const std::string& name, Place place) const override;
  std::vector<Numbers> components(const std::string& name, Place place) const override;
  std::optional<Numbers> ghosts() const override;
  FileHints hints() const override;
  ViewChecks checks() const override { return checks_; }

  vtkPointSet* points() const { return points_; }
  vtkIdType size() const;
  /// Null if there is none.
  vtkDataArray* array(const std::string& name, Place place) const;

private:
  vtkPointSet* points_;
  unsigned id_;
  vtkFieldData* whole_;
  bool hasVertexArrays_;
  mutable ViewChecks checks_;
  mutable std::optional<std::vector<vtkIdType>>
      cellOfPoint_;  ///< empty if each has the cell of its own number
};

/// The point sets of `data` that have points. `data` may be null, and must outlive them.
std::vector<DataBlock> blocksOf(vtkDataObject* data);
/// The number of its other blocks with points: regular grids.
std::size_t gridsIn(vtkDataObject* data);

}  // namespace sph
