#include "Core/Conventions/ArrayNames.h"

#include <algorithm>

namespace sph {
namespace {

/// The less ambiguous a name, the earlier it stands.
std::vector<std::string> knownNames(Quantity quantity) {
  switch (quantity) {
    case Quantity::SmoothingLength:
      return {"SmoothingLength", "SmoothingLengths", "hsml", "smoothlength", "hsmooth", "h"};
    case Quantity::Pressure:
      return {"Pressure", "Pressures", "Press", "pres", "p"};
    case Quantity::Mass:
      return {"Mass", "Masses", "ParticleMass", "m"};
    case Quantity::Density:
      return {"Density", "Densities", "rho", "Rhop", "dens"};
    case Quantity::Type:
      return {"ParticleType", "PartType", "itype",      "iphase",      "ptype",      "Phase", "PhaseID",
              "Species",      "Material", "MaterialID", "MaterialIDs", "Population", "Type",  "Kind"};
    case Quantity::Velocity:
      return {"Velocity", "Velocities", "vel", "vxyz", "v"};
    case Quantity::Identifier:
      return {"ParticleIDs", "ParticleID",          "id",        "ids", "iorig", "iord", "Idp", "Idpd", "pid",
              "gid",         "UnsortedParticle_ID", "OriginalID"};
    case Quantity::InternalEnergy:
      return {"InternalEnergy", "InternalEnergies", "u"};
  }
  return {};
}

/// "h [au]" and "density (g/cm^3)" without what follows the name.
std::string withoutUnit(const std::string& name) {
  const std::size_t last = name.find_last_not_of(' ');
  const bool bracketed = last != std::string::npos && (name[last] == ']' || name[last] == ')');
  return bracketed ? name.substr(0, name.find_first_of("[(")) : name;
}

std::string folded(const std::string& name) {
  std::string result;
  for (const char letter : name) {
    if (letter != ' ' && letter != '_' && letter != '-') {
      result += letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
    }
  }
  return result;
}

}  // namespace

std::string unitInName(const std::string& name) {
  const std::size_t first = withoutUnit(name).size() + 1;
  return first < name.size() ? name.substr(first, name.find_last_not_of(' ') - first) : "";
}

std::optional<std::string> recogniseArray(Quantity quantity, const std::vector<std::string>& names) {
  for (const std::string& known : knownNames(quantity)) {
    if (std::find(names.begin(), names.end(), known) != names.end()) {
      return known;
    }
    for (const bool withUnit : {false, true}) {
      for (const std::string& name : names) {
        if (folded(withUnit ? withoutUnit(name) : name) == folded(known)) {
          return name;
        }
      }
    }
  }
  return std::nullopt;
}

}  // namespace sph
