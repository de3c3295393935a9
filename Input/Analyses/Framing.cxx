#include "Input/Analyses/Framing.h"

#include "Input/Checks.h"

namespace sph {
namespace {

using Need = BodySource::Need;

std::string velocityIn(const BodySource& bodies, const std::string& setting) {
  const bool isThere = setting == "None" || bodies.reader().arrayNames().count(setting) > 0;
  return bodies.arrayFor(Quantity::Velocity, "Velocity Array", isThere ? setting : "Auto");
}

void requireOneUnit(const std::optional<Unit>& own, const std::optional<Unit>& other,
                    const std::string& what) {
  if (own && other && *own != *other) {
    throw Error("its inputs have their " + what + " in different units. Read all with the same Units.");
  }
}

template <typename Move>
NewArray moved(const ArrayBlock& block, const std::string& name, const std::vector<Numbers>& components,
               int width, const Move& move) {
  NewArray array{block.id(), name, block.count(), width, components[0].isSinglePrecision()};
  mapParts(block.count(), [&](Part part) {
    constexpr std::size_t atOnce = 256;
    std::array<std::array<double, atOnce>, 3> values{};
    for (std::size_t first = part.first; first < part.last; first += atOnce) {
      const std::size_t count = std::min(atOnce, part.last - first);
      for (std::size_t axis = 0; axis < components.size(); ++axis) {
        components[axis].read({first, count}, values[axis].data());
      }
      for (std::size_t i = 0; i < count; ++i) {
        array.set(first + i, move(Vector{values[0][i], values[1][i], values[2][i]}));
      }
    }
    return 0;
  });
  return array;
}

}  // namespace

FoundFrame frameOf(const HostData& reference, const ArraySet* sinks, const FrameSettings& own,
                   const Settings& settings, const Ranks& ranks, const Progress& progress) {
  ReferenceFrameRequest request;
  request.origin = originNamed(own.origin);
  request.orientation = orientationNamed(own.orientation);
  request.radius = own.radius;
  request.point = own.point;
  request.particle = own.particle;
  request.progress = progress;
  const bool weighs = request.origin == Origin::CentreOfMass || request.orientation != Orientation::AsIs ||
                      (request.origin == Origin::Point && own.radius > 0);
  const BodySource bodies(reference, settings,
                          request.origin == Origin::DensestPoint ? Need::Everything
                          : weighs                               ? Need::Masses
                                                                 : Need::Places,
                          ranks);
  const std::string velocity = bodies.arrayFor(Quantity::Velocity, "Velocity Array", own.velocityArray);
  FoundFrame found{{}, bodies.box(), bodies.units().length(), bodies.units().of(velocity), bodies.warnings()};
  // A turn loses the box, so nothing downstream could join what its faces cut.
  const bool mustWrap = request.orientation != Orientation::AsIs && bodies.reader().hints().isPeriodic;
  request.periodicBox = mustWrap ? bodies.box() : bodies.periodicBox();
  if (request.origin == Origin::Particle) {
    const std::string name = bodies.arrayFor(Quantity::Identifier, "ID Array", own.identifierArray);
    if (name.empty()) {
      throw Error("the particles have no array of IDs with a usual name. Set ID Array, or another Origin.");
    }
    request.identifiers = bodies.identifiers(name);
  }
  if (request.origin == Origin::Sink && sinks) {
    const BodySource heavy(*sinks, ranks);
    requireOneUnit(heavy.units().length(), found.lengthUnit, "positions");
    request.sinks = heavy.with({velocityIn(heavy, own.velocityArray)});
  } else if (request.origin == Origin::Sink) {
    const auto differs = [&, first = bodies.particles().size() > 0 ? bodies.particles()[0].mass : 0](
                             const Particle& one) { return one.mass != first; };
    constexpr std::size_t mostEqualSinks = 16;  // a binary may have equal masses, and so may gas
    if (ranks.any(bodies.particles().size() > mostEqualSinks) &&
        !ranks.any(!bodies.particles().find(Detail::Matter, differs).empty())) {
      throw Error(
          "all particles have one mass, so none stands out as a sink. Read the sinks, and give them as "
          "Sinks.");
    }
  }
  found.frame = findFrame(bodies.with({velocity}), request, ranks);
  return found;
}

Amendment inFrame(const ArraySet& data, const FoundFrame& found, const FrameSettings& own,
                  const Ranks& ranks) {
  const BodySource bodies(data, ranks);
  const std::string velocity = velocityIn(bodies, own.velocityArray);
  requireOneUnit(bodies.units().length(), found.lengthUnit, "positions");
  requireOneUnit(bodies.units().of(velocity), found.velocityUnit, "velocities");
  const ReferenceFrame& frame = found.frame;
  Amendment amendment{{}, data.units};
  for (const auto& block : data.blocks) {
    amendment.arrays.push_back(
        moved(*block, "", block->position(), 3, [&](const Vector& point) { return frame.placeOf(point); }));
    for (const Place place : {Place::Points, Place::Cells}) {
      for (const std::string& name : block->names(place, false)) {
        const int width = block->width(name, place);
        if (name == velocity && (width == 2 || width == 3)) {
          amendment.arrays.push_back(moved(*block, name, block->components(name, place),
                                           frame.isTurned ? 3 : width,
                                           [&](const Vector& vector) { return frame.velocityOf(vector); }));
        } else if (frame.isTurned && width == 3 && !name.empty() &&
                   !block->components(name, place)[0].isWhole()) {
          amendment.arrays.push_back(moved(*block, name, block->components(name, place), 3,
                                           [&](const Vector& vector) { return frame.turned(vector); }));
        }
      }
    }
  }
  if (const std::optional<Box>& box = found.box ? found.box : bodies.box()) {
    const auto [low, high] = frame.boxOf(*box).value_or(Box{{}, {}});
    amendment.hints.periodicBox = Bounds{low.x, high.x, low.y, high.y, low.z, high.z};
  }
  return amendment;
}

}  // namespace sph
