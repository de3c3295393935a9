#pragma once

#include <vtkDataArray.h>

#include <optional>
#include <string>
#include <vector>

#include "Core/Particles/ParticleBlock.h"
#include "Input/Views.h"

class vtkDataObject;
class vtkFieldData;
class vtkPointSet;

namespace sph {

/// Where an array is stored. A particle takes the value of its point, of its vertex cell, or the one value of
/// an array in the field data.
enum class Place { Points, Cells, Field };

/// One point set of a data set, and its numeric arrays that give each particle a value.
class DataBlock {
public:
  /// `whole` is the field data of the data set around it.
  DataBlock(vtkPointSet* points, unsigned id, vtkFieldData* whole);

  /// The same on every rank.
  unsigned id() const { return id_; }
  vtkPointSet* points() const { return points_; }
  vtkIdType size() const;
  std::vector<Numbers> position() const;

  std::vector<std::string> names(Place place, bool scalarsOnly) const;
  /// Where there is an array of this name, with `first` tried before the other places.
  std::optional<Place> find(const std::string& name, Place first = Place::Points) const;
  /// Null if there is none.
  vtkDataArray* array(const std::string& name, Place place) const;
  /// A view of each component of an array that is there, with a row for each point.
  std::vector<Numbers> components(const std::string& name, Place place) const;
  /// The array that `find` finds, with the unit that the field data SPHUnits give it.
  Attribute attribute(const std::string& name, Place first = Place::Points) const;
  /// Of all views that it has given.
  const ViewChecks& checks() const { return checks_; }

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
