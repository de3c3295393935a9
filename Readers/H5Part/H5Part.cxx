// H5Part: a group Step#N for each step, with a data set for each quantity.

#include <algorithm>
#include <cmath>

#include "Core/Text.h"
#include "Readers/Hdf5File.h"
#include "Readers/NamedColumns.h"
#include "Readers/Text/Fields.h"

namespace sph::readers {
namespace {

/// The groups of the steps, by number. The numbers may be padded with zeros.
std::map<std::uint64_t, std::string> stepGroups(const Hdf5File& file) {
  std::map<std::uint64_t, std::string> groups;
  for (const std::string& name : file.members("/")) {
    const std::size_t hash = name.find('#');
    if (const auto number = parseCount(std::string_view(name).substr(hash + 1));
        number && hash != std::string::npos) {
      groups[*number] = name;
    }
  }
  return groups;
}

double timeOf(const Hdf5File& file, const std::string& group, std::uint64_t number) {
  for (const char* name : {"time", "TimeValue", "Time", "TIME"}) {
    if (file.hasAttribute(group, name)) {
      return file.number(group, name, NAN);
    }
  }
  return static_cast<double>(number);
}

void addSphExaConventions(const std::string& path, const Hdf5File& file, const std::string& group,
                          Part& part) {
  if (!file.hasAttribute(group, "minDt") && !file.hasAttribute(group, "sincIndex")) {
    return;
  }
  part.conventions.supportFactor = 2;
  const double choice = file.number(group, "kernelChoice", 0), power = file.number(group, "sincIndex", 6);
  if (choice == 1 || (choice == 0 && (power == 5 || power == 6))) {
    part.conventions.kernel = choice == 1 ? "Sinc 4+9" : power == 5 ? "Sinc 5" : "Sinc 6";
  } else {
    part.warnings.push_back(aboutFile(path, "has kernelChoice " + roughly(choice) + " and sincIndex " +
                                                roughly(power) +
                                                ", which is no built-in kernel. Make its table with "
                                                "sph-lut-generator, and set Kernel to \"Custom\"."));
  }
  const std::vector<double> box = file.numbers(group, "box"), periodic(3, 1);
  if (box.size() == 6 && file.numbers(group, "boundaryType") == periodic) {
    std::copy(box.begin(), box.end(), part.conventions.box.emplace().begin());
    part.conventions.isPeriodic = true;
  }
}

Part parseH5Part(const std::string& path, const Query& query) {
  const Hdf5File file(path);
  const std::map<std::uint64_t, std::string> groups = stepGroups(file);
  Part part;
  if (query.depth == Depth::Header) {
    for (const auto& [number, group] : groups) {
      part.steps.push_back({timeOf(file, group, number), {number}});
    }
    return part;
  }
  const auto step = query.step ? groups.find(query.step->place[0]) : groups.begin();
  if (step == groups.end()) {
    failDamaged(path, "it lacks the group of a step");
  }
  const std::string& group = step->second;
  part.time = timeOf(file, group, step->first);
  const std::array<std::string, 3> axes = positionNames(file.members(group));
  const std::uint64_t count = file.countValues(group + '/' + (axes[0].empty() ? "x" : axes[0]));
  part.blocks.push_back(blockOf(path, everyType, count, file.columns(group, count, part.warnings), part));
  addSphExaConventions(path, file, group, part);
  return part;
}

}  // namespace

const Format h5Part = {
    [](const std::string& path) { return Hdf5File::isHdf5(path) && !stepGroups(Hdf5File(path)).empty(); },
    parseH5Part,
    // Accelerator codes write this format too.
    [](const std::string& path) {
      const Hdf5File file(path);
      const auto groups = stepGroups(file);
      return !groups.empty() &&
             quantityNames(file.members(groups.begin()->second)).count(smoothingLengthName) != 0;
    }};

}  // namespace sph::readers
