#include "Representation/GL/Workspace.h"

#include <set>

namespace sph::gl {
namespace {

constexpr std::size_t mostSlots = 4096;

int levelCount(const Field& field) {
  std::set<int> levels;
  for (const Band& band : field.bands()) {
    levels.insert(band.quanta.level);
  }
  return static_cast<int>(levels.size());
}

std::array<double, 4> withLast(const Vector& vector, double last) {
  return {vector.x, vector.y, vector.z, last};
}

FrameBlock frameBlockOf(const Scene& scene, const Workspace& workspace) {
  const Viewpoint& view = scene.camera.viewpoint();
  const Classifier& classifier = scene.classifier;
  FrameBlock block{};
  block.origin = withLast(view.origin, view.lateralUnit);
  block.right = withLast(view.right, scene.field.quantization().baseCell);
  block.up = withLast(view.up, classifier.baseCellDepth());
  block.forward = withLast(view.forward, 0);
  block.colourMapping = classifier.table().mapping();
  block.opacityMapping = classifier.opacityTable().mapping();
  block.lighting = classifier.lighting().value_or(Lighting{});
  block.perspective = view.perspective ? 1 : 0;
  block.jobCapacity = workspace.jobCapacity;
  block.windowCapacity = workspace.windowCapacity;
  block.tableEntries = scene.field.lookup().entries;
  block.clearRadius = classifier.clearRadius();
  block.smallestWeight = classifier.smallestWeightReading();
  block.two = 2;
  block.isoReadings.fill(std::numeric_limits<float>::max());
  for (std::size_t i = 0; i < classifier.isoLevels().size(); ++i) {
    block.isoColours[i] = classifier.isoLevels()[i].colour;
    block.isoReadings[i] = classifier.isoLevels()[i].reading;
  }
  return block;
}

}  // namespace

void Workspace::prepare(const Scene& scene, const Variant& variant, const Device& device,
                        std::size_t packets) {
  windowCapacity = levelCount(scene.field);
  const auto slotBytes = [&] {
    const std::size_t vectors = raysPerPacket * vectorBytes;
    const std::size_t perReading = std::size_t{readingCount} * raysPerPacket * sizeof(float);
    return std::vector<std::pair<Buffer*, std::size_t>>{
        {&states, raysPerPacket * sizeof(RayState)},
        {&candidates, vectorBytes * variant.candidateVectors() * jobCapacity},
        {&hits, vectors * variant.hitVectors() * jobCapacity},
        {&bins, vectors * variant.binVectors() * binCount * variant.channels()},
        {&covers, perReading},
        {&readings, 2 * perReading * variant.storedChannels() * windowCapacity},
        {&windows, vectors * windowCapacity},
        {&rays, sizeof(Ray) * raysPerPacket * packetsPerSlot},
        {&results, sizeof(Result) * raysPerPacket * packetsPerSlot}};
  };
  const auto slotsThatFit = [&] {
    std::size_t total = 0;
    std::size_t largest = 1;
    for (const auto& entry : slotBytes()) {
      total += entry.second;
      largest = std::max(largest, entry.second);
    }
    return std::min(scene.memoryLimit / total, device.largestBuffer / largest);
  };
  jobCapacity = variant.largestJob() / clusterSize * clusterSize;
  while (jobCapacity > clusterSize && slotsThatFit() == 0) {
    jobCapacity -= clusterSize;
  }
  slots = static_cast<int>(std::max<std::size_t>(1, std::min({slotsThatFit(), packets, mostSlots})));
  for (const auto& [buffer, bytes] : slotBytes()) {
    buffer->resize(bytes * slots);
  }
  states.clear();
  covers.clear();

  const FrameBlock block = frameBlockOf(scene, *this);
  frame.upload(&block, 1);
  colourTable.upload(scene.classifier.table().rows());
  opacityTable.upload(scene.classifier.opacityTable().rows());
  checkForErrors("allocating its working memory");
}

void Workspace::bindShared() const {
  frame.bindUniforms(0);
  jobs.bindStorage(0);
  rays.bindStorage(1);
  states.bindStorage(2);
}

}  // namespace sph::gl
