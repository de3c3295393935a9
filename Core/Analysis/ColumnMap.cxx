#include "Core/Analysis/ColumnMap.h"

#include "Core/Analysis/WidenWithin.h"
#include "Core/Error.h"
#include "Core/Tables/KernelTable.h"
#include "Core/Trace/Classifier.h"

namespace sph {
namespace {

/// With this many rays along a radius, their mean over a cell is within about 0.5 % of a particle's peak.
constexpr double raysPerRadius = 16;
/// With this many they still sample the mass of the narrowest kernel, wherever the particle lies.
constexpr double fewestRaysPerRadius = 4;
/// The limits on the finest rays along the map's longer side.
constexpr double fewestRays = 1024, mostRays = 16384;
constexpr int tileSide = 256;

/// The integral of a field's polynomial fit over that of its kernel. Least squares do not keep the mass.
double fittedMass(const Field& field) {
  const LookupTable& table = field.lookup();
  double halfColumns = 0;
  for (int entry = 0; entry < table.entries; ++entry) {
    const float* knot = table.row(entry);
    for (int k = 0; k < table.knotsPerSide(); ++k, knot += table.knotLength()) {
      double power = -knot[0];
      for (int d = 1; d <= table.order; ++d) {
        power *= -knot[0];
        halfColumns += knot[d] * power / (d + 1);
      }
    }
  }
  return 2 * pi * field.settings().table->kernel()(0) * halfColumns / table.entries;
}

/// False where no support reaches into `box`.
bool mayReach(const Field& field, const Box& box) {
  bool reaches = false;
  for (const Band& band : field.bands()) {
    band.tree.visit([&](const ClusterTree::Node& node) {
      const Box reach = node.box.grown(node.radius);
      const bool overlaps = Box{reach.low - box.high, reach.high - box.low}.contains({});
      reaches = reaches || (overlaps && node.clusters == 1);
      return overlaps && !reaches;
    });
  }
  return reaches;
}

/// Adds groups of particles to one map.
class Mapper {
public:
  Mapper(const FieldSettings& settings, const ColumnMapRequest& request, Backend& backend, ColumnMap& map)
      : settings_(settings), request_(request), backend_(backend), map_(map), axes_(request.mapAxes()) {}

  /// Traces with rays at most `spacing` apart. `crops` is false for particles that were cut beforehand.
  void add(Particles particles, double spacing, bool crops, const Progress& progress);

private:
  Camera camera(const Box& tile, int width, int height, double cell) const;

