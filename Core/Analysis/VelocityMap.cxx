#include "Core/Analysis/VelocityMap.h"

#include "Core/Analysis/Bodies.h"
#include "Core/Analysis/Rounds.h"
#include "Core/Checks.h"

namespace sph {
namespace {

/// The same particles, whose value is a function of their velocity along `away`.
ParticleStream withValues(const ParticleStream& stream, const Vector& away, double (*valueOf)(double, double),
                          double offset) {
  const auto read = [&stream, away, valueOf, offset](std::size_t piece, const ParticleStream::Visit& visit) {
    stream.read(piece, [&](const ParticleSet& all, Part part) {
      const std::vector<Vector> velocities = readVectors(all, 0, part);
      Particles some(velocities.size());
      all.forEach(part, Detail::All, [&](std::size_t index, Particle one) {
        one.value = valueOf(dot(velocities[index - part.first], away), offset);
        if (!known(one.value)) {
          throw Error("a velocity needs an array of two or three components. Choose one as Scalar Array.");
        }
        some[index - part.first] = one;
      });
      visit(ParticleSet(std::move(some)), {0, velocities.size()});
    });
  };
  return {stream.pieces, read, stream.total};
}

}  // namespace

MapQuantity mapQuantityNamed(const std::string& name) {
  return chosen<MapQuantity>("Quantity", name,
                             {{"Field", MapQuantity::Field},
                              {"Line Of Sight Velocity", MapQuantity::LineOfSightVelocity},
                              {"Velocity Dispersion", MapQuantity::VelocityDispersion}});
}

ColumnMap mapQuantity(MapQuantity quantity, const ParticleStream& particles, const FieldSettings& settings,
                      const ColumnMapRequest& request) {
  if (quantity == MapQuantity::Field) {
    return mapColumns(particles, settings, request);
  }
  const Vector away = cross(request.directions[1], request.directions[0]);
  const double middle = quantity == MapQuantity::VelocityDispersion ? 0.5 : 1;
  ColumnMapRequest part = request;
  part.progress = between(request.progress, 0, middle);
  ColumnMap means = mapColumns(withValues(
                                   particles, away, [](double v, double) { return v; }, 0),
                               settings, part);
  if (quantity == MapQuantity::LineOfSightVelocity) {
    return means;
  }
  // The squares are taken about the map's own mean, or a drift would drown their differences.
  double sum = 0, count = 0;
  for (const double mean : means.values) {
    sum += known(mean) ? mean : 0;
    count += known(mean) ? 1 : 0;
  }
  const double drift = count > 0 ? sum / count : 0;
  part.progress = between(request.progress, middle, 1);
  const auto squared = [](double v, double about) { return (v - about) * (v - about); };
  ColumnMap map = mapColumns(withValues(particles, away, squared, drift), settings, part);
  std::transform(
      map.values.begin(), map.values.end(), means.values.begin(), map.values.begin(),
      [&](double square, double mean) { return std::sqrt(std::max(square - squared(mean, drift), 0.0)); });
  return map;
}

}  // namespace sph
