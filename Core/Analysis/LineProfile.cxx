#include "Core/Analysis/LineProfile.h"

#include "Core/Error.h"
#include "Core/Field/Periodic.h"

namespace sph {
namespace {

void divide(std::vector<double>& values, const std::vector<double>& weights, double leastWeight) {
  for (std::size_t i = 0; i < values.size(); ++i) {
    values[i] = normalised(values[i], weights[i], leastWeight);
  }
}

}  // namespace

Line lineBetween(const Vector& from, const Vector& to, int segments) {
  if (segments < 1 || segments > maxLineSegments) {
    throw Error("Resolution is " + std::to_string(segments) + ". Set it from 1 to 1,000,000.");
  }
  const double span = length(to - from);
  if (!std::isfinite(span)) {
    throw Error("the line's length is not finite. Set Point1 and Point2 near the particles.");
  }
  Line line{from, span > 0 ? unit(to - from) : Vector{1, 0, 0}, std::vector<double>(segments + 1)};
  for (int i = 0; i <= segments; ++i) {
    line.distances[i] = span * i / segments;
  }
  return line;
}

Comparison::Comparison(const ParticleSet& particles, const FieldSettings& settings)
    : field_(particles, settings) {
  if (field_.quantization().mayOverflow) {
    FieldSettings fromData = settings;
    fromData.varianceRatio = 0;
    fromData.manualQuanta = {};
    unclipped_.emplace(particles, fromData);
  }
}

LineProfile Comparison::sumAlong(const Line& line, int sum) const {
  LineValues swept = sweepLine(field_, line, sum);
  if (!swept.closed) {
    throw Error("the integers along a line did not return to zero. This is a fault: please report it.");
  }
  LineProfile profile{std::move(swept.values), sumLine(unclipped_ ? *unclipped_ : field_, line, sum).values};
  for (std::size_t i = 0; i < line.distances.size(); ++i) {
    if (!field_.settings().owns(line.origin + line.distances[i] * line.direction)) {
      profile.approximation[i] = profile.directSum[i] = 0;
    }
  }
  return profile;
}

LineProfile Comparison::fieldAlong(const Line& line, double weightScale) const {
  LineProfile profile = sumAlong(line, 0);
  if (const int weight = field_.sums().weight(); weight >= 0) {
    LineProfile weights = sumAlong(line, weight);
    const double least = leastWeightOf(field_.settings(), weightScale);
    divide(profile.approximation, weights.approximation, least);
    divide(profile.directSum, weights.directSum, least);
    profile.weight = std::move(weights.directSum);
  }
  return profile;
}

LineProfile Comparison::repeatedAlong(const Line& line, double weightScale) const {
  FieldSettings period;
  period.territory = *field_.settings().periodicBox;
  LineProfile whole;
  for (std::size_t next = 0; next < line.distances.size();) {
    // The places up to where the line leaves a period.
    const double start = line.distances[next++];
    Line part{wrapped(line.origin + start * line.direction, period.territory), line.direction, {0}};
    for (int axis = 0; axis < 3; ++axis) {
      if (part.origin[axis] == period.territory.high[axis]) {
        part.origin[axis] = period.territory.low[axis];
      }
    }
    while (next < line.distances.size() &&
           period.owns(part.origin + (line.distances[next] - start) * line.direction)) {
      part.distances.push_back(line.distances[next++] - start);
    }
    const LineProfile found = fieldAlong(part, weightScale);
    for (const auto member : {&LineProfile::approximation, &LineProfile::directSum, &LineProfile::weight}) {
      (whole.*member).insert((whole.*member).end(), (found.*member).begin(), (found.*member).end());
    }
  }
  return whole;
}

}  // namespace sph
