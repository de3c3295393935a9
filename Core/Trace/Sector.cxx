#include "Core/Trace/Sector.h"

#include "Core/Parallel.h"

namespace sph {
namespace {

PixelRange blocksOf(const PixelRange& pixels) {
  return {pixels.left / blockWidth, pixels.bottom / blockHeight, (pixels.right + blockWidth - 1) / blockWidth,
          (pixels.top + blockHeight - 1) / blockHeight};
}

Sector partOf(const Plan& plan, const Sector& whole, const PixelRange& pixels) {
  Sector sector{pixels, {}};
  for (const Sector::Part& part : whole.parts) {
    const PixelRange rays =
        overlapOf(part.rays, plan.slabs[plan.bricks[part.brick].slab].lattice.raysFor(pixels));
    if (!rays.empty()) {
      sector.parts.push_back({part.brick, rays});
    }
  }
  return sector;
}

/// Parts must come in the sector's order.
void addPart(const Plan& plan, const Sector& sector, int part, std::vector<Visit>& visits) {
  const PixelRange& rays = sector.parts[part].rays;
  const int slab = plan.bricks[sector.parts[part].brick].slab;
  if (visits.empty() || visits.back().slab != slab) {
    int around = static_cast<int>(visits.size()) - 1;
    while (around >= 0 && plan.slabs[visits[around].slab].end() <= plan.slabs[slab].start) {
      around = visits[around].around;
    }
    visits.push_back({slab, around});
  }
  visits.back().parts[rays.left / brickSide % 2 + rays.bottom / brickSide % 2 * 2] = part;
}

}  // namespace

std::size_t Sector::bytes(const Costs& costs) const {
  std::size_t rays = 0;
  for (const Part& part : parts) {
    rays += part.rays.area();
  }
  return rays * costs.perRay + pixels.area() * costs.perPixel;
}

Sector wholeOf(const Plan& plan, const PixelRange& pixels) {
  Sector sector{pixels, {}};
  for (const Brick& brick : plan.bricks) {
    sector.parts.push_back({static_cast<int>(sector.parts.size()), brick.rays});
  }
  return sector;
}

bool forEachSector(const Plan& plan, const Sector& whole, const Costs& costs, std::size_t budget,
                   const std::function<bool(const Sector&)>& visit) {
  const PixelRange blocks = blocksOf(whole.pixels);
  if (blocks.area() == 1 || whole.bytes(costs) <= budget) {
    return visit(whole);
  }
  PixelRange lower = whole.pixels, upper = whole.pixels;
  if (blocks.width() > 1 && blocks.width() * blockWidth >= blocks.height() * blockHeight) {
    lower.right = upper.left = (blocks.left + blocks.right) / 2 * blockWidth;
  } else {
    lower.top = upper.bottom = (blocks.bottom + blocks.top) / 2 * blockHeight;
  }
  return forEachSector(plan, partOf(plan, whole, lower), costs, budget, visit) &&
         forEachSector(plan, partOf(plan, whole, upper), costs, budget, visit);
}

Itinerary::Itinerary(const Plan& plan, const Sector& sector)
    : blocks_(blocksOf(sector.pixels)), visits_(blocks_.area()) {
  std::vector<PixelRange> reached;
  std::vector<std::vector<int>> partsOfRows(rows());
  for (const Sector::Part& part : sector.parts) {
    const Brick& brick = plan.bricks[part.brick];
    const PixelRange pixels = overlapOf(plan.slabs[brick.slab].lattice.pixelsFor(part.rays), sector.pixels);
    const PixelRange blocks = brick.visible && !pixels.empty() ? blocksOf(pixels) : PixelRange{};
    for (int row = blocks.bottom; row < blocks.top; ++row) {
      partsOfRows[row - blocks_.bottom].push_back(static_cast<int>(reached.size()));
    }
    reached.push_back(blocks);
  }
  parallelFor(partsOfRows.size(), [&](std::size_t row) {
    for (const int part : partsOfRows[row]) {
      for (int column = reached[part].left; column < reached[part].right; ++column) {
        addPart(plan, sector, part, visits_[row * columns() + column - blocks_.left]);
      }
    }
  });
}

PixelRange Itinerary::pixelsOf(int block) const {
  const int left = (blocks_.left + block % columns()) * blockWidth;
  const int bottom = (blocks_.bottom + block / columns()) * blockHeight;
  return {left, bottom, left + blockWidth, bottom + blockHeight};
}

std::uint64_t raysAcross(const Scene& scene, const Plan& plan, const Sector& sector,
                         const Itinerary& itinerary) {
  double rays = 0;
  for (int block = 0; block < itinerary.columns() * itinerary.rows(); ++block) {
    float density = std::isinf(scene.fineness) ? 1 : 0;
    for (const Visit& visit : itinerary.visitsOf(block)) {
      density = std::max(density, plan.slabs[visit.slab].lattice.density());
    }
    rays +=
        density * density * static_cast<double>(overlapOf(itinerary.pixelsOf(block), sector.pixels).area());
  }
  return static_cast<std::uint64_t>(std::ceil(rays));
}

}  // namespace sph
