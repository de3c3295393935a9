#include "Readers/vtkSPHSnapshotReader.h"

#include <vtkDataArraySelection.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkStreamingDemandDrivenPipeline.h>
#include <vtkStringArray.h>

#include <algorithm>
#include <cstring>
#include <filesystem>

#include "Core/Error.h"
#include "Input/Hints.h"
#include "Input/Vertices.h"
#include "Readers/Snapshot.h"
#include "Readers/SnapshotFiles.h"
#include "Readers/Text/Fields.h"

namespace readers = sph::readers;
using Pipeline = vtkStreamingDemandDrivenPipeline;

namespace {

/// Takes the array by value, so that only one array at a time exists twice.
vtkSmartPointer<vtkDataArray> toVtk(const std::string& name,
                                    readers::Array array) {  // NOLINT(performance-unnecessary-value-param)
  constexpr std::array types = {VTK_TYPE_INT8,    VTK_TYPE_UINT8,  VTK_TYPE_INT16, VTK_TYPE_UINT16,
                                VTK_TYPE_INT32,   VTK_TYPE_UINT32, VTK_TYPE_INT64, VTK_TYPE_UINT64,
                                VTK_TYPE_FLOAT32, VTK_TYPE_FLOAT64};
  auto result =
      vtk::TakeSmartPointer(vtkDataArray::CreateDataArray(types.at(static_cast<std::size_t>(array.type))));
  result->SetName(name.c_str());
  result->SetNumberOfComponents(static_cast<int>(array.components));
  if (!result->SetNumberOfValues(
          static_cast<vtkIdType>(array.bytes.size() / readers::byteCount(array.type)))) {
    throw std::bad_alloc();
  }
  if (!array.bytes.empty()) {
    std::memcpy(result->GetVoidPointer(0), array.bytes.data(), array.bytes.size());
  }
  return result;
}

vtkSmartPointer<vtkStringArray> toTexts(const std::string& name, const readers::Array& array) {
  auto texts = vtkSmartPointer<vtkStringArray>::New();
  texts->SetName(name.c_str());
  texts->SetNumberOfComponents(static_cast<int>(array.components));
  for (std::size_t at = 0; at < array.bytes.size(); at += readers::byteCount(array.type)) {
    const double index = readers::toDouble(array.type, &array.bytes[at]);
    const bool known = index >= 0 && index < static_cast<double>(array.labels->size());
    texts->InsertNextValue(known ? (*array.labels)[static_cast<std::size_t>(index)] : std::string());
  }
  return texts;
}

/// Field data with a row of two texts for each note.
void addNotes(const char* name, const readers::Notes& notes, vtkPolyData* output) {
  vtkNew<vtkStringArray> texts;
  texts->SetName(name);
  texts->SetNumberOfComponents(2);
  for (const auto& [key, value] : notes) {
    texts->InsertNextValue(key);
    texts->InsertNextValue(value);
  }
  if (!notes.empty()) {
    output->GetFieldData()->AddArray(texts);
  }
}

/// Reports to `reader` within a stretch of its whole progress.
readers::Progress progressOf(vtkAlgorithm* reader, double from, double to) {
  return [=](double share) { reader->UpdateProgress(from + share * (to - from)); };
}

std::filesystem::file_time_type changeTime(const std::string& path) {
  std::error_code ignored;
  return std::filesystem::last_write_time(path, ignored);
}

void fillOutput(readers::Particles particles, vtkPolyData* output) {
  vtkNew<vtkPoints> points;
  points->SetData(toVtk("Points", std::move(particles.positions)));
  output->SetPoints(points);
  for (auto& [name, array] : particles.arrays) {
    if (array.labels) {
      output->GetPointData()->AddArray(toTexts(name, array));
    } else {
      output->GetPointData()->AddArray(toVtk(name, std::move(array)));
    }
  }
  addNotes("SPHUnits", particles.units, output);
  addNotes("SPHOriginalNames", particles.originalNames, output);
  addNotes("SPHParticleTypes", particles.typeNames, output);
  sph::addVertices(output);
  const auto& [kernel, supportFactor, box] = particles.conventions;
  sph::addHints(output, {kernel.value_or(""), supportFactor.value_or(0), box});
}

/// The last step that is not after `time`, or else the first.
const readers::TimeStep& stepAt(const std::vector<readers::TimeStep>& steps, double time) {
  // A time that was typed, or printed in a script, may fall just short of the stored one.
  const auto reached = [&](std::size_t i) {
    return time >= steps[i].time - 1e-4 * (steps[i].time - steps[i - 1].time);
  };
  std::size_t index = 0;
  while (index + 1 < steps.size() && reached(index + 1)) {
    ++index;
  }
  return steps[index];
}

}  // namespace

