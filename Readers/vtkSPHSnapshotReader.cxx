#include "Readers/vtkSPHSnapshotReader.h"

#include <vtkDataArraySelection.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkStreamingDemandDrivenPipeline.h>
#include <vtkStringArray.h>

#include <algorithm>
#include <cmath>
#include <filesystem>

#include "Core/Conventions/ArrayNames.h"
#include "Core/Error.h"
#include "Core/Looks/Titles.h"
#include "Core/Parallel.h"
#include "Readers/PolyData.h"
#include "Readers/SnapshotFiles.h"

namespace readers = sph::readers;
using Pipeline = vtkStreamingDemandDrivenPipeline;

namespace {

/// Reports to `reader` within a stretch of its whole progress.
readers::Progress progressOf(vtkAlgorithm* reader, double from, double to) {
  return [=](double share) { reader->UpdateProgress(from + share * (to - from)); };
}

std::filesystem::file_time_type changeTime(const std::string& path) {
  std::error_code ignored;
  return std::filesystem::last_write_time(path, ignored);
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

std::vector<std::string> filesOf(const readers::TimeStep& step) {
  std::vector<std::string> files{step.path};
  for (std::size_t i = 0; step.step && i < step.step->shares.size(); ++i) {
    files.push_back(step.step->shares[i].path);
  }
  return files;
}

/// Finds a step anew in its files, which may have grown or been replaced.
readers::Step stepNowIn(const readers::TimeStep& old) {
  const readers::Step& step = *old.step;
  std::vector<std::string> warnings;
  std::vector<readers::Step> steps;
  for (const readers::TimeStep& found : readers::timeSeries(filesOf(old), warnings)) {
    if (found.step && found.step->shares.size() == step.shares.size()) {
      steps.push_back(*found.step);
    }
  }
  const auto sameTime = [&](const readers::Step& other) {
    return !std::islessgreater(other.time, step.time);
  };
  const auto unmoved = std::find_if(steps.begin(), steps.end(), [&](const readers::Step& other) {
    return sameTime(other) && other.place == step.place;
  });
  if (unmoved == steps.end() && std::count_if(steps.begin(), steps.end(), sameTime) != 1) {
    readers::fail(old.path, "has changed on disk, and no longer holds this time step. Use Reload Files.");
  }
  return unmoved != steps.end() ? *unmoved : *std::find_if(steps.begin(), steps.end(), sameTime);
}

}  // namespace

struct vtkSPHSnapshotReader::vtkInternals {
  std::vector<std::string> FileNames;
  /// The type, the region and the unit of length.
  readers::Request Request;
  std::string Units = "File";
  bool TakesColumnNames = true;
  vtkNew<vtkStringArray> ParticleTypes;
  vtkNew<vtkDataArraySelection> Arrays;
  /// Empty until the files have been scanned.
  std::vector<readers::TimeStep> Steps;
  /// Why the scan failed.
  std::string Failure;
  std::vector<std::string> ColumnNames;
  /// A lone snapshot from the scan, which waits for the first request so that a table is not parsed twice.
  std::optional<readers::Snapshot> Scanned;
  std::map<std::string, std::filesystem::file_time_type> ScannedVersions;
  vtkNew<vtkStringArray> ArrayRoles;
  bool KeepsSteps = false;
  /// Outputs by their time, and by the reader's modification time.
  std::map<std::pair<double, vtkMTimeType>, vtkSmartPointer<vtkPolyData>> Kept;
  /// The warnings since the reader was last modified, without the names of their files.
  std::set<std::string> Warned;
  vtkMTimeType WarnedSince = 0;

  /// The steps of a series tend to share their flaws, and the first to have one speaks for all.
  bool IsNew(const std::string& warning, vtkMTimeType modified) {
    if (std::exchange(this->WarnedSince, modified) != modified) {
      this->Warned.clear();
    }
    const std::size_t name = warning.front() == '"' ? warning.find("\" ") : std::string::npos;
    return this->Warned.insert(warning.substr(name == std::string::npos ? 0 : name)).second;
  }

