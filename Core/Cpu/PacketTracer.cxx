#include "Core/Cpu/PacketTracer.h"

namespace sph {
namespace {

/// Finding and projecting a cluster costs about as much as testing it against this many rays.
constexpr double raysPerProjection = 32;

/// How many of a packet's rays should share a plan. Where rays lie far apart beside the particles, each would
/// otherwise test many that it misses.
int cheapestRun(const Plan& plan, int rays) {
  int best = rays;
  double leastCost = 0.7 * (raysPerProjection / rays + 1);  // smaller runs also waste the packet's own plan
  for (const int run : {32, 16, 8, 1}) {
    const double cost = (raysPerProjection / run + 1) *
                        plan.shareMetBy(run == 1 ? 0 : std::sqrt(static_cast<double>(run) / rays));
    if (run < rays && cost < leastCost) {
      best = run;
      leastCost = cost;
    }
  }
  return best;
}

}  // namespace

PacketTracer::PacketTracer(const Scene& scene, std::size_t cacheBytes)
    : scene_(scene),
      sweep_(mergingSweep(scene.field.configuration())),
      perLargestInteger_(std::ldexp(1.0, 1 - scene.field.configuration().integerBits)),
      cache_(scene, cacheBytes),
      windows_(scene.classifier) {
  for (const Channel& channel : scene.classifier.channels()) {
    tables_.push_back(&scene.field.lookup(channel.profile()));
  }
}

void PacketTracer::trace(const Packet& packet, Frame& frame) {
  plan_.make(scene_, packet);
  const auto count = static_cast<int>(packet.pixels.size());
  const int run = cheapestRun(plan_, count);
  if (run == count) {
    tracePlanned(packet, frame);
    return;
  }
  for (int first = 0; first < count; first += run) {
    const Packet part(packet.pixels.begin() + first, packet.pixels.begin() + std::min(first + run, count));
    plan_.make(scene_, part);
    tracePlanned(part, frame);
  }
}

void PacketTracer::tracePlanned(const Packet& packet, Frame& frame) {
  cache_.startPacket(plan_);
  for (std::size_t i = 0; i < packet.pixels.size(); ++i) {
    frame.at(packet.pixels[i].column, packet.pixels[i].row) = traceRay(plan_.rays()[i]);
  }
  statistics_.rays += packet.pixels.size();
  statistics_.slabs += plan_.slabs().size();
}

Rgba PacketTracer::traceRay(const Ray& ray) {
  Integrator integrator(scene_.classifier, ray);
  windows_.startRay(ray);
  bool closed = true;
  for (std::size_t i = 0; i < plan_.slabs().size() && !integrator.opaque(); ++i) {
    const Slab& slab = plan_.slabs()[i];
    if (std::max(slab.start, ray.enter) < std::min(slab.end(), ray.leave)) {
      closed = addSlab(i, ray, integrator) && closed;
    }
  }
  windows_.integrateTo(infinity, integrator);
  statistics_.unclosedRays += closed ? 0 : 1;
  return integrator.pixel();
}

bool PacketTracer::addSlab(std::size_t index, const Ray& ray, Integrator& integrator) {
  const Slab& slab = plan_.slabs()[index];
  const Band& band = scene_.field.bands()[slab.band];
  const std::size_t channels = tables_.size();
  const int chunks = CandidateCache::chunksOf(slab);
  // The cells that the ray draws, in length quanta.
  const double cell = band.quanta.quantaPerCell;
  const auto from = static_cast<float>(
      ray.enter > slab.start ? cell * std::floor((ray.enter - slab.start) / slab.cell) : 0);
  const auto to = static_cast<float>(
      cell * (ray.leave < slab.end() ? std::ceil((ray.leave - slab.start) / slab.cell) : windowCells));

  Readings* window = nullptr;
  hits_.count = 0;
  for (int chunk = 0; chunk < chunks; ++chunk) {
    findHits(scene_, slab, cache_.chunk(index, chunk), ray, from, to, hits_);
    if (hits_.count == 0 || (hits_.count <= chunkSize && chunk + 1 < chunks)) {
      continue;
    }
    if (window == nullptr) {
      windows_.integrateTo(slab.start, integrator);
      if (integrator.opaque()) {
        return true;
      }
      window = &windows_.open(slab);
      for (std::size_t c = 0; c < channels; ++c) {
        std::fill_n(bins_[c].bytes.begin(), sweep_.usedBytes, 0);
      }
    }
    for (std::size_t c = 0; c < channels; ++c) {
      sweep_.addKnots(setupOf(band, c), hits_, static_cast<int>(c), bins_[c]);
    }
    if (scene_.classifier.needsCover()) {
      addCover(band.quanta, *window);
    }
    statistics_.pairs += hits_.count;
    hits_.count = 0;
  }

  bool closed = true;
  for (std::size_t c = 0; c < channels && window != nullptr; ++c) {
    closed = sweep_.read(setupOf(band, c), bins_[c], window->channels[c]) && closed;
  }
  return closed;
}

void PacketTracer::addCover(const BandQuanta& quanta, Readings& window) const {
  const float perCell = 1 / static_cast<float>(quanta.quantaPerCell);
  for (int hit = 0; hit < hits_.count; ++hit) {
    const float centre = hits_.centre[hit] * perCell;
    const float half = hits_.radius[hit] * perCell * std::sqrt(1 - hits_.missSquared[hit]);
    const int last = std::min(static_cast<int>(centre + half + 1), windowCells);
    for (int i = std::max(static_cast<int>(centre - half), 0); i <= last; ++i) {
      window.cover[i] = std::max(window.cover[i], half - std::abs(static_cast<float>(i) - centre));
    }
  }
}

SweepSetup PacketTracer::setupOf(const Band& band, std::size_t channel) const {
  const int bits = scene_.field.configuration().integerBits;
  const double scale = band.readingScale[scene_.classifier.channels()[channel].sum] * perLargestInteger_;
  return {*tables_[channel], band.quanta.quantaPerCell, scale, bits};
}

}  // namespace sph
