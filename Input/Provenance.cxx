#include "Input/Provenance.h"

#include <vtkAlgorithm.h>
#include <vtkDemandDrivenPipeline.h>
#include <vtkPointSet.h>

#include "Core/Text.h"
#include "Input/Changes.h"
#include "Input/Exports.h"
#include "Input/SourceMemory.h"

namespace sph {
namespace {

using Rows = UnitTable::Rows;

/// The rows of several tables, but for those on which they differ.
class AgreedRows {
public:
  void add(const std::string& key, const std::string& unit) { units_[key].insert(unit); }
  void add(const Rows& rows) {
    for (const auto& [key, unit] : rows) {
      add(key, unit);
    }
  }
  void gather(const Ranks& ranks) {
    constexpr char separator = '\x1f';
    std::vector<std::string> lines;
    for (const auto& [key, units] : units_) {
      for (const std::string& unit : units) {
        lines.push_back(std::string(key).append(1, separator).append(unit));
      }
    }
    for (const std::string& line : ranks.distinct(lines)) {
      add(line.substr(0, line.rfind(separator)), line.substr(line.rfind(separator) + 1));
    }
  }
  Rows rows() const {
    Rows agreed;
    for (const auto& [key, units] : units_) {
      if (units.size() == 1) {
        agreed[key] = *units.begin();
      }
    }
    return agreed;
  }
  bool has(const std::string& key, const std::string& unit) const {
    return units_.count(key) > 0 && units_.at(key).count(unit) > 0;
  }

private:
  std::map<std::string, std::set<std::string>> units_;
};

/// What the field data of a data set say, and what is true of it. It is the same on all ranks.
struct Notes {
  Rows stated, units;
  std::optional<Bounds> statedBox, box;  ///< six zeros say that it was lost
  Rows changed;                          ///< with their former units
  bool isBlended = false;
};

Notes statedBy(vtkDataObject* data, const std::vector<DataBlock>& blocks, const Ranks& ranks) {
  const Rows ofWhole = statedUnitsOf(data).rows();
  AgreedRows agreed;
  agreed.add(blocks.empty() ? ofWhole : Rows());
  std::optional<Bounds> box = hintsOf(data).periodicBox;
  for (const DataBlock& block : blocks) {
    Rows rows = statedUnitsOf(block.points()).rows();
    rows.insert(ofWhole.begin(), ofWhole.end());
    agreed.add(rows);
    box = box ? box : block.hints().periodicBox;
  }
  agreed.gather(ranks);
  const std::vector<Bounds> boxes = ranks.allGather(box ? std::vector{*box} : std::vector<Bounds>());
  box = boxes.empty() ? std::nullopt : std::optional(boxes.front());
  return {agreed.rows(), agreed.rows(), box, box, {}};
}

/// `compare` looks at the data of the stage and of its inputs.
template <typename Compare>
Changes changesAt(const Stage& stage, const std::vector<Stage>& inputs, const std::vector<std::string>& names,
                  const Compare& compare, const Ranks& ranks) {
  // Our own filters state what they change, and so nothing that they pass on is doubted.
  if (stage == inputs.front() || keepsItsParticles(stage) || stage.producer->IsA("vtkSPHFilter")) {
    return {};
  }
  auto* pipeline = vtkDemandDrivenPipeline::SafeDownCast(stage.producer->GetExecutive());
  const vtkMTimeType pipelineTime = pipeline ? pipeline->GetPipelineMTime() : 0;
  const vtkMTimeType dataTime = stage.data ? stage.data->GetUpdateTime() : 0;
  SourceMemory::Comparison& last = memoryOf(stage.producer)->comparisons[stage.port];
  const bool isKnown = !ranks.any(!last.changes || last.pipelineTime != pipelineTime);
  // Another branch of the pipeline may have taken an input to another time step.
  const bool inputMovedOn = ranks.any(std::any_of(inputs.begin(), inputs.end(), [&](const Stage& input) {
    return input.data && input.data->GetUpdateTime() > dataTime;
  }));
  if (inputMovedOn && !isKnown) {
    const std::array computing{"vtkArrayCalculator", "vtkProgrammableFilter", "vtkPointSetAlgorithm"};
    const auto is = [&](const char* name) { return stage.producer->IsA(name); };
    return std::any_of(computing.begin(), computing.end(), is) ? Changes(names) : Changes();
  }
  if (!isKnown || (!inputMovedOn && ranks.any(last.dataTime != dataTime))) {
    last = {pipelineTime, dataTime, std::make_shared<const Changes>(compare())};
  }
  return *last.changes;
}

/// `data` are those of `withItsRun`.
Notes notesOf(const Stage& stage, vtkDataObject* data, const Ranks& ranks) {
  const std::vector<DataBlock> blocks = blocksOf(data);
  Notes notes = statedBy(data, blocks, ranks);
  const std::vector<Stage> inputs = inputsOf(stage, ranks);
  std::vector<DataBlock> before;
  for (const Stage& input : inputs) {
    const std::vector<DataBlock> ofInput = blocksOf(input.data);
    before.insert(before.end(), ofInput.begin(), ofInput.end());
  }
  if (!ranks.any(!before.empty())) {
    return notes;
  }

  // What an input states too was only passed on, and what the filter does not state at all was dropped.
  AgreedRows passed, held;
  std::optional<Bounds> box;
  notes.isBlended = stage.producer->IsA("vtkTemporalInterpolator");
  for (const Stage& input : inputs) {
    const Notes upstream = notesOf(input, withItsRun(input, ranks), ranks);
    passed.add(upstream.stated);
    held.add(upstream.units);
    notes.changed.insert(upstream.changed.begin(), upstream.changed.end());
    notes.isBlended = notes.isBlended || upstream.isBlended;
    if (!box && (!notes.statedBox || notes.statedBox == upstream.statedBox)) {
      box = upstream.box;
    }
  }
  Rows inherited = held.rows();
  for (const auto& row : notes.changed) {
    inherited.erase(row.first);
  }
  for (const auto& [key, unit] : notes.stated) {
    if (passed.has(key, unit)) {
      notes.units.erase(key);
    } else {
      inherited.erase(key);
      notes.changed.erase(key);
    }
  }
  if (inherited.empty() && !box) {
    return notes;
  }

  const Rows general = UnitTable(inherited).withoutArrays().rows();
  std::vector<std::string> names;
  for (const auto& row : inherited) {
    if (general.count(row.first) == 0) {
      names.push_back(row.first);
    }
  }
  const Changes changes = changesAt(
      stage, inputs, names, [&] { return Changes(blocks, before, names, ranks); }, ranks);
  for (const auto& [key, unit] : inherited) {
    const bool isKept = key == UnitTable::lengthKey ? changes.keepsDistances()
                        : key == UnitTable::timeKey ? !stage.producer->IsA("vtkTemporalShiftScale")
                                                    : changes.keepsArray(key);
    if (!isKept) {
      notes.changed[key] = unit;
    } else if (notes.stated.empty() || notes.stated.count(key) > 0) {
      notes.units[key] = unit;
    }
  }
  if (box) {
    notes.box = box == Bounds{} ? Bounds{} : changes.placeOf(*box).value_or(Bounds{});
  }
  return notes;
}

}  // namespace

ArraySet arraysOf(const Stage& stage, const Ranks& ranks) {
  const vtkSmartPointer<vtkDataObject> data = withItsRun(stage, ranks);
  const Notes notes = notesOf(stage, data, ranks);
  ArraySet set{{}, hintsOf(data), UnitTable(notes.units), {}, notes.box == Bounds{}};
  set.formerUnits = notes.changed;
  for (const auto& row : notes.changed) {
    set.changed.insert(row.first);
  }
  set.hints.periodicBox = set.lostItsBox ? std::nullopt : notes.box;
  for (DataBlock& block : blocksOf(data)) {
    const auto owner =
        std::make_shared<std::pair<DataBlock, vtkSmartPointer<vtkDataObject>>>(std::move(block), data);
    set.blocks.emplace_back(owner, &owner->first);
  }
  if (const double grids = ranks.reduced(static_cast<double>(gridsIn(stage.data)), Reduction::Sum);
      grids > 0) {
    set.warnings.push_back("blocks that are regular grids hold no particles, and are left out: " +
                           withCommas(static_cast<std::size_t>(grids)) + ".");
  }
  if (notes.isBlended) {
    set.warnings.emplace_back(
        "the Temporal Interpolator upstream blends particles by their order, so where they are reordered, "
        "come "
        "or go, it mixes up their places and loses mass. Use SPH In Between, which follows their IDs.");
  }
  return set;
}

}  // namespace sph