struct vtkSPHSnapshotReader::vtkInternals {
  std::vector<std::string> FileNames;
  std::string ParticleType = readers::gasType;
  vtkNew<vtkStringArray> ParticleTypes;
  vtkNew<vtkDataArraySelection> Arrays;
  /// Empty until the files have been scanned.
  std::vector<readers::TimeStep> Steps;
  /// Why the scan failed.
  std::string Failure;
  std::vector<std::string> ColumnNames;
  /// A lone snapshot from the scan, which waits for the first request so that a table is not parsed twice.
  std::optional<readers::Snapshot> Scanned;
  std::filesystem::file_time_type ScannedVersion;

  readers::Snapshot Open(const readers::TimeStep& step, const readers::Progress& progress) {
    std::optional<readers::Snapshot> kept = std::exchange(this->Scanned, std::nullopt);
    if (kept && changeTime(step.path) == this->ScannedVersion) {
      return std::move(*kept);
    }
    kept.reset();
    return readers::Snapshot(step.path, {readers::Depth::Arrays, step.step, this->ColumnNames, progress});
  }
};

vtkStandardNewMacro(vtkSPHSnapshotReader);

vtkSPHSnapshotReader::vtkSPHSnapshotReader() : Internals(std::make_unique<vtkInternals>()) {
  this->SetNumberOfInputPorts(0);
}

vtkSPHSnapshotReader::~vtkSPHSnapshotReader() = default;

int vtkSPHSnapshotReader::CanReadFile(const char* fileName) {
  return fileName != nullptr && readers::isSnapshot(fileName) ? 1 : 0;
}

void vtkSPHSnapshotReader::AddFileName(const char* fileName) {
  if (fileName != nullptr && *fileName != '\0') {
    this->Internals->FileNames.emplace_back(fileName);
    this->Internals->Steps.clear();
    this->Modified();
  }
}

void vtkSPHSnapshotReader::RemoveAllFileNames() {
  this->Internals->FileNames.clear();
  this->Internals->Steps.clear();
  this->Modified();
}

void vtkSPHSnapshotReader::SetParticleType(const char* type) {
  if (type != nullptr && this->Internals->ParticleType != type) {
    this->Internals->ParticleType = type;
    this->Modified();
  }
}

void vtkSPHSnapshotReader::SetColumnNames(const char* names) {
  const std::string_view text = names != nullptr ? names : "";
  const readers::Fields fields =
      readers::fieldsOf(text, text.find(',') != std::string_view::npos ? ',' : readers::blanks);
  std::vector<std::string> given(fields.begin(), fields.end());
  if (given != this->Internals->ColumnNames) {
    this->Internals->ColumnNames = std::move(given);
    this->Internals->Steps.clear();
    this->Modified();
  }
}

vtkStringArray* vtkSPHSnapshotReader::GetParticleTypes() {
  return this->Internals->ParticleTypes;
}

vtkDataArraySelection* vtkSPHSnapshotReader::GetPointDataArraySelection() {
  return this->Internals->Arrays;
}

vtkMTimeType vtkSPHSnapshotReader::GetMTime() {
  return std::max(this->Superclass::GetMTime(), this->Internals->Arrays->GetMTime());
}

