#include "Input/Exports.h"

#include <vtkFileSeriesReader.h>

#include "Core/Error.h"
#include "Input/Arrays.h"
#include "Readers/DualSPHysics/Run.h"

namespace sph {
namespace {

std::optional<readers::RunConstants> runOf(vtkFileSeriesReader* reader, vtkDataObject* data,
                                           const Ranks& ranks) {
  std::vector<std::string> names;
  for (const DataBlock& block : blocksOf(data)) {
    const std::vector<std::string> own = block.names(Place::Points, false);
    names.insert(names.end(), own.begin(), own.end());
  }
  names = ranks.distinct(names);
  try {
    const char* path = reader->GetNumberOfFileNames() > 0 ? reader->GetFileName(0) : nullptr;
    return path ? readers::runBeside(path, names) : std::nullopt;
  } catch (const Error&) {
    return std::nullopt;  // the estimates that stand in for it give a warning
  }
}

}  // namespace

vtkSmartPointer<vtkDataObject> withItsRun(const Stage& stage, const Ranks& ranks) {
  auto* reader = vtkFileSeriesReader::SafeDownCast(stage.producer);
  const auto run = reader ? runOf(reader, stage.data, ranks) : std::nullopt;
  // A file that says what it holds may have been changed since the run, and our own reader has looked
  // already.
  if (!run || !stage.data || !hintsOf(stage.data).kernel.empty() ||
      !statedUnitsOf(stage.data).rows().empty()) {
    return stage.data;
  }
  auto copy = vtk::TakeSmartPointer(stage.data->NewInstance());
  copy->ShallowCopy(stage.data);
  FileHints hints{run->kernel, readers::RunConstants::supportFactor, {}};
  hints.dimensions = run->dimensions;
  addHints(copy, hints);
  for (const auto& [name, number] :
       {std::pair("SmoothingLength", run->smoothingLength), {"Mass", run->mass}}) {
    if (number > 0 && !copy->GetFieldData()->HasArray(name)) {
      addArray(copy->GetFieldData(), name, std::vector{number});
    }
  }
  addUnits(copy, UnitTable(run->units));
  return copy;
}

}  // namespace sph
