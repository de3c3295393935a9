#include "Core/Trace/Plan.h"

#include <map>
#include <tuple>

#include "Core/Parallel.h"
#include "Core/Trace/Passing.h"

namespace sph {
namespace {

/// Each thread takes this many clusters at a time.
constexpr int clustersPerTask = 4096;

Vector magnitudes(const Vector& v) {
  return {std::abs(v.x), std::abs(v.y), std::abs(v.z)};
}

/// The least and the greatest distance from the camera of a point in a box.
std::pair<double, double> distancesOf(const Viewpoint& view, const Vector& centre, const Vector& half) {
  if (!view.perspective) {
    const double spread = dot(magnitudes(view.forward), half);
    return {view.distance(centre) - spread, view.distance(centre) + spread};
  }
  const Vector offset = magnitudes(centre - view.origin);
  const Vector gap = offset - half;
  return {length({std::max(gap.x, 0.0), std::max(gap.y, 0.0), std::max(gap.z, 0.0)}), length(offset + half)};
}

/// Rays are cheap where particles are few, or large on the screen. That is also where an error is plain to
/// see, above all at the rim of a support, so the lattice is finer by this factor. `radius` is in pixels.
double affordableBoost(const Field& field, double radius) {
  constexpr double largeRadius = 16, manyParticles = 1e5, mostForFew = 2;
  double count = 0;
  for (const BandSummary& band : field.census().bands) {
    count += band.count;
  }
  const double forFew = field.isMerged() ? 1 : std::clamp(std::sqrt(manyParticles / count), 1.0, mostForFew);
  return std::max(forFew, std::sqrt(radius / largeRadius));
}

/// The bricks that some of a band's clusters reach.
class Survey {
public:
  struct Window {
    Slab slab;
    PixelRange rays;                              ///< that the pixels need
    std::map<std::pair<int, int>, Brick> bricks;  ///< by row and column
  };

  Survey(const Scene& scene, const PixelRange& pixels, int band, int firstCluster)
      : scene_(scene),
        pixels_(pixels),
        bandIndex_(band),
        band_(scene.field.bands()[band]),
        firstCluster_(firstCluster),
        cell_(std::ldexp(1.0, band_.quanta.level)),
        windowLength_(windowCells * cell_ * scene.field.quantization().baseCell),
        reach_(scene.classifier.needsCover() ? coverReach : 1) {}

  void run(const Frustum& frustum) {
    band_.tree.visit([&](const ClusterTree::Node& node) {
      const Box box = node.box;
      if (node.firstCluster >= firstCluster_ + clustersPerTask ||
          node.firstCluster + node.clusters <= firstCluster_ ||
          !frustum.reaches(box.centre(), 0.5 * box.size(), reach_ * node.radius)) {
        return false;
      }
      if (node.clusters == 1) {
        addCluster(band_.firstCluster + node.firstCluster, box, node.radius);
      }
      return true;
    });
  }

  std::map<double, Window> windows;  ///< by their number

private:
  void addCluster(int cluster, const Box& box, double radius) {
    // Small particles far apart make a cluster that spans countless empty bricks.
    constexpr double widestCluster = 6;
    if (length(box.size()) < widestCluster * radius) {
      add(cluster, box.centre(), 0.5 * box.size(), radius);
      return;
    }
    const Cluster& particles = scene_.field.clusters()[cluster];
    for (int i = 0; i < clusterSize && particles.radius[i] > 0; ++i) {
      add(cluster, particles.position(i), {}, particles.radius[i] * band_.quanta.length);
    }
  }

  void add(int cluster, const Vector& centre, const Vector& half, double radius) {
    const Viewpoint& view = scene_.camera.viewpoint();
    radius *= reach_;
    const auto [nearest, farthest] = distancesOf(view, centre, half);
    const double first =
        std::floor(std::max(nearest - radius, view.perspective ? 0 : -infinity) / windowLength_);
    const double last = std::floor((farthest + radius) / windowLength_);
    if (!(std::abs(first) < farthestWindow)) {
      return;
    }
    const Outline outline = scene_.camera.outlineOf(centre, half, radius);
    for (int i = 0; first + i <= last; ++i) {
      Window& window = windowAt(first + i);
      addTo(window, cluster, window.slab.lattice.raysWithin(outline, window.rays));
    }
  }

