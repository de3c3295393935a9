#include "Core/Trace/Sector.h"

#include "Core/Parallel.h"

namespace sph {
namespace {

PixelRange panesOf(const PixelRange& pixels) {
  return {pixels.left / paneWidth, pixels.bottom / paneHeight, (pixels.right + paneWidth - 1) / paneWidth,
          (pixels.top + paneHeight - 1) / paneHeight};
}

Sector sectorIn(const Plan& plan, const Sector& whole, const PixelRange& pixels) {
  Sector sector{pixels, {}};
  for (const Sector::Portion& portion : whole.portions) {
    const PixelRange rays =
        overlapOf(portion.rays, plan.slabs[plan.bricks[portion.brick].slab].lattice.raysFor(pixels));
    if (!rays.empty()) {
      sector.portions.push_back({portion.brick, rays});
    }
  }
  return sector;
}

/// Portions must come in the sector's order.
void addPortion(const Plan& plan, const Sector& sector, int portion, std::vector<Visit>& visits) {
  const PixelRange& rays = sector.portions[portion].rays;
  const int slab = plan.bricks[sector.portions[portion].brick].slab;
  if (visits.empty() || visits.back().slab != slab) {
    int around = static_cast<int>(visits.size()) - 1;
    while (around >= 0 && plan.slabs[visits[around].slab].end() <= plan.slabs[slab].start) {
      around = visits[around].around;
    }
    visits.push_back({slab, around});
  }
  visits.back().portions[rays.left / brickSide % 2 + rays.bottom / brickSide % 2 * 2] = portion;
}

}  // namespace

std::size_t Sector::bytes(const Costs& costs) const {
  std::size_t rays = 0;
  for (const Portion& portion : portions) {
    rays += portion.rays.area();
  }
  return rays * costs.perRay + pixels.area() * costs.perPixel;
}

Sector wholeOf(const Plan& plan, const PixelRange& pixels) {
  Sector sector{pixels, {}};
  for (const Brick& brick : plan.bricks) {
    sector.portions.push_back({static_cast<int>(sector.portions.size()), brick.rays});
  }
  return sector;
}

bool forEachSector(const Plan& plan, const Sector& whole, const Costs& costs, std::size_t budget,
                   const std::function<bool(const Sector&)>& visit) {
  const PixelRange panes = panesOf(whole.pixels);
  if (panes.area() == 1 || whole.bytes(costs) <= budget) {
    return visit(whole);
  }
  PixelRange lower = whole.pixels, upper = whole.pixels;
  if (panes.width() > 1 && panes.width() * paneWidth >= panes.height() * paneHeight) {
    lower.right = upper.left = (panes.left + panes.right) / 2 * paneWidth;
  } else {
    lower.top = upper.bottom = (panes.bottom + panes.top) / 2 * paneHeight;
  }
  return forEachSector(plan, sectorIn(plan, whole, lower), costs, budget, visit) &&
         forEachSector(plan, sectorIn(plan, whole, upper), costs, budget, visit);
}

Itinerary::Itinerary(const Plan& plan, const Sector& sector)
    : panes_(panesOf(sector.pixels)), visits_(panes_.area()) {
  std::vector<PixelRange> reached;
  std::vector<std::vector<int>> portionsOfRows(rows());
  for (const Sector::Portion& portion : sector.portions) {
    const Brick& brick = plan.bricks[portion.brick];
    const PixelRange pixels =
        overlapOf(plan.slabs[brick.slab].lattice.pixelsFor(portion.rays), sector.pixels);
    const PixelRange panes = brick.visible && !pixels.empty() ? panesOf(pixels) : PixelRange{};
    for (int row = panes.bottom; row < panes.top; ++row) {
      portionsOfRows[row - panes_.bottom].push_back(static_cast<int>(reached.size()));
    }
    reached.push_back(panes);
  }
  parallelFor(portionsOfRows.size(), [&](std::size_t row) {
    for (const int portion : portionsOfRows[row]) {
      for (int column = reached[portion].left; column < reached[portion].right; ++column) {
        addPortion(plan, sector, portion, visits_[row * columns() + column - panes_.left]);
      }
    }
  });
}

PixelRange Itinerary::pixelsOf(int pane) const {
  const int left = (panes_.left + pane % columns()) * paneWidth;
  const int bottom = (panes_.bottom + pane / columns()) * paneHeight;
  return {left, bottom, left + paneWidth, bottom + paneHeight};
}

std::uint64_t raysAcross(const Scene& scene, const Plan& plan, const Sector& sector,
                         const Itinerary& itinerary) {
  double rays = 0;
  for (int pane = 0; pane < itinerary.columns() * itinerary.rows(); ++pane) {
    float density = std::isinf(scene.fineness) ? 1 : 0;
    for (const Visit& visit : itinerary.visitsOf(pane)) {
      density = std::max(density, plan.slabs[visit.slab].lattice.density());
    }
    rays +=
        density * density * static_cast<double>(overlapOf(itinerary.pixelsOf(pane), sector.pixels).area());
  }
  return static_cast<std::uint64_t>(std::ceil(rays));
}

}  // namespace sph
