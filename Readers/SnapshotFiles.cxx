#include "Readers/SnapshotFiles.h"

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <set>

#include "Core/Error.h"
#include "Readers/Hdf5File.h"
#include "Readers/TextFile.h"

namespace sph::readers {
namespace {

const Format* findFormat(const std::string& path) {
  // The strongest signatures come first.
  for (const Format* format :
       {&gadgetHdf5, &phantomHdf5, &phantomBinary, &gadgetBinary, &tipsyBinary, &tipsyText}) {
    if (format->recognises(path)) {
      return format;
    }
  }
  return nullptr;
}

/// The name of a part, such as snap.3 or snap.3.hdf5, around its number.
struct PartName {
  std::string before, after;
  std::uint64_t number;

  std::string path(std::uint64_t part) const { return before + std::to_string(part) + after; }
};

/// Nothing if the snapshot is in one file.
std::optional<PartName> partName(const std::string& path, const Part& header) {
  if (header.fileCount == 1) {
    return std::nullopt;
  }
  std::size_t end = path.size();
  for (int suffix = 0; suffix < 2 && end > 0; ++suffix) {
    const std::size_t dot = path.find_last_of("./", end - 1);
    if (dot == std::string::npos || path[dot] == '/') {
      break;
    }
    const auto number = parseCount(std::string_view(path).substr(dot + 1, end - dot - 1));
    if (number && *number < header.fileCount) {
      return PartName{path.substr(0, dot + 1), path.substr(end), *number};
    }
    end = dot;
  }
  // Tools that join the parts often leave the number of files as it was.
  if (header.counts == header.totals) {
    return std::nullopt;
  }
  fail(path,
       "is one of " + std::to_string(header.fileCount) +
           " parts of a snapshot, but its name has no part number. Name the parts NAME.0, NAME.1 and so "
           "on, or NAME.0.hdf5.");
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

}  // namespace

bool isSnapshot(const std::string& path) {
  try {
    return findFormat(path) != nullptr;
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
  fail(path,
       Hdf5File::isHdf5(path)
           ? "is HDF5, but not a snapshot of Gadget, GIZMO, AREPO, SWIFT or Phantom. Choose another reader."
           : "is not a snapshot: it does not start with a whole header of Gadget, Phantom, Tipsy or HDF5. "
             "Unpack it if it is compressed, or choose another reader.");
}

std::vector<Part> parseParts(const std::string& path, const Format& format) {
  const Part header = format.parse(path, Depth::Header);
  const std::optional<PartName> name = partName(path, header);
  if (!name) {
    return {format.parse(path, Depth::Arrays)};
  }
  std::vector<Part> parts;
  for (std::uint64_t number = 0; number < header.fileCount; ++number) {
    const std::string file = number == name->number ? path : name->path(number);
    if (std::error_code error; !std::filesystem::exists(file, error)) {
      fail(file, "is missing. It is one of the " + std::to_string(header.fileCount) + " parts of \"" + path +
                     "\". Put all parts in one folder.");
    }
    if (format.recognises(file)) {
      parts.push_back(format.parse(file, Depth::Arrays));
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

std::vector<TimeStep> timeSeries(const std::vector<std::string>& paths, std::vector<std::string>& warnings) {
  std::vector<TimeStep> steps;
  std::vector<std::string> failures;
  std::set<std::string> seen;
  for (const std::string& path : paths) {
    try {
      const Part header = formatOf(path).parse(path, Depth::Header);
      const std::optional<PartName> name = partName(path, header);
      if (seen.insert(name ? name->path(0) : path).second) {
        steps.push_back({header.time, path});
      }
    } catch (const Error& error) {
      failures.emplace_back(error.what());
    }
  }
  if (steps.empty()) {
    throw Error(failures.empty() ? "No file is given. Set FileName." : failures.front());
  }
  for (const std::string& failure : failures) {
    warnings.push_back(failure + " It is left out of the series.");
  }

  std::set<double> times;
  for (const TimeStep& step : steps) {
    if (!std::isfinite(step.time) || !times.insert(step.time).second) {
      warnings.push_back(
          aboutFile(step.path, "has no time of its own, so the steps are numbered from 0 instead."));
      for (std::size_t i = 0; i < steps.size(); ++i) {
        steps[i].time = static_cast<double>(i);
      }
      break;
    }
  }
  std::sort(steps.begin(), steps.end(), [](const TimeStep& a, const TimeStep& b) { return a.time < b.time; });
  return steps;
}

}  // namespace sph::readers
