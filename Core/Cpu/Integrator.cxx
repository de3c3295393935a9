#include "Core/Cpu/Integrator.h"

#include "Core/Cpu/CellLookups.h"

namespace sph {
namespace {

constexpr int mostSegments = 8;
constexpr int searchSegments = 4;

/// A segment mixes its colours as if none hid another, which holds up to about this optical depth.
constexpr float thinDepth = 0.25F;

/// How many straight segments follow a curve closely enough for `table`.
int segmentsFor(const TransferTable& table, float start, float end, float bend) {
  const TransferTable::Mapping& map = table.mapping();
  const float top = std::max(start, end);
  const float ratio = bend / (map.bendTolerance * std::max(top, map.low));
  if (!(ratio > 1) || top + bend < map.low || std::min(start, end) - bend > map.high) {
    return 1;
  }
  return static_cast<int>(std::min(std::sqrt(ratio) + 1, float{mostSegments}));
}

/// Narrows [from, to] to where the straight line from `start` at 0 to `end` at 1 is positive.
bool clipToPositive(float start, float end, float& from, float& to) {
  if (start <= 0 && end <= 0) {
    return false;
  }
  if (start < 0) {
    from = std::max(from, start / (start - end));
  } else if (end < 0) {
    to = std::min(to, start / (start - end));
  }
  return from < to;
}

}  // namespace

void Integrator::add(const Readings& readings, float from, float to) {
  cellDepth_ = static_cast<float>(std::min(classifier_.baseCellDepth() * readings.cell * stretch_, 1e20));
  const bool plain = classifier_.mode() == BlendMode::Composite && classifier_.channels().size() == 1 &&
                     !classifier_.needsCover();
  for (int cell = static_cast<int>(from); static_cast<float>(cell) < to && !opaque(); ++cell) {
    const Span span{readings, cell, std::max(from - static_cast<float>(cell), 0.0F),
                    std::min(to - static_cast<float>(cell), 1.0F)};
    if (plain && span.from == 0 && span.to == 1) {
      compositeWholeCells(readings, cell, static_cast<int>(to));
      cell = static_cast<int>(to) - 1;
      continue;
    }
    switch (classifier_.mode()) {
      case BlendMode::Composite:
        composite(span);
        break;
      case BlendMode::MaximumIntensity:
        keepMaximum(span);
        break;
      default:
        crossSurfaces(span);
    }
  }
}

inline void Integrator::absorb(Float4 depth) {
  const float d = depth[3];
  const float share =
      d < thinDepth ? 1 - d * (0.5F - d * (1.0F / 6 - d * (1.0F / 24))) : (1 - std::exp(-d)) / d;
  gathered_ += (transmittance_ * share) * depth;
  transmittance_ *= 1 - share * d;
}

/// The same as `composite` for one channel, with all that needs no table done for the whole window at once.
void Integrator::compositeWholeCells(const Readings& readings, int first, int last) {
  const TransferTable& table = classifier_.table();
  CellLookups cells;
  prepareCells(classifier_, readings.channels[0], cellDepth_, cells);
  const TransferTable::Row* rows = table.rows().data();
  for (int cell = std::max(first, cells.first); cell < std::min(last, cells.last) && !opaque(); ++cell) {
    const TransferTable::Row& from = rows[cells.row[cell]];
    const TransferTable::Row& to = rows[cells.row[cell + 1]];
    const Float4 depth = (to.integral - from.integral) * cells.integralWeight[cell] +
                         from.mean * cells.fromWeight[cell] + to.mean * cells.toWeight[cell];
    if (std::max(depth[3], cells.curved[cell]) < thinDepth) {
      absorb(depth);
    } else {
      composite({readings, cell, 0, 1});
    }
  }
}

void Integrator::composite(Span span) {
  const int channel = classifier_.opacityChannel();
  const Cubic driver = span[channel];
  const bool clear =
      classifier_.weightChannel() < 0 &&
      std::max(std::abs(driver(0)), std::abs(driver(1))) + driver.bend() <= classifier_.clearRadius();
  if (clear || !clipToParticles(span)) {
    return;
  }
  const TransferTable& colours = classifier_.table();
  const TransferTable& opacities = channel == 0 ? colours : classifier_.opacityTable();
  const auto probe = [&](const TransferTable& table, int of, float x) {
    return table.probe(table.coordinate(fieldAt(span, of, x)));
  };
  const float length = (span.to - span.from) * cellDepth_;

  TransferTable::Probe start = probe(opacities, channel, span.from);
  const TransferTable::Probe last = probe(opacities, channel, span.to);
  const float depth = opacities.mean(start, last)[3] * length;
  int segments = classifier_.weightChannel() >= 0 ? 2
                                                  : segmentsFor(opacities, start.coordinate, last.coordinate,
                                                                driver.bend() * opacities.mapping().scale);
  segments = std::max(segments, static_cast<int>(std::min(depth / thinDepth + 1, float{mostSegments})));
  if (classifier_.channels().size() > 1 && depth > 0) {
    segments = std::max(segments, 2);
  }

  const float step = 1 / static_cast<float>(segments);
  for (int i = 1; i <= segments; ++i) {
    const float from = span.at(static_cast<float>(i - 1) * step);
    const float to = span.at(static_cast<float>(i) * step);
    const TransferTable::Probe end = i == segments ? last : probe(opacities, channel, to);
    Float4 light = opacities.mean(start, end) * (length * step);
    start = end;
    if (light[3] > 0) {
      if (channel != 0) {
        light *= colours.mean(probe(colours, 0, from), probe(colours, 0, to));
      }
      absorb(classifier_.lighting() ? lit(light, span, 0.5F * (from + to)) : light);
    }
  }
}

void Integrator::keepMaximum(const Span& whole) {
  Span span = whole;
  const Cubic field = span[0];
  const bool cannotRise = classifier_.weightChannel() < 0 && gathered_[2] > 0 &&
                          std::max(field(0), field(1)) + field.bend() <= gathered_[0];
  if (cannotRise || !clipToParticles(span)) {
    return;
  }
  for (int i = 0; i <= mostSegments; ++i) {
    const float value = fieldAt(span, 0, span.at(static_cast<float>(i) / mostSegments));
    gathered_[0] = gathered_[2] > 0 ? std::max(gathered_[0], value) : value;
    gathered_[2] = 1;
  }
}

void Integrator::crossSurfaces(const Span& whole) {
  Span span = whole;
  if (!clipToParticles(span)) {
    return;
  }
  // Two windows round the reading between them differently, which must not hide a crossing or repeat it.
  const auto placeOf = [&](float x) {
    return span.readings.start + (span.cell + double{x}) * span.readings.cell;
  };
  float start = placeOf(span.from) == previousEnd_ ? previousValue_ : fieldAt(span, 0, span.from);
  previousEnd_ = placeOf(span.to);
  previousValue_ = fieldAt(span, 0, span.to);

  const std::vector<IsoLevel>& levels = classifier_.isoLevels();
  if (classifier_.weightChannel() < 0) {
    const float margin = std::abs(previousValue_ - start) + span[0].bend();
    if (std::none_of(levels.begin(), levels.end(),
                     [&](const IsoLevel& level) { return std::abs(level.reading - start) <= margin; })) {
      return;
    }
  }
  for (int i = 1; i <= searchSegments; ++i) {
    const float from = span.at(static_cast<float>(i - 1) / searchSegments);
    const float to = span.at(static_cast<float>(i) / searchSegments);
    const float end = i == searchSegments ? previousValue_ : fieldAt(span, 0, to);
    for (std::size_t k = 0; k < levels.size(); ++k) {
      const IsoLevel& level = levels[start < end ? k : levels.size() - 1 - k];
      if ((start > level.reading) != (end > level.reading)) {
        Float4 colour = level.colour;
        if (classifier_.lighting()) {
          // Two steps of false position find the root.
          const float guess = from + (to - from) * (level.reading - start) / (end - start);
          const float there = fieldAt(span, 0, guess);
          const bool before = (there > level.reading) != (start > level.reading);
          const float root = guess + ((before ? from : to) - guess) * (level.reading - there) /
                                         ((before ? start : end) - there);
          colour = lit(colour, span, root);
        }
        gathered_ += transmittance_ * colour;
        transmittance_ *= 1 - colour[3];
      }
    }
    start = end;
  }
}

/// Narrows a span to the part in which the field is defined.
bool Integrator::clipToParticles(Span& span) const {
  if (classifier_.needsCover()) {
    return clipToPositive(span.readings.cover[span.cell], span.readings.cover[span.cell + 1], span.from,
                          span.to);
  }
  if (classifier_.weightChannel() < 0) {
    return true;
  }
  const Cubic weight = span[classifier_.weightChannel()];
  const auto defined = [&](float x) { return weight(x) > classifier_.smallestWeightReading(); };
  const bool fromDefined = defined(span.from);
  if (fromDefined == defined(span.to)) {
    return fromDefined;
  }
  float inside = fromDefined ? span.from : span.to;
  float& outside = fromDefined ? span.to : span.from;
  for (int step = 0; step < 6; ++step) {
    const float middle = 0.5F * (inside + outside);
    (defined(middle) ? inside : outside) = middle;
  }
  outside = inside;
  return span.from < span.to;
}

inline float Integrator::fieldAt(const Span& span, int channel, float x) const {
  const int weight = classifier_.weightChannel();
  return weight < 0 ? span[channel](x)
                    : span[channel](x) / std::max(span[weight](x), classifier_.smallestWeightReading());
}

/// Light comes from the camera, so only the angle between the gradient and the ray matters.
Float4 Integrator::lit(Float4 colour, const Span& span, float x) const {
  const int across = classifier_.gradientChannel();
  Vector gradient{span[0].slope(x), span[across](x), span[across + 1](x)};
  if (const int weight = classifier_.weightChannel(); weight >= 0) {
    gradient = gradient -
               fieldAt(span, 0, x) * Vector{span[weight].slope(x), span[across + 2](x), span[across + 3](x)};
  }
  const float cosine = length(gradient) > 0 ? static_cast<float>(std::abs(gradient.x) / length(gradient)) : 1;
  const Lighting& light = *classifier_.lighting();
  const float highlight = light.specular > 0 ? light.specular * std::pow(cosine, light.specularPower) : 0;
  Float4 result = colour * (light.ambient + light.diffuse * cosine) + highlight * colour[3];
  result[3] = colour[3];
  return result;
}

}  // namespace sph
