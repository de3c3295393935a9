#include "Representation/GL/DeviceScene.h"

#include "Core/Error.h"
#include "Representation/GL/Layout.h"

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
  const Lighting light = classifier.lighting().value_or(Lighting{});
  block.lighting = {light.ambient, light.diffuse, light.specular, light.specularPower};
  block.lightDirections = classifier.lightDirections();
  block.clearRadius = classifier.clearRadius();
  block.smallestWeight = classifier.smallestWeightReading();
  for (const IsoLevel& level : classifier.isoLevels()) {
    block.isoColours[block.isoLevels] = level.colour;
    block.isoReadings[block.isoLevels++] = level.reading;
  }
}

}  // namespace

void DeviceScene::load(const Scene& scene, const PixelRange& pixels, const DeviceField& field,
                       Picture& picture, const Device& device) {
  field_ = &field;
  picture_ = &picture;
  listsAsStorage_ = device.readsListsAsStorage();
  picture.cover(pixels);
  FrameBlock block{};
  describeCamera(scene, block);
  describeOptics(scene.classifier, block);
  block.depthWidth = scene.camera.endsAtGeometry() ? scene.camera.width() : 0;
  block.tableEntries = scene.field.lookup().entries;
  block.two = 2;
  block.pictureLeft = pixels.left;
  block.pictureBottom = pixels.bottom;
  frame_.upload(&block, 1);
  colourTable_.upload(scene.classifier.table().rows());
  opacityTable_.upload(scene.classifier.opacityTable().rows());
  const std::size_t depthCount = static_cast<std::size_t>(block.depthWidth) * pixels.top;
  device.requireRoom(depthCount * sizeof(float));
  depths_.upload(scene.camera.depth(), depthCount);
}

void DeviceScene::bindList(const Buffer& list, unsigned unit, Buffer::Texel texel) const {
  constexpr unsigned firstListBinding = 8;
  listsAsStorage_ ? list.bindStorage(firstListBinding + unit) : list.bindTexture(unit, texel);
}

void DeviceScene::bindForClassifying() const {
  bindFrame();
  bindList(colourTable_, 1);
  bindList(opacityTable_, 2);
  bindList(depths_, 3);
  picture_->bind();
}

}  // namespace sph::gl
