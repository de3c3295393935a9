#include "Representation/GL/Workspace.h"

#include "Core/Error.h"

namespace sph::gl {
namespace {

DVec4 withLast(const Vector& vector, double last) {
  return {vector.x, vector.y, vector.z, last};
}

void describeCamera(const Scene& scene, FrameBlock& block) {
  const RayCamera& camera = scene.camera;
  const Viewpoint& view = camera.viewpoint();
  const double baseCell = scene.field.quantization().baseCell;
  block.origin = withLast(view.origin, view.lateralUnit);
  block.right = withLast(view.right, baseCell);
  block.up = withLast(view.up, scene.classifier.baseCellDepth(scene.field));
  block.forward = withLast(view.forward, 1 / baseCell);
  block.windowToOffset = camera.windowToOffset();
  block.offsetToWindow = camera.offsetToWindow();
  block.perspective = view.perspective ? 1 : 0;
  for (int i = 0; i < 9; ++i) {
    block.dataToEye[i / 3][i % 3] = static_cast<float>(camera.dataToEye()[i / 3][i % 3]);
  }
  if (camera.crops().size() > maxCrops) {
    throw Error("the OpenGL back end takes at most 32 crop planes. Set SPH Backend to CPU.");
  }
  for (const HalfSpace& crop : camera.crops()) {
    block.crops[block.cropCount++] = withLast(crop.normal, dot(crop.normal, view.origin - crop.origin));
  }
  block.closedCrops = static_cast<int>(camera.closedCrops());
}

void describeOptics(const Classifier& classifier, FrameBlock& block) {
  block.colourMapping = classifier.table().mapping();
  block.opacityMapping = classifier.opacityTable().mapping();
  block.lighting = classifier.lighting().value_or(Lighting{});
  block.clearRadius = classifier.clearRadius();
  block.smallestWeight = classifier.smallestWeightReading();
  for (const IsoLevel& level : classifier.isoLevels()) {
    block.isoColours[block.isoLevels] = level.colour;
    block.isoReadings[block.isoLevels++] = level.reading;
  }
}

void requireRoom(std::size_t bytes, const Device& device) {
  if (bytes > device.largestBuffer) {
    throw Error("this view needs a larger buffer than \"" + device.renderer +
                "\" offers. Set SPH Backend to CPU.");
  }
}

std::size_t raysOf(const Sector& sector) {
  return sector.bytes({1, 0});
}

}  // namespace

Costs costsOf(const Variant& variant) {
  return {variant.readingBytes() + sizeof(std::uint64_t), 2 * vectorBytes};
}

void Workspace::loadFrame(const Scene& scene, const Plan& plan, const Frame& target, const Device& device) {
  FrameBlock block{};
  describeCamera(scene, block);
  describeOptics(scene.classifier, block);
  block.depthWidth = scene.camera.endsAtGeometry() ? target.width : 0;
  block.tableEntries = scene.field.lookup().entries;
  block.two = 2;
  frame.upload(&block, 1);
  colourTable.upload(scene.classifier.table().rows());
  opacityTable.upload(scene.classifier.opacityTable().rows());
  const std::size_t depthCount = static_cast<std::size_t>(block.depthWidth) * target.height;
  requireRoom(std::max(depthCount * sizeof(float), plan.slabs.size() * sizeof(DeviceSlab)), device);
  depths.upload(scene.camera.depth(), depthCount);

  std::vector<DeviceSlab> described;
  for (const Slab& slab : plan.slabs) {
    const Band& band = scene.field.bands()[slab.band];
    described.push_back({{band.readingScale[0], band.readingScale[1], band.readingScale[2]},
                         slab.start,
                         slab.cell,
                         1 / slab.cell,
                         band.quanta.length,
                         slab.lattice.density(),
                         band.quanta.quantaPerCell});
  }
  slabs.upload(described);
}

std::size_t Workspace::loadSector(const Plan& plan, const Sector& sector, const Itinerary& itinerary,
                                  const Variant& variant, const Device& device) {
  std::vector<DevicePart> described;
  int rays = 0;
  for (const Sector::Part& part : sector.parts) {
    described.push_back({part.rays, plan.bricks[part.brick].slab, rays});
    rays += static_cast<int>(part.rays.area());
  }
  std::vector<DeviceVisit> all;
  std::vector<std::int32_t> firsts{0};
  for (int block = 0; block < itinerary.columns() * itinerary.rows(); ++block) {
    const PixelRange range = itinerary.pixelsOf(block);
    for (const Visit& visit : itinerary.visitsOf(block)) {
      all.push_back({visit.parts, visit.slab, visit.around < 0 ? -1 : firsts.back() + visit.around, 0,
                     range.left, range.bottom});
    }
    firsts.push_back(static_cast<std::int32_t>(all.size()));
  }
  requireRoom(std::max(raysOf(sector) * variant.readingBytes(), all.size() * sizeof(DeviceVisit)), device);
  parts.upload(described);
  visits.upload(all);
  firstVisits.upload(firsts);
  counters.clear(0, FirstNeed + sector.parts.size());
  readings.reserve(raysOf(sector) * variant.readingBytes());
  pixels.reserve(sector.pixels.area() * vectorBytes);
  journeys.reserve(sector.pixels.area() * vectorBytes);
  return all.size();
}

void Workspace::forgetReadings(const Sector& sector) {
  summed.assign(sector.parts.size(), false);
  rayCells.clear(0, 2 * raysOf(sector));
}

void Workspace::bindShared() const {
  frame.bindUniforms(0);
  slabs.bindStorage(0);
  parts.bindStorage(1);
  counters.bindStorage(2);
}

}  // namespace sph::gl
