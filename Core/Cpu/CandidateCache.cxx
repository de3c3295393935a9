#include "Core/Cpu/CandidateCache.h"

namespace sph {
namespace {

constexpr std::size_t pageFloats = 1 << 16;
constexpr std::size_t lineFloats = 16;

/// The first float of a cache line, so that no vector straddles two.
float* aligned(std::vector<float>& floats) {
  void* start = floats.data();
  std::size_t bytes = floats.size() * sizeof(float);
  return static_cast<float*>(std::align(lineFloats * sizeof(float), 0, start, bytes));
}

}  // namespace

CandidateCache::CandidateCache(const Scene& scene, std::size_t bytes)
    : scene_(scene),
      rows_(Candidates::FirstAmplitude + scene.field.sums().count()),
      scratchFloats_(rows_ * (chunkSize + vectorSlack) + lineFloats),
      scratch_{aligned(scratchFloats_), chunkSize + vectorSlack, 0},
      mostPages_(bytes / (pageFloats * sizeof(float))) {}

void CandidateCache::startPacket(const Plan& plan) {
  plan_ = &plan;
  firstChunks_.clear();
  std::size_t count = 0;
  for (const Slab& slab : plan.slabs()) {
    firstChunks_.push_back(count);
    count += chunksOf(slab);
  }
  chunks_.assign(count, {});
  page_ = 0;
  used_ = 0;
}

const Candidates& CandidateCache::fill(std::size_t slabIndex, int index) {
  const Slab& slab = plan_->slabs()[slabIndex];
  const int first = index * chunkClusters;
  project(scene_, *plan_, slab, first, std::min(chunkClusters, slab.clusters - first), scratch_);

  const int stride = (scratch_.count + vectorSlack - 1) / vectorSlack * vectorSlack;
  Candidates& kept = chunks_[firstChunks_[slabIndex] + index];
  kept = {allocate(static_cast<std::size_t>(rows_) * stride), stride, scratch_.count};
  if (kept.data == nullptr) {
    return scratch_;
  }
  for (int row = 0; row < rows_; ++row) {
    std::copy_n(scratch_[row], stride, kept[row]);
  }
  return kept;
}

float* CandidateCache::allocate(std::size_t floats) {
  if (used_ + floats + lineFloats > pageFloats) {
    ++page_;
    used_ = 0;
  }
  if (page_ >= mostPages_) {
    return nullptr;
  }
  if (page_ == pages_.size()) {
    pages_.emplace_back(pageFloats);
  }
  used_ += floats;
  return aligned(pages_[page_]) + used_ - floats;
}

}  // namespace sph
