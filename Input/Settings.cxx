#include "Input/Settings.h"

#include <map>
#include <utility>

namespace sph {
namespace {

template <typename Value>
using Members = std::map<std::string, Value Settings::*>;

const Members<std::string> texts{{"SmoothingLengthArray", &Settings::smoothingLengthArray},
                                 {"MassArray", &Settings::massArray},
                                 {"DensityArray", &Settings::densityArray},
                                 {"Kernel", &Settings::kernel},
                                 {"TableFile", &Settings::tableFile},
                                 {"Quanta", &Settings::quanta},
                                 {"Representative", &Settings::representative}};
const Members<double> reals{{"SmoothingLength", &Settings::smoothingLength},
                            {"Mass", &Settings::mass},
                            {"Density", &Settings::density},
                            {"SupportFactor", &Settings::supportFactor},
                            {"LeastWeight", &Settings::leastWeight},
                            {"TargetError", &Settings::targetError},
                            {"VarianceRatio", &Settings::varianceRatio},
                            {"ManualLengthQuantum", &Settings::manualLengthQuantum},
                            {"ManualValueQuantum", &Settings::manualValueQuantum}};
const Members<int> integers{{"Dimensions", &Settings::dimensions},
                            {"Pieces", &Settings::pieces},
                            {"Order", &Settings::order},
                            {"IntegerBits", &Settings::integerBits}};
const Members<bool> switches{{"AllowFlatData", &Settings::allowFlatData},
                             {"Normalize", &Settings::normalize},
                             {"Periodic", &Settings::periodic},
                             {"Repeat", &Settings::repeat}};
const Members<Bounds> boxes{{"PeriodicBox", &Settings::periodicBox},
                            {"RegionOfInterest", &Settings::regionOfInterest}};

template <typename Value, typename Source>
bool assign(Settings& settings, const Members<Value>& members, const std::string& name,
            const Source& source) {
  const auto member = members.find(name);
  if (member == members.end()) {
    return false;
  }
  const auto value = static_cast<Value>(source);
  return std::exchange(settings.*member->second, value) != value;
}

}  // namespace

bool Settings::set(const std::string& name, const char* text) {
  return assign(*this, texts, name, text ? text : "");
}

bool Settings::set(const std::string& name, double number) {
  return assign(*this, reals, name, number) || assign(*this, integers, name, number) ||
         assign(*this, switches, name, number);
}

bool Settings::set(const std::string& name, const Bounds& box) {
  return assign(*this, boxes, name, box);
}

}  // namespace sph
