#include "Core/Depth/Mixing.h"

#include <algorithm>
#include <cmath>

namespace sph {
namespace {

constexpr int mostCuts = 12;
/// A stretch is cut in two while the order of the volumes within it could change a colour by more.
constexpr float tolerance = 0.01F;

void addTo(Rgba& sum, float factor, const Rgba& colour) {
  for (std::size_t c = 0; c < sum.size(); ++c) {
    sum[c] += factor * colour[c];
  }
}

/// What the volumes do to a ray between two depths.
struct Passage {
  Rgba colour{};
  float doubt = 0;  ///< how far the colour could be from that of any order
};

/// A ray, with the picture of each volume up to each of some depths.
class StoppedRay {
public:
  StoppedRay(std::size_t pixel, std::size_t volumes) : pixel_(pixel), volumes_(volumes) {}

  std::size_t pixel() const { return pixel_; }

  void addStop(float depth, const std::vector<std::vector<Rgba>>& pictures) {
    const auto place = std::upper_bound(depths_.begin(), depths_.end(), depth) - depths_.begin();
    depths_.insert(depths_.begin() + place, depth);
    auto colour =
        colours_.insert(colours_.begin() + place * static_cast<std::ptrdiff_t>(volumes_), volumes_, {});
    for (const std::vector<Rgba>& picture : pictures) {
      *colour++ = picture[pixel_];
    }
  }

  /// The middle of the stretch that is most in doubt, or 0 if none is.
  float nextStop() const {
    float through = 1, worst = tolerance, middle = 0;
    for (std::size_t stop = 0; stop < depths_.size(); ++stop) {
      const Passage passage = passageTo(stop);
      if (through * passage.doubt > worst) {
        worst = through * passage.doubt;
        middle = ((stop > 0 ? depths_[stop - 1] : 0) + depths_[stop]) / 2;
      }
      through *= 1 - passage.colour[3];
    }
    return middle;
  }

  /// The picture below holds each sheet as if all volumes were behind it, and is dimmed by all of them. So
  /// a sheet adds here what the volumes behind it must not take away.
  Rgba overlay(const std::vector<Sheet>& sheets) const {
    Rgba sum{}, ofSheets{};
    float throughVolumes = 1, throughSheets = 1;
    auto sheet = sheets.begin();
    for (std::size_t stop = 0; stop < depths_.size(); ++stop) {
      const Passage passage = passageTo(stop);
      addTo(sum, throughVolumes * throughSheets, passage.colour);
      throughVolumes *= 1 - passage.colour[3];
      for (; sheet != sheets.end() && sheet->depth[pixel_] <= depths_[stop] && stop + 1 < depths_.size();
           ++sheet) {
        addTo(sum, throughVolumes * throughSheets, sheet->colours[pixel_]);
        addTo(ofSheets, throughSheets, sheet->colours[pixel_]);
        throughSheets *= 1 - sheet->colours[pixel_][3];
      }
    }
    addTo(sum, -throughVolumes, ofSheets);
    sum[3] = 1 - throughVolumes;
    return sum;
  }

private:
  /// From the stop before. The volumes are taken as evenly mixed, so each colours by its optical depth.
  Passage passageTo(std::size_t stop) const {
    constexpr float opaque = 1 - 1e-4F;
    Passage passage;
    float depth = 0;
    for (std::size_t volume = 0; volume < volumes_; ++volume) {
      Rgba added = colours_[stop * volumes_ + volume];
      const Rgba before = stop > 0 ? colours_[(stop - 1) * volumes_ + volume] : Rgba{};
      addTo(added, -1, before);
      if (!(added[3] > 1e-5F && before[3] < opaque)) {
        continue;
      }
      const float alpha = std::min(added[3] / (1 - before[3]), opaque), own = -std::log1p(-alpha);
      for (std::size_t c = 0; c < 3; ++c) {
        const float hue = std::clamp(added[c] / added[3], 0.0F, 2.0F);
        const float difference = depth > 0 ? std::abs(hue - passage.colour[c] / depth) : 0;
        passage.doubt = std::max(passage.doubt, -std::expm1(-depth) * alpha * difference / 2);
        passage.colour[c] += own * hue;
      }
      depth += own;
    }
    passage.colour[3] = depth;
    Rgba colour{};
    addTo(colour, depth > 0 ? -std::expm1(-depth) / depth : 0, passage.colour);
    return {colour, passage.doubt};
  }

  std::size_t pixel_, volumes_;
  std::vector<float> depths_;
  std::vector<Rgba> colours_;
};

enum class Round { Done, NotNeeded, Aborted };

/// Gives each ray a stop at `depthFor(ray)`, unless that is 0.
template <typename DepthFor>
Round addStops(std::vector<StoppedRay>& rays, const std::vector<MixedVolume>& volumes, DepthFor depthFor) {
  std::vector<float> depth(volumes.front().whole.size());
  for (const StoppedRay& ray : rays) {
    depth[ray.pixel()] = depthFor(ray);
  }
  if (std::all_of(depth.begin(), depth.end(), [](float end) { return end == 0; })) {
    return Round::NotNeeded;
  }
  std::vector<std::vector<Rgba>> pictures;
  for (const MixedVolume& volume : volumes) {
    if (pictures.emplace_back(volume.upTo(depth)).empty()) {
      return Round::Aborted;
    }
  }
  for (StoppedRay& ray : rays) {
    if (depth[ray.pixel()] > 0) {
      ray.addStop(depth[ray.pixel()], pictures);
    }
  }
  return Round::Done;
}

}  // namespace

std::vector<Rgba> mixedPicture(const std::vector<MixedVolume>& volumes, const std::vector<Sheet>& sheets,
                               const std::vector<float>& opaque) {
  std::vector<std::vector<Rgba>> wholes(volumes.size());
  std::transform(volumes.begin(), volumes.end(), wholes.begin(), std::mem_fn(&MixedVolume::whole));
  const auto endOf = [&](std::size_t pixel) { return opaque.empty() ? 1 : opaque[pixel]; };
  std::vector<Rgba> result(wholes.front().size());
  std::vector<StoppedRay> rays;
  for (std::size_t pixel = 0; pixel < result.size(); ++pixel) {
    int met = 0;
    for (const std::vector<Rgba>& whole : wholes) {
      addTo(result[pixel], 1, whole[pixel]);
      met += whole[pixel][3] > 0 ? 1 : 0;
    }
    if (met > 1 || (met > 0 && !sheets.empty() && sheets.front().depth[pixel] < endOf(pixel))) {
      rays.emplace_back(pixel, volumes.size()).addStop(endOf(pixel), wholes);
    }
  }
  wholes.clear();

  Round round = Round::Done;
  for (auto sheet = sheets.begin(); sheet != sheets.end() && round == Round::Done; ++sheet) {
    round = addStops(rays, volumes, [&](const StoppedRay& ray) {
      return sheet->depth[ray.pixel()] < endOf(ray.pixel()) ? sheet->depth[ray.pixel()] : 0;
    });
  }
  round = round == Round::Aborted ? round : Round::Done;
  for (int cut = 0; cut < mostCuts && round == Round::Done; ++cut) {
    round = addStops(rays, volumes, std::mem_fn(&StoppedRay::nextStop));
  }
  if (round == Round::Aborted) {
    return {};
  }
  for (const StoppedRay& ray : rays) {
    result[ray.pixel()] = ray.overlay(sheets);
  }
  return result;
}

}  // namespace sph
