#include "Representation/GL/Variant.h"

#include <map>
#include <sstream>

namespace sph::gl {
namespace {

/// The least shared memory that OpenGL guarantees, less the sum's queue and aims.
constexpr int bytesForBins = 32768 - 4096 - 256;
/// llvmpipe ends an invocation's loops after 65,535.
constexpr int iterationsInAll = 50000;

/// Appends a file of Shaders/. Drivers have no #include, so it is resolved here.
void append(const std::string& name, std::string& source) {
  static const std::map<std::string, std::string> files{
#include "EmbeddedShaders.inc"
  };
  const std::string include = "#include \"";
  std::istringstream lines(name == "Variant.glsl" ? "" : files.at(name));
  for (std::string line; std::getline(lines, line);) {
    if (line.rfind(include, 0) == 0) {
      append(line.substr(include.size(), line.size() - include.size() - 1), source);
    } else if (line.rfind("#version", 0) != 0 && line.rfind("#extension", 0) != 0) {
      source += line + '\n';
    }
  }
}

}  // namespace

Variant::Variant(const Field& field, const Classifier& classifier, const Device& device, bool keepsIntegers)
    : configuration_(field.configuration()),
      sums_(field.sums().count()),
      readingsPerRay_(classifier.readingsPerRay()),
      needsCover_(classifier.needsCover()),
      keepsIntegers_(keepsIntegers),
      software_(device.software),
      sumLanes_(device.software ? 1 : 32),
      preamble_(device.preamble()) {
  while (sumLanes_ > 1 && binCount * terms() * limbs() * 4 * sumRays_ > bytesForBins) {
    sumRays_ /= 2;
  }
  definitions_ = {{"SUMS", sums_},
                  {"CHANNELS", static_cast<int>(classifier.channels().size())},
                  {"WEIGHT_CHANNEL", classifier.weightChannel()},
                  {"NEEDS_COVER", needsCover_ ? 1 : 0},
                  {"PIECES", configuration_.pieces},
                  {"ORDER", configuration_.order},
                  {"LIMBS", limbs()},
                  {"LISTS_AS_STORAGE", device.readsListsAsStorage() ? 1 : 0},
                  {"SUM_RAYS", sumRays_},
                  {"SUM_LANES", sumLanes_},
                  {"KEEPS_INTEGERS", keepsIntegers ? 1 : 0},
                  {"OPACITY_CHANNEL", classifier.opacityChannel()},
                  {"GRADIENT_CHANNEL", classifier.gradientChannel()},
                  {"CLEAR_LIQUID", classifier.isClearLiquid() ? 1 : 0},
                  {"BLEND_MODE", static_cast<int>(classifier.mode())}};
}

std::string Variant::source(const std::string& shader, Purpose purpose) const {
  std::string body, text = preamble_;
  append(shader, body);
  auto definitions = definitions_;
  definitions.emplace_back("ONLY_COUNTS", purpose == Purpose::Counting ? 1 : 0);
  for (const auto& [name, value] : definitions) {
    // A shader gets only those that it names, so that the driver's cache serves other variants.
    if (body.find(name) != std::string::npos) {
      text += "#define " + name + " " + std::to_string(value) + "\n";
    }
  }
  return text + body;
}

int Variant::iterationsForKnots() const {
  const int pieces = configuration_.pieces;
  const int shifts = pieces % 2 == 0 ? pieces : (pieces + 1) * (terms() + 4) / 4;
  return shifts * terms() * terms() + (pieces + 1) * terms() * (3 + limbs());
}

int Variant::largestJob() const {
  constexpr int largest = 4096;
  // The loops within one hit are unrolled where they are as short as this.
  const bool unrolled = configuration_.pieces % 2 == 0 && configuration_.order <= 3 && limbs() <= 2;
  const int forKnots = unrolled ? 3 : iterationsForKnots(), forCover = needsCover_ ? 40 : 0;
  const int clusters = (unrolled ? iterationsInAll : iterationsInAll / 2) / std::max(forKnots, forCover) *
                       sumLanes_ / clusterSize;
  return std::clamp(clusters, 1, largest);
}

int Variant::longestTurn() const {
  return software_ ? 400 / (1 + readingsPerRay_) : 4096;
}

int Variant::widestTile() const {
  return software_ ? std::min(iterationsInAll / 2 / iterationsForKnots(), 64) : 256;
}

int Variant::longestSweep(int sumsPerRay) const {
  const int forOneSum = 4 + terms() * (2 + limbs()) + readingsPerRay_, forClassifying = 200;
  return std::max((software_ ? 1 : 64) * iterationsInAll / (sumsPerRay * forOneSum + forClassifying), 1);
}

}  // namespace sph::gl
