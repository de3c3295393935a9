#pragma once

#include <functional>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "Core/Particles/ParticleBlock.h"
#include "Input/Hints.h"

namespace sph {

/// Where an array is stored. A particle takes the value of its point, of its vertex cell, or the one value of
/// an array in the field data.
enum class Place { Points, Cells, Field };

/// Each tells whether the memory behind some views is still there. An array that is resized in place takes it
/// away.
using ViewChecks = std::vector<std::function<bool()>>;

/// A host's particles that share their arrays, before any array has a role.
class ArrayBlock {
public:
  virtual ~ArrayBlock() = default;

  /// The same on every rank. It ascends from block to block.
  virtual unsigned id() const { return 0; }
  virtual std::size_t count() const = 0;
  virtual std::vector<Numbers> position() const = 0;
  /// Of the numeric arrays that give each particle a value.
  virtual std::vector<std::string> names(Place place, bool scalarsOnly) const = 0;
  /// The number of an array's components, or 0 if it is not there.
  virtual int width(const std::string& name, Place place) const = 0;
  /// A view of each component of an array that is there, with a row for each point.
  virtual std::vector<Numbers> components(const std::string& name, Place place) const = 0;
  /// Not 0 for the points that are another rank's.
  virtual std::optional<Numbers> ghosts() const { return std::nullopt; }
  /// Those that it has of its own, but for the box.
  virtual FileHints hints() const { return {}; }
  /// Of all views that it has given.
  virtual ViewChecks checks() const { return {}; }

  /// Where there is an array of this name, with `first` tried before the other places.
  std::optional<Place> find(const std::string& name, Place first = Place::Points) const {
    for (const Place place : {first, Place::Points, Place::Cells, Place::Field}) {
      if (width(name, place) > 0) {
        return place;
      }
    }
    return std::nullopt;
  }
  /// The array that `find` finds.
  Attribute attribute(const std::string& name, Place first = Place::Points) const {
    const std::optional<Place> place = find(name, first);
    return {name, place ? components(name, *place) : std::vector<Numbers>()};
  }
};

/// A host's data set. All but the blocks, and the hints other than the box, are the same on every rank.
struct ArraySet {
  std::vector<std::shared_ptr<const ArrayBlock>> blocks;  ///< of this rank, each with particles
  FileHints hints{};
  UnitTable units{};
  /// The arrays that have lost their unit, since a filter changed them. The positions are `lengthKey`.
  std::set<std::string> changed{};
  bool lostItsBox = false;  ///< since a filter turned the particles, or moved them out of it
  std::vector<std::string> warnings{};
  UnitTable::Rows formerUnits{};  ///< of what has `changed`
};

}  // namespace sph
