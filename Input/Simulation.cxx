#include "Input/Simulation.h"

#include <vtkAlgorithm.h>
#include <vtkDataObject.h>
#include <vtkDemandDrivenPipeline.h>
#include <vtkWeakPointer.h>

#include <list>

#include "Core/Conventions/TimeSteps.h"
#include "Core/Text.h"
#include "Input/FieldChoices.h"
#include "Input/ParticleReader.h"

namespace sph {
namespace {

/// All that conventions depend on, but for the time step.
struct Key {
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

  auto members() const {
    return std::tie(origins, ranks, hints.kernel, hints.supportFactor, settings.smoothingLengthArray,
                    settings.massArray, settings.densityArray, settings.smoothingLength, settings.mass,
                    settings.density, settings.kernel, settings.tableFile, settings.supportFactor,
                    settings.periodicBox, settings.dimensions, settings.allowFlatData, hints.dimensions);
  }
};

struct Memory {
  Key key;
  std::vector<vtkMTimeType> dataTimes;  ///< of the last step that was seen
  Simulation simulation;
};

Key keyOf(const std::vector<Stage>& origins, const Settings& settings, const FileHints& hints,
          const Ranks& ranks) {
  Key key{{}, settings, hints, ranks.count()};
  for (const Stage& origin : origins) {
    auto* pipeline =
        origin.producer ? vtkDemandDrivenPipeline::SafeDownCast(origin.producer->GetExecutive()) : nullptr;
    key.origins.push_back({origin.producer, origin.port, pipeline ? pipeline->GetPipelineMTime() : 0});
  }
  return key;
}

/// A new one if any rank has none.
Memory& memoryOf(Key key, const Ranks& ranks) {
  constexpr std::size_t mostMemories = 256;
  static std::list<Memory> memories;
  memories.remove_if([](const Memory& memory) {
    const std::vector<Key::Origin>& origins = memory.key.origins;
    return std::any_of(origins.begin(), origins.end(),
                       [](const Key::Origin& origin) { return !origin.producer; });
  });
  const auto found = std::find_if(memories.begin(), memories.end(), [&](const Memory& memory) {
    return memory.key.members() == key.members();
  });
  if (ranks.any(found == memories.end())) {
    memories.push_front({std::move(key), {}, {}});
  } else {
    memories.splice(memories.begin(), memories, found);
  }
  memories.resize(std::min(memories.size(), mostMemories));
  return memories.front();
}

/// Takes in the time step that the origins hold now.
void study(const std::vector<Stage>& origins, const Settings& settings, FileHints hints, const Ranks& ranks,
           Simulation& simulation) {
  std::vector<ParticleReader> readers;
  std::vector<Blocks::Run> runs;
  std::set<std::string> arrayNames;
  FileHints own;
  for (const Stage& origin : origins) {
    ParticleReader& reader = readers.emplace_back(origin.data, settings, FieldArrays{}, ranks);
    reader.inherit(hints);
    own.complete(reader.hints());
    arrayNames.insert(reader.arrayNames().begin(), reader.arrayNames().end());
    for (Blocks::Run run : reader.runs()) {
      run.key.dataSet = static_cast<int>(readers.size() - 1);
      runs.push_back(run);
    }
  }
  if (origins.size() > 1) {
    own.constants = {};
  }
  hints.complete(own);
  simulation.hints = hints;
  Shape& shape = simulation.shape;
  if (shape.dimensions == 3 && isFinal(simulation.conventions, runs)) {
    return;
  }

  Blocks blocks;
  for (std::size_t index = 0; index < readers.size(); ++index) {
    Skipped skipped;
    blocks.append(readers[index].read(skipped), static_cast<int>(index));
  }
  if (!simulation.table) {
    simulation.table = givenTable(settings, hints);
  }
  Given given = givenBy(settings, hints, simulation.table.get());
  given.arrayNames = joined(arrayNames);
  const int dimensions = givenDimensions(settings, hints);
  if (shape.dimensions < 3 && dimensions < 3) {
    // Few codes have a support of other than one to three smoothing lengths.
    const Shape found = shapeOf(blocks.particles, given.supportFactor > 0 ? given.supportFactor : 2, ranks);
    shape = found.dimensions > shape.dimensions ? found : shape;
  }
  shape.dimensions = dimensions > 0 ? dimensions : shape.dimensions;
  given.dimensions = shape.dimensions == 2 ? 2 : 3;
  if (const auto axis = axisAlong(shape.normal); axis && given.dimensions == 2 && given.periodicBox) {
    given.periodicBox->high[*axis] = infinity;
  }
  Conventions& kept = simulation.conventions;
  if (!kept.choice.kernel || kept.dimensions != given.dimensions || !isFinal(kept, runs)) {
    kept = reconciled(kept, findConventions(blocks, given, ranks));
  }
}

}  // namespace

Simulation simulationOf(const std::vector<Stage>& origins, const Settings& settings, const FileHints& hints,
                        const Ranks& ranks) {
  Memory& memory = memoryOf(keyOf(origins, settings, hints, ranks), ranks);
  std::vector<vtkMTimeType> dataTimes;
  dataTimes.reserve(origins.size());
  for (const Stage& origin : origins) {
    dataTimes.push_back(origin.data ? std::max(origin.data->GetMTime(), origin.data->GetUpdateTime()) : 0);
  }
  if (ranks.any(dataTimes != memory.dataTimes)) {
    study(origins, settings, hints, ranks, memory.simulation);
    memory.dataTimes = dataTimes;
  }
  return memory.simulation;
}

}  // namespace sph
