#include "Readers/SnapshotFiles.h"

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <set>

#include "Core/Error.h"
#include "Readers/BinaryFile.h"
#include "Readers/ByteStream.h"
#include "Readers/Folders.h"
#include "Readers/Hdf5File.h"
#include "Readers/RankFiles.h"
#include "Readers/Text/Fields.h"

namespace sph::readers {
namespace {

const Format* findFormat(const std::string& path) {
  // The strongest signatures come first.
  for (const Format* format :
       {&nChilada, &gadgetHdf5, &phantomHdf5, &pySphHdf5, &h5Part, &dualSphysicsBinary, &dualSphysicsVtk,
        &pySphNpz, &phantomBinary, &gadgetBinary, &tipsyBinary, &bgeo, &lammpsDump, &tipsyText, &textTable}) {
    if (format->recognises(path)) {
      return format;
    }
  }
  return nullptr;
}

/// The path of each part, by its number.
using PartPaths = std::function<std::string(std::uint64_t)>;

/// For names such as snap.3 or snap.3.hdf5, and else empty.
PartPaths numberedPaths(const std::string& path, std::uint64_t fileCount) {
  std::size_t end = path.size();
  for (int suffix = 0; suffix < 2 && end > 0; ++suffix) {
    const std::size_t dot = path.find_last_of("./", end - 1);
    if (dot == std::string::npos || path[dot] == '/') {
      break;
    }
    const auto number = parseCount(std::string_view(path).substr(dot + 1, end - dot - 1));
    if (number && *number < fileCount) {
      return [path, dot, end, own = *number](std::uint64_t part) {
        return part == own ? path : path.substr(0, dot + 1) + std::to_string(part) + path.substr(end);
      };
    }
    end = dot;
  }
  return {};
}

/// Empty if the snapshot is in one file.
PartPaths partPaths(const std::string& path, const Part& header) {
  if (header.fileCount == 1 || header.partPath) {
    return header.partPath;
  }
  PartPaths paths = numberedPaths(path, header.fileCount);
  // Tools that join the parts often leave the number of files as it was.
  if (!paths && header.counts != header.totals) {
    fail(path,
         "is one of " + std::to_string(header.fileCount) +
             " parts of a snapshot, but its name has no part number. Name the parts NAME.0, NAME.1 and so "
             "on, or NAME.0.hdf5.");
  }
  return paths;
}

/// Only the low 32 bits count, since many writers leave rubbish in the header's high words.
void checkTotals(const std::string& path, const std::vector<Part>& parts) {
  const std::vector<std::uint64_t>& totals = parts.front().totals;
  for (std::size_t type = 0; type < totals.size(); ++type) {
    std::uint64_t sum = 0;
    for (const Part& part : parts) {
      sum += type < part.counts.size() ? part.counts[type] : 0;
    }
    if (totals[type] != 0 && static_cast<std::uint32_t>(sum) != static_cast<std::uint32_t>(totals[type])) {
      fail(path, "claims " + std::to_string(totals[type]) + " particles of type " + std::to_string(type) +
                     ", but its parts hold " + std::to_string(sum) +
                     ". Check that they are of one snapshot.");
    }
  }
}

/// Whether nothing can be told about a file's content, as when it is HDF5 and cut short.
bool cannotBeOpened(const std::string& path) {
  try {
    if (Hdf5File::isHdf5(path)) {
      const Hdf5File file(path);
    }
    return false;
  } catch (const Error&) {
    return true;
  }
}

/// A key by which step_2 comes before step_10: the name with zeros before each of its numbers.
std::string countingKey(const std::string& path) {
  constexpr std::size_t width = 20;
  constexpr std::string_view digits = "0123456789";
  std::string key = path;
  for (std::size_t start = key.find_first_of(digits); start != std::string::npos;) {
    const std::size_t length = std::min(key.find_first_not_of(digits, start), key.size()) - start;
    const std::size_t zeros = width - std::min(length, width);
    start = key.insert(start, zeros, '0').find_first_of(digits, start + zeros + length);
  }
  return key;
}

/// The files that a path stands for. SWIFT's virtual file gives way to the parts beside it. A file that
/// cannot be opened may be a snapshot, and stays so that it is reported.
std::vector<std::string> snapshotsAt(const std::string& path) {
  if (std::error_code error; !std::filesystem::is_directory(path, error) || nChilada.recognises(path)) {
    return {path};
  }
  const std::vector<std::string> files = filesIn(path);
  std::vector<std::string> snapshots;
  std::copy_if(files.begin(), files.end(), std::back_inserter(snapshots),
               [&files](const std::filesystem::path& file) {
                 const auto firstPart =
                     std::filesystem::path(file).replace_extension(".0" + file.extension().string());
                 return !std::binary_search(files.begin(), files.end(), firstPart.string()) &&
                        (isSnapshot(file.string()) || cannotBeOpened(file.string()));
               });
  if (snapshots.empty()) {
    fail(path, "is a folder with no snapshot in it. Give the path of a file.");
  }
  std::stable_sort(snapshots.begin(), snapshots.end(), [](const std::string& a, const std::string& b) {
    return countingKey(a) < countingKey(b);
  });
  return snapshots;
}

std::vector<Part> parseShares(const Step& step, const Format& format, Query query) {
  std::vector<Part> parts;
  for (const Step::Share& share : step.shares) {
    query.step = Step{step.time, share.place};
    parts.push_back(format.parse(share.path, query));
  }
  shareLabels(parts);
  return parts;
}

/// The zones of one step have files of one name.
void addZone(const std::string& path, double time, std::vector<TimeStep>& steps) {
  auto step = std::find_if(steps.begin(), steps.end(), [&](const TimeStep& other) {
    return other.step &&
           std::filesystem::path(other.path).filename() == std::filesystem::path(path).filename();
  });
  if (step == steps.end()) {
    step = steps.insert(step, {time, path, Step{time}});
  }
  step->step->shares.push_back({path, {}});
}

/// Numbers the steps unless each has a time of its own.
void settleTimes(std::vector<TimeStep>& steps, std::vector<std::string>& warnings) {
  const bool timeless =
      std::all_of(steps.begin(), steps.end(), [](const TimeStep& step) { return std::isnan(step.time); });
  std::set<double> times;
  for (const TimeStep& step : steps) {
    if (!std::isfinite(step.time) || !times.insert(step.time).second) {
      if (!timeless) {
        warnings.push_back(
            aboutFile(step.path, "has no time of its own, so the steps are numbered from 0 instead."));
      }
      for (std::size_t i = 0; i < steps.size(); ++i) {
        steps[i].time = static_cast<double>(i);
      }
      break;
    }
  }
  std::sort(steps.begin(), steps.end(), [](const TimeStep& a, const TimeStep& b) { return a.time < b.time; });
}

}  // namespace

bool hasPartNumber(const std::string& path, std::uint64_t fileCount) {
  return numberedPaths(path, fileCount) != nullptr;
}

bool isSnapshot(const std::string& path) {
  try {
    const Format* format = findFormat(path);
    return format != nullptr && (format->claims == nullptr || format->claims(path));
  } catch (const Error&) {
    return false;
  }
}

const Format& formatOf(const std::string& path) {
  if (const Format* format = findFormat(path)) {
    return *format;
  }
  if (BinaryFile(path).size() == 0) {
    failDamaged(path, "it is empty");
  }
  if (ByteStream(path).read(2) == "\x1F\x8B") {
    fail(path,
         "is gzipped more than once, and only one layer is unpacked. If you trust it, gunzip it first.");
  }
  fail(path, Hdf5File::isHdf5(path)
                 ? "is HDF5, but not a snapshot of Gadget, GIZMO, AREPO, SWIFT, Phantom "
                   "or PySPH, and not H5Part. Choose another reader."
                 : "is not a snapshot: it has no whole header of a known code, and is no table of numbers. "
                   "Unpack it if it is compressed, or choose another reader.");
}

std::vector<Part> parseParts(const std::string& path, const Format& format, const Query& query) {
  RankFinder ranks({});
  const std::vector<Step> shared = query.step ? std::vector{*query.step} : ranks.stepsOf(path, format);
  if (!shared.empty() && !shared.front().shares.empty()) {
    return parseShares(shared.front(), format, query);
  }
  // The headers of a file with several steps take long to find.
  const Part header = query.step ? Part() : ranks.headerOf(path, format);
  const PartPaths paths = partPaths(path, header);
  std::vector<Part> parts;
  if (!paths) {
    parts.push_back(format.parse(path, query));
    return parts;
  }
  for (std::uint64_t number = 0; number < header.fileCount; ++number) {
    const std::string file = paths(number);
    if (std::error_code error; !std::filesystem::exists(file, error)) {
      fail(file, "is missing. It is one of the " + std::to_string(header.fileCount) + " parts of \"" + path +
                     "\". Put all parts in one folder.");
    }
    if (format.recognises(file)) {
      parts.push_back(format.parse(file, query));
    }
    if (parts.size() <= number || parts.back().fileCount != header.fileCount ||
        std::islessgreater(parts.back().time, header.time)) {
      fail(file,
           "is not a part of \"" + path + "\": its format, time or number of files differs. Copy it again.");
    }
  }
  checkTotals(path, parts);
  return parts;
}

std::vector<TimeStep> timeSeries(const std::vector<std::string>& paths, std::vector<std::string>& warnings,
                                 const Progress& progress) {
  std::vector<TimeStep> steps;
  std::vector<std::string> files, failures;
  const auto attempt = [&failures](const std::function<void()>& job) {
    try {
      job();
    } catch (const Error& error) {
      failures.emplace_back(error.what());
    }
  };
  for (const std::string& path : paths) {
    attempt([&] {
      const std::vector<std::string> found = snapshotsAt(path);
      files.insert(files.end(), found.begin(), found.end());
    });
  }
  std::set<std::string> seen;
  RankFinder ranks(progress);
  std::size_t zoneCount = 1;
  for (const std::string& path : files) {
    attempt([&] {
      if (seen.count(path) != 0) {
        return;
      }
      const Format& format = formatOf(path);
      const Part& header = ranks.headerOf(path, format);
      const PartPaths parts = partPaths(path, header);
      if (!seen.insert(parts ? parts(0) : path).second) {
        return;
      }
      const std::vector<Step> shared = ranks.stepsOf(path, format);
      for (const Step& step : shared.empty() ? header.steps : shared) {
        steps.push_back({step.time, path, step});
      }
      for (std::size_t i = 0; !shared.empty() && i < shared.front().shares.size(); ++i) {
        seen.insert(shared.front().shares[i].path);
      }
      if (header.zoneCount > 1 && !parts) {
        zoneCount = header.zoneCount;
        addZone(path, header.time, steps);
      } else if (header.steps.empty() && shared.empty()) {
        steps.push_back({header.time, path});
      } else {
        warnings.insert(warnings.end(), header.warnings.begin(), header.warnings.end());
      }
    });
  }
  if (steps.empty()) {
    throw Error(failures.empty() ? "No file is given. Set FileName." : failures.front());
  }
  for (const std::string& failure : failures) {
    warnings.push_back(failure + " It is left out of the series.");
  }
  if (const TimeStep& first = steps.front();
      first.step && zoneCount > std::max<std::size_t>(first.step->shares.size(), 1)) {
    warnings.push_back(
        aboutFile(first.path, "is only one of the " + std::to_string(zoneCount) +
                                  " zones of its run. For all, list the folder of each, or open an export."));
  }
  settleTimes(steps, warnings);
  return steps;
}

}  // namespace sph::readers
