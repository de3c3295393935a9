// A Tipsy or NChilada snapshot states no units. The parameter file of its run does.

#include "Readers/CodeUnits.h"
#include "Readers/Folders.h"
#include "Readers/Text/Fields.h"
#include "Readers/Tipsy/Tipsy.h"

namespace sph::readers {
namespace {

namespace fs = std::filesystem;

/// The file *.param beside the snapshot whose output has its name, or else the only one there.
ParameterFile parametersOf(const std::string& path) {
  const fs::path snapshot = fs::path(path).has_filename() ? fs::path(path) : fs::path(path).parent_path();
  std::vector<ParameterFile> all;
  for (const fs::path file : filesIn(snapshot.parent_path().string())) {
    if (file.extension() != ".param") {
      continue;
    }
    const ParameterFile& parameters = all.emplace_back(file.string());
    const std::string output = fs::path(parameters.text("achOutName")).filename().string();
    if (!output.empty() && startsWith(snapshot.filename().string(), output + '.')) {
      return parameters;
    }
  }
  return all.size() == 1 ? all.front() : ParameterFile();
}

void addBox(const ParameterFile& run, Conventions& conventions) {
  std::array<double, 6> box{};
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const double side = run.number(std::string("d") + "xyz"[axis] + "Period", run.number("dPeriod", 1));
    box[2 * axis] = -side / 2;
    box[2 * axis + 1] = side / 2;
  }
  conventions.box = box;
  conventions.isPeriodic = true;
}

}  // namespace

void addTipsyParameters(const std::string& path, Part& part) {
  static const Measures measures = {{"eps soft", "cm", 1},
                                    {"vel", "cm/s", 1},
                                    {"phi pot", "erg/g", -1},
                                    {"massform", "g"},
                                    {"tform timeform", "s"},
                                    {"temp temperature", "K"},
                                    {"metals HI HII HeI HeII OxMassFrac FeMassFrac", "1"}};
  const ParameterFile run = parametersOf(path);
  if (run.number("bPeriodic", 0) > 0) {
    addBox(run, part.conventions);
  }
  // The codes set the constant of gravity to 1.
  constexpr double gravity = 6.6743e-11;
  const Unit length = run.number("dKpcUnit", 0) * parseUnit("kpc"),
             mass = run.number("dMsolUnit", 0) * parseUnit("Msun");
  const Unit time{std::sqrt(std::pow(length.factor, 3) / (gravity * mass.factor)), {0, 0, 1}};
  const bool hasUnits = length.factor > 0 && mass.factor > 0;
  part.units.setAstronomical();
  if (run.number("bComove", 0) > 0 && part.time > 0) {
    part.units.setScaleFactor(part.time);
    if (const double rate = run.number("dHubble0", 0); rate > 0 && hasUnits) {
      part.units.setHubbleParameter(rate / time.factor / parseUnit("100 km/s/Mpc").factor);
    }
  }
  if (hasUnits) {
    addUnits({{length, mass, time}}, measures, part);
  }
}

}  // namespace sph::readers
