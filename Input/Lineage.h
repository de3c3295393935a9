#pragma once

#include <map>
#include <set>
#include <vector>

#include "Core/Ranks.h"
#include "Input/Settings.h"

class vtkAlgorithm;
class vtkDataObject;

namespace sph {

/// A data set in a pipeline.
struct Stage {
  vtkDataObject* data = nullptr;     ///< may be null
  vtkAlgorithm* producer = nullptr;  ///< of `data`, or of what it is some blocks of
  int port = 0;

  bool operator==(const Stage& other) const { return producer == other.producer && port == other.port; }
};

/// What feeds one connection of an algorithm's port, as it was last computed.
Stage inputOf(vtkAlgorithm* consumer, int connection = 0, int inputPort = 0);
/// What a stage was made from: the inputs of its producer's first port, or else the output of which it holds
/// some blocks. All ranks call this together.
std::vector<Stage> inputsOf(const Stage& stage, const Ranks& ranks);
/// Whether it has the blocks and arrays of its one input, although their numbers do not show it.
bool keepsItsParticles(const Stage& stage);

/// Where the particles of a data set come from.
struct Lineage {
  /// A block of one of the origins.
  using Ancestor = std::pair<int, unsigned>;

  std::vector<Stage> origins;
  /// For each block of the data set. It is empty where the data set is its own origin.
  std::map<unsigned, std::set<Ancestor>> ancestors;
};

/// What has to stay as it was for a particle to count as the same.
enum class Sameness { Lengths, AllQuantities };

/// Follows a pipeline upstream through every filter that only selects, regroups or rigidly moves particles,
/// or blends time steps. The data show whether it does, so it may be any filter. Nothing is computed anew.
/// All ranks call this together.
Lineage traceUpstream(const Stage& stage, const Settings& settings, Sameness sameness, const Ranks& ranks);

}  // namespace sph
