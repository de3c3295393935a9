#include "Core/Columns/Strips.h"

#include <atomic>

namespace sph {
namespace {

constexpr int stripRows = 4 * squareSide;
constexpr std::size_t chunkSize = 4096, batchSize = 16 * chunkSize;
constexpr std::uint64_t samplesBetweenReports = 1 << 24;

/// Another thread may have written it.
void prefetch(const Splat* splat) {
  __builtin_prefetch(splat);
  __builtin_prefetch(&splat->nodes);
}

}  // namespace

Strips::Strips(const std::vector<int>& rowsOfLayers, int margin) : chunks_(batchSize / chunkSize) {
  for (const int rows : rowsOfLayers) {
    firstStrips_.push_back(static_cast<int>(bottoms_.size()));
    for (int bottom = -stripRows; bottom < rows + margin; bottom += stripRows) {
      bottoms_.push_back(bottom);
    }
  }
}

void Strips::fill(Chunk& chunk, const ParticleSet& particles, Part part, const Prepare& prepare) const {
  chunk.splats.resize(part.last - part.first);
  chunk.byStrip.resize(bottoms_.size());
  for (std::vector<std::uint16_t>& strip : chunk.byStrip) {
    strip.clear();
  }
  std::uint16_t count = 0;
  particles.forEach(part, Detail::All, [&](std::size_t, const Particle& particle) {
    Splat& splat = chunk.splats[count];
    const PixelRange& nodes = splat.nodes;
    if (prepare(particle, splat) && nodes.left < nodes.right && nodes.bottom < nodes.top) {
      for (int strip = (nodes.bottom + stripRows) / stripRows;
           strip <= (nodes.top - 1 + stripRows) / stripRows; ++strip) {
        chunk.byStrip[firstStrips_[splat.layer] + strip].push_back(count);
      }
      ++count;
    }
  });
}

void Strips::list(std::size_t strip, std::size_t chunks, std::vector<const Splat*>& splats) const {
  splats.clear();
  for (std::size_t chunk = 0; chunk < chunks; ++chunk) {
    for (const std::uint16_t index : chunks_[chunk].byStrip[strip]) {
      splats.push_back(&chunks_[chunk].splats[index]);
    }
  }
}

std::optional<std::uint64_t> Strips::run(const ParticleSet& particles, const Prepare& prepare, const Add& add,
                                         const Progress& progress) {
  std::atomic<std::uint64_t> samples = 0;
  alignas(64) std::atomic<bool> aborted = false;  // apart from what is written often
  alignas(64) std::uint64_t unreported = samplesBetweenReports;
  for (std::size_t start = 0; start < particles.size() && !aborted; start += batchSize) {
    const std::size_t end = std::min(start + batchSize, particles.size());
    const std::size_t chunks = (end - start + chunkSize - 1) / chunkSize;
    parallelFor(chunks, [&](std::size_t chunk) {
      const std::size_t first = start + chunk * chunkSize;
      fill(chunks_[chunk], particles, {first, std::min(first + chunkSize, end)}, prepare);
    });
    const auto report = [&](std::uint64_t work) {
      if (unreported += work; unreported >= samplesBetweenReports) {
        unreported = 0;
        aborted = aborted || !progress(static_cast<double>(start) / static_cast<double>(particles.size()));
      }
    };
    report(16 * batchSize);
    std::atomic<std::size_t> next = 0;
    onEachThread([&](int thread) {
      std::vector<const Splat*> splats;
      for (std::size_t strip = next++; strip < bottoms_.size(); strip = next++) {
        list(strip, chunks, splats);
        std::uint64_t taken = 0;
        for (std::size_t i = 0; i < splats.size() && !aborted; ++i) {
          prefetch(splats[std::min(i + 8, splats.size() - 1)]);
          PixelRange nodes = splats[i]->nodes;
          nodes.bottom = std::max(nodes.bottom, bottoms_[strip]);
          nodes.top = std::min(nodes.top, bottoms_[strip] + stripRows);
          const std::size_t work = add(*splats[i], nodes);
          taken += work;
          if (thread == 0) {
            report(work);
          }
        }
        samples += taken;
      }
    });
  }
  return aborted ? std::nullopt : std::optional(samples.load());
}

}  // namespace sph