  const FieldSettings& settings_;
  const ColumnMapRequest& request_;
  Backend& backend_;
  ColumnMap& map_;
  std::array<int, 2> axes_;
};

/// A parallel view of a box, from well in front of it.
Camera Mapper::camera(const Box& tile, int width, int height, double cell) const {
  Vector right, up;
  right[axes_[0]] = 1;
  up[axes_[1]] = 1;
  const Vector back = cross(right, up);
  const Vector size = tile.size();
  const double depth = size[request_.axis];
  // A fit has a kink at its centre, which readings at the ends of cells miss least from a cell's Gauss point.
  // That is where the middle plane goes, in which a lone particle or a single layer lies.
  const double distance = cell * (std::ceil(depth / cell) + (3 - std::sqrt(3.0)) / 6);
  const Vector eye = tile.centre() + distance * back;
  Camera camera{{}, {}, width, height};
  int row = 0;
  for (const Vector& direction : {right, up, back}) {
    for (int axis = 0; axis < 3; ++axis) {
      camera.dataToEye[4 * row + axis] = direction[axis];
    }
    camera.dataToEye[4 * row++ + 3] = -dot(direction, eye);
  }
  camera.dataToEye[15] = 1;
  camera.eyeToClip = {
      2 / size[axes_[0]], 0, 0, 0, 0, 2 / size[axes_[1]], 0, 0, 0, 0, -1 / distance, -1, 0, 0, 0, 1};
  return camera;
}

void Mapper::add(Particles particles, double spacing, bool crops, const Progress& progress) {
  const Field field(std::move(particles), settings_);
  map_.warnings.insert(field.warnings().begin(), field.warnings().end());
  if (field.size() == 0) {
    return;
  }
  Optics optics;
  optics.mode = BlendMode::ColumnIntegral;
  optics.colour = {{0, 1}, false, [](double) { return Rgb{}; }};
  optics.opacity = {{0, 1}, false, [](double) { return 1.0; }};
  const Classifier classifier(optics, field);

  const Box& bounds = map_.bounds;
  const auto [columns, rows] = request_.resolution;
  const auto raysPerCell = [&](int axis, int cells) {
    return std::max(1, static_cast<int>(std::ceil(bounds.size()[axis] / cells / spacing - 1e-6)));
  };
  const int across = raysPerCell(axes_[0], columns);
  const int along = raysPerCell(axes_[1], rows);
  const int width = columns * across;
  const int height = rows * along;
  const double weight = 1 / (fittedMass(field) * across * along);

  FrameRequest request;
  if (crops) {
    const auto sides = sidesOf(bounds);
    request.crops = {sides[request_.axis], sides[3 + request_.axis]};
  }
  Box tile = bounds;
  tile.low[request_.axis] = field.bounds().low[request_.axis];
  tile.high[request_.axis] = field.bounds().high[request_.axis];
  const auto span = [&](int axis, int first, int last, int rays) {
    tile.low[axis] = bounds.low[axis] + bounds.size()[axis] * first / rays;
    tile.high[axis] = bounds.low[axis] + bounds.size()[axis] * last / rays;
  };
  for (int bottom = 0; bottom < height; bottom += tileSide) {
    const int top = std::min(bottom + tileSide, height);
    span(axes_[1], bottom, top, height);
    for (int left = 0; left < width; left += tileSide) {
      if (!progress(1.0 * bottom / height)) {
        throw Error("the projection was aborted. Apply it again.");
      }
      const int right = std::min(left + tileSide, width);
      span(axes_[0], left, right, width);
      if (!mayReach(field, tile)) {
        continue;
      }
      request.camera = camera(tile, right - left, top - bottom, field.quantization().baseCell);
      const Frame frame = renderFrame(field, classifier, request, backend_);
      if (frame.statistics.unclosedRays > 0) {
        throw Error(
            "the integers along some rays did not return to zero. This is a fault: please report it.");
      }
      const std::vector<double> values = projectedValues(frame, classifier);
      const double* value = values.data();
      for (int y = bottom; y < top; ++y) {
        double* cells = &map_.values[static_cast<std::size_t>(y / along) * columns];
        for (int x = left; x < right; ++x, ++value) {
          cells[x / across] += std::isnan(*value) ? 0 : weight * *value;
        }
      }
    }
  }
}

}  // namespace

ColumnMap mapColumns(const Particles& particles, FieldSettings settings, const ColumnMapRequest& request,
                     Backend& backend) {
  const auto [columns, rows] = request.resolution;
  if (std::min(columns, rows) < 1 || std::max(columns, rows) > maxMapSide) {
    throw Error("Resolution is " + std::to_string(columns) + " by " + std::to_string(rows) +
                ". Set each from 1 to 8,192.");
  }
  ColumnMap map{request.bounds.value_or(settings.periodicBox.value_or(request.supports)),
                std::vector<double>(static_cast<std::size_t>(columns) * rows),
                {}};
  if (map.bounds.empty()) {
    map.bounds = {{0, 0, 0}, {1, 1, 1}};
  }
  const double width = map.bounds.size()[request.mapAxes()[0]];
  const double height = map.bounds.size()[request.mapAxes()[1]];
  const double longSide = std::max(width, height);
  if (!(longSide <= mostRays / fewestRaysPerRadius * std::min(width, height))) {
    throw Error("one side of the map is more than the limit of 4,096 times the other. Set squarer Bounds.");
  }
  const auto [shortCell, longCell] = std::minmax({width / columns, height / rows});
  const double finest =
      std::clamp(shortCell / fewestRaysPerRadius, longSide / mostRays, longSide / fewestRays);

  // Group 0 is too small for the finest rays. Group g above it has rays 2^(g - 1) times as far apart as
  // those.
  const int coarsest = std::max(0, static_cast<int>(std::ceil(std::log2(longCell / finest) - 1e-6)));
  std::vector<Particles> groups(coarsest + 2);
  for (const Particle& particle : particles) {
    const double rays = particle.radius / finest;
    groups[rays < fewestRaysPerRadius ? 0 : 1 + std::clamp(std::ilogb(rays / raysPerRadius), 0, coarsest)]
        .push_back(particle);
  }

  settings.weighting = Weighting::None;
  settings.separateOpacity = false;
  Mapper mapper(settings, request, backend, map);
  groups[0] =
      widenedWithin(std::move(groups[0]), fewestRaysPerRadius * finest, map.bounds, request, settings);
  for (int group = 0; group < coarsest + 2; ++group) {
    mapper.add(std::move(groups[group]), std::ldexp(finest, std::max(0, group - 1)), group > 0,
               [&](double share) {
                 return !request.progress || request.progress((group + share) / (coarsest + 2));
               });
  }
  return map;
}

}  // namespace sph
