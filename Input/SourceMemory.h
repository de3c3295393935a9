#pragma once

#include <vtkAlgorithm.h>
#include <vtkWeakPointer.h>

#include <list>

#include "Core/Partition/Partition.h"
#include "Input/Simulation.h"

namespace sph {

class Changes;

/// All that conventions depend on, but for the time step.
struct SimulationKey {
  struct Origin {
    vtkWeakPointer<vtkAlgorithm> producer;
    int port;
    vtkMTimeType pipelineTime;

    bool operator==(const Origin& other) const {
      return producer.Get() == other.producer.Get() && port == other.port &&
             pipelineTime == other.pipelineTime;
    }
  };

  std::vector<Origin> origins;
  Settings settings;
  FileHints hints;
  int ranks;
  std::size_t tableHash = 0;  ///< of a custom kernel, whose file may be replaced

  auto members() const {
    return std::tie(origins, ranks, hints.kernel, hints.supportFactor, settings.smoothingLengthArray,
                    settings.massArray, settings.densityArray, settings.smoothingLength, settings.mass,
                    settings.density, settings.kernel, tableHash, settings.supportFactor,
                    settings.periodicBox, settings.dimensions, settings.allowFlatData, hints.dimensions);
  }
};

/// What the displays and filters on one algorithm's output keep between their updates. The algorithm owns it.
struct SourceMemory {
  struct Entry {
    SimulationKey key;
    std::vector<vtkMTimeType> dataTimes;  ///< of the last step that was seen
    Simulation simulation;
  };

  /// What the algorithm was last seen to do to its inputs.
  struct Comparison {
    vtkMTimeType pipelineTime = 0, dataTime = 0;
    std::shared_ptr<const Changes> changes;
  };

  std::map<int, Comparison> comparisons;  ///< by output port
  std::list<Entry> simulations;           ///< of which it is the first origin, the last used first
  KeptSpacings spacings;
  Cached<Partition> partition;
};

/// Without a `producer` it is a new one, which nothing else keeps.
std::shared_ptr<SourceMemory> memoryOf(vtkAlgorithm* producer);

}  // namespace sph
