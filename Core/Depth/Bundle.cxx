#include "Core/Depth/Bundle.h"

#include <algorithm>
#include <utility>

namespace sph {

Rgba* Bundle::start(std::size_t ray, float depth) {
  rays_[ray] = {depths_.size(), 1};
  depths_.push_back(depth);
  colours_.resize(depths_.size() * volumes_);
  return &colours_[colours_.size() - volumes_];
}

void Bundle::askFor(std::size_t ray, const std::vector<float>& depths) {
  rays_[ray].firstAsked = asked_.size();
  rays_[ray].asked = depths.size();
  asked_.insert(asked_.end(), depths.begin(), depths.end());
  slots_ = std::max(slots_, depths.size());
}

void Bundle::writeAsked(std::size_t slot, float* depths) const {
  for (std::size_t i = 0; i < size() && slot < slots_; ++i) {
    depths[first_ + i] = slot < rays_[i].asked ? asked_[rays_[i].askedIn(slot)] : 0;
  }
}

void Bundle::take(const std::vector<std::vector<Rgba>>& pictures, std::size_t area) {
  std::size_t total = 0;
  for (const Ray& ray : rays_) {
    total += ray.stops + ray.asked;
  }
  const std::vector<float> depths = std::exchange(depths_, std::vector<float>(total));
  const std::vector<Rgba> colours = std::exchange(colours_, std::vector<Rgba>(total * volumes_));
  std::vector<std::size_t> places(asked_.size());
  std::size_t place = 0;
  for (Ray& ray : rays_) {
    std::size_t old = std::exchange(ray.firstStop, place), fresh = ray.firstAsked;
    // No stop lies behind the ray's end, which it has from the start.
    for (const std::size_t end = old + ray.stops; old < end; ++old, ++place) {
      for (; fresh < ray.firstAsked + ray.asked && asked_[fresh] < depths[old]; ++fresh, ++place) {
        depths_[place] = asked_[fresh];
        places[fresh] = place * volumes_;
      }
      depths_[place] = depths[old];
      for (std::size_t volume = 0; volume < volumes_; ++volume) {
        colours_[place * volumes_ + volume] = colours[old * volumes_ + volume];
      }
    }
    ray.stops += ray.asked;
  }
  for (std::size_t slot = 0; slot < slots_; ++slot) {
    for (std::size_t volume = 0; volume < volumes_; ++volume) {
      const Rgba* picture = &pictures[volume][slot * area + first_];
      for (std::size_t i = 0; i < size(); ++i) {
        if (slot < rays_[i].asked) {
          colours_[places[rays_[i].askedIn(slot)] + volume] = picture[i];
        }
      }
    }
  }
  for (Ray& ray : rays_) {
    ray.asked = 0;
  }
  asked_.clear();
  slots_ = 0;
}

}  // namespace sph
