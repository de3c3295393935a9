#include "Input/Simulation.h"

#include <vtkAlgorithm.h>
#include <vtkDataObject.h>
#include <vtkDemandDrivenPipeline.h>

#include "Core/Tables/KernelTable.h"
#include "Core/Text.h"
#include "Input/FieldChoices.h"
#include "Input/ParticleReader.h"
#include "Input/Provenance.h"
#include "Input/SourceMemory.h"

namespace sph {
namespace {

SimulationKey keyOf(const std::vector<Stage>& origins, const Settings& settings, const FileHints& hints,
                    const Ranks& ranks) {
  SimulationKey key{{}, settings, hints, ranks.count()};
  if (settings.kernel == "Custom") {
    key.tableHash = std::hash<std::string>()(serializeTable(*givenTable(settings, hints)));
  }
  for (const Stage& origin : origins) {
    auto* pipeline =
        origin.producer ? vtkDemandDrivenPipeline::SafeDownCast(origin.producer->GetExecutive()) : nullptr;
    key.origins.push_back({origin.producer, origin.port, pipeline ? pipeline->GetPipelineMTime() : 0});
  }
  return key;
}

/// A new one if any rank has none.
SourceMemory::Entry& entryFor(SimulationKey key, std::list<SourceMemory::Entry>& entries,
                              const Ranks& ranks) {
  // Each setting that the user tries adds one.
  constexpr std::size_t mostEntries = 64;
  const auto found = std::find_if(entries.begin(), entries.end(), [&](const SourceMemory::Entry& entry) {
    return entry.key.members() == key.members();
  });
  if (ranks.any(found == entries.end())) {
    entries.push_front({std::move(key), {}, {}});
  } else {
    entries.splice(entries.begin(), entries, found);
  }
  entries.resize(std::min(entries.size(), mostEntries));
  return entries.front();
}

/// Takes in the time step that the origins hold now.
void takeIn(const std::vector<Stage>& origins, const Settings& settings, FileHints hints, const Ranks& ranks,
            Simulation& simulation) {
  std::vector<ParticleReader> readers;
  BlockTotals totals;
  std::set<std::string> arrayNames;
  FileHints own;
  simulation.count = 0;
  for (const Stage& origin : origins) {
    ParticleReader& reader = readers.emplace_back(arraysOf(origin, ranks), settings, FieldArrays{}, ranks);
    reader.inherit(hints);
    own.complete(reader.hints());
    arrayNames.insert(reader.arrayNames().begin(), reader.arrayNames().end());
    for (const auto& [key, total] : reader.totals()) {
      totals[{static_cast<int>(readers.size() - 1), key.block, key.stored}] = total;
      simulation.count += total;
    }
  }
  for (const ParticleReader& reader : readers) {
    for (std::size_t index = 0; index < own.constants.size(); ++index) {
      own.constants[index] =
          reader.hints().constants[index] == own.constants[index] ? own.constants[index] : 0;
    }
  }
  hints.periodicBox = own.periodicBox ? own.periodicBox : hints.periodicBox;  // a filter may have moved it
  hints.complete(own);
  simulation.hints = hints;
  if (simulation.shape.dimensions == 3 && isFinal(simulation.conventions, totals)) {
    return;
  }

  std::vector<ParticleBlock> blocks;
  for (std::size_t index = 0; index < readers.size(); ++index) {
    for (ParticleBlock& block : readers[index].views()) {
      block.key.dataSet = static_cast<int>(index);
      blocks.push_back(std::move(block));
    }
  }
  if (!simulation.table) {
    simulation.table = givenTable(settings, hints);
  }
  Given given = givenBy(settings, hints, simulation.table.get());
  given.arrayNames = joined(arrayNames);
  study(validated(std::move(blocks), ranks).particles, given, ranks, simulation);
}

}  // namespace

Simulation simulationOf(const std::vector<Stage>& origins, const Settings& settings, const FileHints& hints,
                        const Ranks& ranks) {
  const std::shared_ptr<SourceMemory> owner = memoryOf(origins.front().producer);
  SourceMemory::Entry& memory = entryFor(keyOf(origins, settings, hints, ranks), owner->simulations, ranks);
  std::vector<vtkMTimeType> dataTimes;
  dataTimes.reserve(origins.size());
  for (const Stage& origin : origins) {
    dataTimes.push_back(origin.data ? std::max(origin.data->GetMTime(), origin.data->GetUpdateTime()) : 0);
  }
  if (ranks.any(dataTimes != memory.dataTimes)) {
    takeIn(origins, settings, hints, ranks, memory.simulation);
    memory.dataTimes = dataTimes;
  }
  return memory.simulation;
}

}  // namespace sph