void vtkSPHSnapshotReader::ScanFiles() {
  vtkInternals& state = *this->Internals;
  std::vector<std::string> warnings;
  state.Scanned.reset();
  state.Steps = readers::timeSeries(state.FileNames, warnings, progressOf(this, 0, 1));
  for (const std::string& warning : warnings) {
    vtkWarningMacro("SPH Snapshot Reader: " << warning);
  }
  std::vector<std::string> types = {readers::gasType};
  // Stars form and gas runs out, so both ends of the series are asked.
  for (const std::size_t index : std::set<std::size_t>{0, state.Steps.size() - 1}) {
    try {
      const auto changed = changeTime(state.Steps[index].path);
      readers::Snapshot snapshot = state.Open(state.Steps[index], progressOf(this, 0, 1));
      for (const std::string& type : snapshot.types()) {
        if (type != readers::everyType && std::find(types.begin(), types.end(), type) == types.end()) {
          types.push_back(type);
        }
      }
      for (const std::string& name : snapshot.arrayNames()) {
        state.Arrays->AddArray(name.c_str());
      }
      if (state.Steps.size() == 1) {
        state.Scanned = std::move(snapshot);
        state.ScannedVersion = changed;
      }
    } catch (const sph::Error&) {
      // RequestData reports this when that step is asked for. The other steps stay usable.
    }
  }
  types.emplace_back(readers::everyType);
  state.ParticleTypes->Reset();
  for (const std::string& type : types) {
    state.ParticleTypes->InsertNextValue(type);
  }
}

int vtkSPHSnapshotReader::RequestInformation(vtkInformation*, vtkInformationVector**,
                                             vtkInformationVector* outputs) {
  vtkInternals& state = *this->Internals;
  vtkInformation* info = outputs->GetInformationObject(0);
  info->Set(CAN_HANDLE_PIECE_REQUEST(), 1);
  info->Remove(Pipeline::TIME_STEPS());
  info->Remove(Pipeline::TIME_RANGE());
  try {
    if (state.Steps.empty()) {
      this->ScanFiles();
    }
  } catch (const std::exception& error) {
    // Left to RequestData, which also clears the output of an earlier file.
    state.Failure = error.what();
    state.Steps.clear();
    return 1;
  }
  std::vector<double> times(state.Steps.size());
  std::transform(state.Steps.begin(), state.Steps.end(), times.begin(),
                 [](const readers::TimeStep& step) { return step.time; });
  const std::array range = {times.front(), times.back()};
  info->Set(Pipeline::TIME_STEPS(), times.data(), static_cast<int>(times.size()));
  info->Set(Pipeline::TIME_RANGE(), range.data(), 2);
  return 1;
}

int vtkSPHSnapshotReader::RequestData(vtkInformation*, vtkInformationVector**,
                                      vtkInformationVector* outputs) {
  vtkInternals& state = *this->Internals;
  vtkInformation* info = outputs->GetInformationObject(0);
  vtkPolyData* output = vtkPolyData::GetData(info);
  if (state.Steps.empty()) {
    vtkErrorMacro("SPH Snapshot Reader: " << state.Failure);
    return 1;
  }
  const readers::TimeStep& step = info->Has(Pipeline::UPDATE_TIME_STEP())
                                      ? stepAt(state.Steps, info->Get(Pipeline::UPDATE_TIME_STEP()))
                                      : state.Steps.front();
  readers::Request request;
  request.type = state.ParticleType;
  request.progress = progressOf(this, 0.5, 1);
  request.piece = info->Get(Pipeline::UPDATE_PIECE_NUMBER());
  request.pieceCount = info->Get(Pipeline::UPDATE_NUMBER_OF_PIECES());
  for (int i = 0; i < state.Arrays->GetNumberOfArrays(); ++i) {
    if (state.Arrays->GetArraySetting(i) == 0) {
      request.skippedArrays.insert(state.Arrays->GetArrayName(i));
    }
  }
  // A failure leaves an empty output and lets the pipeline go on: a rank that stopped would hang the others.
  try {
    readers::Particles particles = state.Open(step, progressOf(this, 0, 0.5)).read(request);
    for (std::size_t i = 0; request.piece == 0 && i < particles.warnings.size(); ++i) {
      vtkWarningMacro("SPH Snapshot Reader: " << particles.warnings[i]);
    }
    fillOutput(std::move(particles), output);
  } catch (const std::bad_alloc&) {
    output->Initialize();
    vtkErrorMacro("SPH Snapshot Reader: " << readers::aboutFile(
                      step.path, "does not fit in memory. Read fewer arrays, or use more MPI ranks."));
  } catch (const std::exception& error) {
    vtkErrorMacro("SPH Snapshot Reader: " << error.what());
  }
  output->GetInformation()->Set(vtkDataObject::DATA_TIME_STEP(), step.time);
  return 1;
}