  Window& windowAt(double number) {
    auto found = windows.find(number);
    if (found == windows.end()) {
      const bool perspective = scene_.camera.viewpoint().perspective;
      const double pixel = scene_.camera.pixelSize() * (perspective ? (number + 1) * windowLength_ : 1);
      const double radius = band_.latticeRadius / pixel;
      const Slab slab{number * windowCells * cell_, cell_, bandIndex_,
                      Lattice(radius, scene_.fineness * affordableBoost(scene_.field, radius))};
      found = windows.emplace(number, Window{slab, slab.lattice.raysFor(pixels_), {}}).first;
    }
    return found->second;
  }

  void addTo(Window& window, int cluster, const PixelRange& rays) const {
    for (int row = rays.bottom / brickSide; !rays.empty() && row * brickSide < rays.top; ++row) {
      for (int column = rays.left / brickSide; column * brickSide < rays.right; ++column) {
        const PixelRange inside = overlapOf(
            rays, {column * brickSide, row * brickSide, (column + 1) * brickSide, (row + 1) * brickSide});
        Brick& brick = window.bricks[{row, column}];
        brick.rays = brick.clusters.empty() ? inside : hullOf(brick.rays, inside);
        brick.visible = brick.visible || scene_.field.isMerged() || !scene_.classifier.hides(cluster);
        if (brick.clusters.empty() || brick.clusters.back() != cluster) {
          brick.clusters.push_back(cluster);
        }
      }
    }
  }

  const Scene& scene_;
  PixelRange pixels_;
  int bandIndex_;
  const Band& band_;
  int firstCluster_;
  double cell_;
  double windowLength_;
  double reach_;
};

/// Joins what the surveys found of one slab, and takes it from them.
std::vector<Brick> bricksOf(const std::vector<Survey::Window*>& windows, int slab) {
  std::map<std::pair<int, int>, Brick> joined;
  for (Survey::Window* window : windows) {
    joined.merge(window->bricks);
    for (const auto& [place, shared] : window->bricks) {
      Brick& brick = joined.at(place);
      brick.rays = hullOf(brick.rays, shared.rays);
      brick.visible = brick.visible || shared.visible;
      brick.clusters.insert(brick.clusters.end(), shared.clusters.begin(), shared.clusters.end());
    }
    window->bricks.clear();
  }
  std::vector<Brick> bricks;
  for (auto& [place, brick] : joined) {
    bricks.emplace_back(std::move(brick)).slab = slab;
  }
  return bricks;
}

}  // namespace

Plan::Plan(const Scene& scene, const PixelRange& pixels) {
  std::vector<Survey> surveys;
  for (std::size_t band = 0; band < scene.field.bands().size(); ++band) {
    for (int first = 0; first < scene.field.bands()[band].tree.clusterCount(); first += clustersPerTask) {
      surveys.emplace_back(scene, pixels, static_cast<int>(band), first);
    }
  }
  const double margin = std::isinf(scene.fineness) ? 0 : 0.5 * stencilTaps * Lattice::widestSpacing;
  const Frustum frustum = scene.camera.frustum(
      {pixels.left - margin, pixels.bottom - margin, pixels.right + margin, pixels.top + margin});
  parallelFor(surveys.size(), [&](std::size_t i) { surveys[i].run(frustum); });

  std::map<std::tuple<double, double, int>, std::vector<Survey::Window*>> bySlab;
  for (Survey& survey : surveys) {
    for (auto& [number, window] : survey.windows) {
      if (!window.bricks.empty()) {
        bySlab[{window.slab.start, -window.slab.cell, window.slab.band}].push_back(&window);
      }
    }
  }
  std::vector<std::vector<Survey::Window*>> windows;
  for (auto& [order, ofOneSlab] : bySlab) {
    slabs.push_back(ofOneSlab.front()->slab);
    windows.push_back(std::move(ofOneSlab));
  }
  std::vector<std::vector<Brick>> ofSlabs(slabs.size());
  parallelFor(slabs.size(),
              [&](std::size_t slab) { ofSlabs[slab] = bricksOf(windows[slab], static_cast<int>(slab)); });
  for (std::vector<Brick>& some : ofSlabs) {
    std::move(some.begin(), some.end(), std::back_inserter(bricks));
  }
}

}  // namespace sph
