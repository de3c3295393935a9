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

std::string definitionsOf(std::initializer_list<std::pair<const char*, int>> values) {
  std::string text;
  for (const auto& [name, value] : values) {
    text += std::string("#define ") + name + " " + std::to_string(value) + "\n";
  }
  return text;
}

}  // namespace

Variant::Variant(const Field& field, const Classifier& classifier, const Device& device)
    : configuration_(field.configuration()),
      sums_(field.sums().count()),
      readingsPerRay_(classifier.readingsPerRay()),
      needsCover_(classifier.needsCover()),
      sumLanes_(device.software ? 1 : 32),
      preamble_(device.preamble()) {
  const std::size_t binBytes = (configuration_.order + 1) * configuration_.integerBits / 8;
  while (sumLanes_ > 1 && binCount * binBytes * sumRays_ > sharedMemoryBytes) {
    sumRays_ /= 2;
  }
  common_ = definitionsOf({{"SUMS", sums_},
                           {"CHANNELS", static_cast<int>(classifier.channels().size())},
                           {"WEIGHT_CHANNEL", classifier.weightChannel()},
                           {"NEEDS_COVER", needsCover_ ? 1 : 0}});
  summing_ = definitionsOf({{"PIECES", configuration_.pieces},
                            {"ORDER", configuration_.order},
                            {"LIMBS", configuration_.integerBits / 32},
                            {"SUM_RAYS", sumRays_},
                            {"SUM_LANES", sumLanes_}});
  classifying_ = definitionsOf({{"OPACITY_CHANNEL", classifier.opacityChannel()},
                                {"GRADIENT_CHANNEL", classifier.gradientChannel()},
                                {"BLEND_MODE", static_cast<int>(classifier.mode())}});
}

std::string Variant::source(const std::string& shader) const {
  std::string text = preamble_;
  append(shader,
         common_ + (shader == "Sum.comp"        ? summing_
                    : shader == "Classify.comp" ? classifying_
                                                : ""),
         text);
  return text;
}

int Variant::largestJob() const {
  constexpr int largest = 4096, iterationsInAll = 50000;
  // The loops within one hit are unrolled where they are as short as this. Otherwise, count them as if none
  // were.
  const bool unrolled =
      configuration_.pieces % 2 == 0 && configuration_.order <= 3 && configuration_.integerBits <= 64;
  const int terms = configuration_.order + 1;
  const int shifts =
      configuration_.pieces % 2 == 0 ? configuration_.pieces : (configuration_.pieces + 1) * (terms + 4) / 4;
  const int forKnots = unrolled ? 3
                                : shifts * terms * terms + (configuration_.pieces + 1) * terms *
                                                               (3 + configuration_.integerBits / 32);
  const int forCover = needsCover_ ? 40 : 0;
  const int clusters = (unrolled ? iterationsInAll : iterationsInAll / 2) / std::max(forKnots, forCover) *
                       sumLanes_ / clusterSize;
  return std::clamp(clusters, 1, largest);
}

int Variant::longestTurn() const {
  return sumLanes_ > 1 ? 4096 : 400 / (1 + readingsPerRay_);
}

}  // namespace sph::gl
