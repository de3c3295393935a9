#include "Representation/GL/Variant.h"

#include <map>
#include <sstream>

namespace sph::gl {
namespace {

/// The least that OpenGL guarantees.
constexpr std::size_t sharedMemoryBytes = 32768;

/// Appends a file of Shaders/. Drivers have no #include, so it is resolved here.
void append(const std::string& name, const std::string& definitions, std::string& source) {
  static const std::map<std::string, std::string> files{
#include "EmbeddedShaders.inc"
  };
  const std::string include = "#include \"";
  std::istringstream lines(name == "Variant.glsl" ? definitions : files.at(name));
  for (std::string line; std::getline(lines, line);) {
    if (line.rfind(include, 0) == 0) {
      append(line.substr(include.size(), line.size() - include.size() - 1), definitions, source);
    } else if (line.rfind("#version", 0) != 0 && line.rfind("#extension", 0) != 0) {
      source += line + '\n';
    }
  }
}

}  // namespace

Variant::Variant(const Field& field, const Classifier& classifier, const Device& device)
    : configuration_(field.configuration()),
      sums_(field.sums().count()),
      channels_(static_cast<int>(classifier.channels().size())),
      needsCover_(classifier.needsCover()),
      sortLanes_(device.software ? 1 : 32),
      preamble_(device.preamble()) {
  while (std::size_t{binCount} * binVectors() * vectorBytes * sortRays_ > sharedMemoryBytes) {
    sortRays_ /= 2;
  }
  const std::pair<const char*, int> values[] = {{"PIECES", configuration_.pieces},
                                                {"ORDER", configuration_.order},
                                                {"LIMBS", configuration_.integerBits / 32},
                                                {"SUMS", sums_},
                                                {"CHANNELS", channels_},
                                                {"WEIGHT_CHANNEL", classifier.weightChannel()},
                                                {"OPACITY_CHANNEL", classifier.opacityChannel()},
                                                {"GRADIENT_CHANNEL", classifier.gradientChannel()},
                                                {"NEEDS_COVER", needsCover_ ? 1 : 0},
                                                {"BLEND_MODE", static_cast<int>(classifier.mode())},
                                                {"SORT_RAYS", sortRays_},
                                                {"SORT_LANES", sortLanes_}};
  for (const auto& [name, value] : values) {
    definitions_ += std::string("#define ") + name + " " + std::to_string(value) + "\n";
  }
}

std::string Variant::source(const std::string& shader) const {
  std::string text = preamble_;
  append(shader, definitions_, text);
  return text;
}

int Variant::largestJob() const {
  constexpr int largest = 1024;
  // The sort has the longest loops. Those within one hit are unrolled where they are as short as this.
  if (configuration_.pieces % 2 == 0 && configuration_.order <= 3 && configuration_.integerBits <= 64) {
    return largest;
  }
  // Otherwise, count them as if none were.
  const int terms = configuration_.order + 1;
  const int shifts =
      configuration_.pieces % 2 == 0 ? configuration_.pieces : (configuration_.pieces + 1) * (terms + 4) / 4;
  const int iterations =
      shifts * terms * terms + (configuration_.pieces + 1) * terms * (2 + configuration_.integerBits / 32);
  return std::clamp(50000 / iterations * sortLanes_, clusterSize, largest);
}

}  // namespace sph::gl