  readers::Snapshot Open(const readers::TimeStep& step, const readers::Progress& progress) {
    std::optional<readers::Snapshot> kept = std::exchange(this->Scanned, std::nullopt);
    const std::vector<std::string> files = filesOf(step);
    const bool unchanged = std::all_of(files.begin(), files.end(), [&](const std::string& file) {
      return changeTime(file) == this->ScannedVersions[file];
    });
    if (kept && unchanged) {
      return std::move(*kept);
    }
    kept.reset();
    const auto place = unchanged || !step.step ? step.step : stepNowIn(step);
    return readers::Snapshot(step.path, {readers::Depth::Arrays, place, this->ColumnNames, progress});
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

void vtkSPHSnapshotReader::SetText(std::string& setting, const char* text) {
  if (text != nullptr && setting != text) {
    setting = text;
    this->Modified();
  }
}

void vtkSPHSnapshotReader::SetParticleType(const char* type) {
  this->SetText(this->Internals->Request.type, type);
}

void vtkSPHSnapshotReader::SetUnits(const char* units) {
  this->SetText(this->Internals->Units, units);
}

void vtkSPHSnapshotReader::SetLengthUnit(const char* unit) {
  this->SetText(this->Internals->Request.lengthUnit, unit);
}

void vtkSPHSnapshotReader::SetRegion(double xMin, double xMax, double yMin, double yMax, double zMin,
                                     double zMax) {
  if (const std::array region{xMin, xMax, yMin, yMax, zMin, zMax};
      region != this->Internals->Request.region) {
    this->Internals->Request.region = region;
    this->Modified();
  }
}

int vtkSPHSnapshotReader::GetTakesColumnNames() {
  return this->Internals->TakesColumnNames ? 1 : 0;
}

void vtkSPHSnapshotReader::SetColumnNames(const char* names) {
  std::vector<std::string> given = readers::columnNamesIn(names != nullptr ? names : "");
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

vtkStringArray* vtkSPHSnapshotReader::GetArrayRoles() {
  vtkInternals& state = *this->Internals;
  state.ArrayRoles->Reset();
  for (int index = 0; index < state.Arrays->GetNumberOfArrays(); ++index) {
    const std::string name = state.Arrays->GetArrayName(index);
    const auto is = [&](sph::Quantity quantity) { return sph::recogniseArray(quantity, {name}); };
    state.ArrayRoles->InsertNextValue(name);
    state.ArrayRoles->InsertNextValue(is(sph::Quantity::SmoothingLength) ? "Smoothing Length"
                                      : is(sph::Quantity::Mass)          ? "Mass"
                                      : is(sph::Quantity::Density)       ? "Density"
                                      : is(sph::Quantity::Type)          ? "Type"
                                      : sph::namesVelocity(name) || sph::namesPressure(name) ? "Motion"
                                                                                             : "Other");
  }
  return state.ArrayRoles;
}

void vtkSPHSnapshotReader::SetKeepSteps(bool keep) {
  this->Internals->KeepsSteps = keep;
}

vtkMTimeType vtkSPHSnapshotReader::GetMTime() {
  return std::max(this->Superclass::GetMTime(), this->Internals->Arrays->GetMTime());
}

void vtkSPHSnapshotReader::ScanFiles() {
  vtkInternals& state = *this->Internals;
  std::vector<std::string> warnings;
  state.Scanned.reset();
  state.TakesColumnNames = true;
  state.Steps = readers::timeSeries(state.FileNames, warnings, progressOf(this, 0, 1));
  for (const std::string& warning : warnings) {
    vtkWarningMacro("SPH Snapshot Reader: " << warning);
  }
  for (const readers::TimeStep& step : state.Steps) {
    for (const std::string& file : filesOf(step)) {
      state.ScannedVersions[file] = changeTime(file);
    }
  }
  std::vector<std::string> types;
  // Stars form and gas runs out, so both ends of the series are asked.
  for (const std::size_t index : std::set<std::size_t>{0, state.Steps.size() - 1}) {
    try {
      readers::Snapshot snapshot = state.Open(state.Steps[index], progressOf(this, 0, 1));
      for (const std::string& type : snapshot.types()) {
        if (type != readers::everyType && std::find(types.begin(), types.end(), type) == types.end()) {
          types.push_back(type);
        }
      }
      for (const std::string& name : snapshot.arrayNames()) {
        state.Arrays->AddArray(name.c_str());
      }
      state.TakesColumnNames = snapshot.takesColumnNames();
      if (state.Steps.size() == 1) {
        state.Scanned = std::move(snapshot);
      }
    } catch (const sph::Error&) {
      // RequestData reports this when that step is asked for. The other steps stay usable.
    }
  }
  // The default comes first.
  const auto gas = std::find(types.begin(), types.end(), readers::gasType);
  if (gas == types.end()) {
    types.insert(types.begin(), readers::automaticType);
  } else {
    std::rotate(types.begin(), gas, gas + 1);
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
  readers::Request request = state.Request;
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
    request.units = readers::unitSystemNamed(state.Units);
    const std::pair key(step.time, this->GetMTime());
    vtkSmartPointer<vtkPolyData> data =
        state.Kept.count(key) > 0 ? state.Kept.extract(key).mapped() : nullptr;
    const auto read = [&] {
      readers::Particles particles = state.Open(step, progressOf(this, 0, 0.5)).read(request);
      for (std::size_t i = 0; request.piece == 0 && i < particles.warnings.size(); ++i) {
        if (state.IsNew(particles.warnings[i], key.second)) {
          vtkWarningMacro("SPH Snapshot Reader: " << particles.warnings[i]);
        }
      }
      data = readers::polyDataOf(std::move(particles));
    };
    if (!data) {
      // The ranks may all be on one machine.
      sph::withThreads(std::max<int>(sph::threadCount() / std::max(request.pieceCount, 1U), 1), read);
    }
    output->ShallowCopy(data);
    constexpr unsigned long largestKept = 512 << 10;  // KiB; of larger steps, memory is scarcer than time
    if (state.KeepsSteps && data->GetActualMemorySize() <= largestKept) {
      state.Kept[key] = data;
    }
  } catch (const std::bad_alloc&) {
    vtkErrorMacro("SPH Snapshot Reader: " << readers::aboutFile(
                      step.path, "does not fit in memory. Read fewer arrays, or use more MPI ranks."));
  } catch (const std::exception& error) {
    vtkErrorMacro("SPH Snapshot Reader: " << error.what());
  }
  output->GetInformation()->Set(vtkDataObject::DATA_TIME_STEP(), step.time);
  return 1;
}
