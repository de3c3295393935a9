#include "Core/Field/BandSummary.h"

#include <map>

namespace sph {
namespace {

Representative representativeOf(const FieldSettings& settings) {
  if (settings.representative != Representative::Auto) {
    return settings.representative;
  }
  return usesGlobalQuanta(settings) ? Representative::Median : Representative::Weakest;
}

struct Weighted {
  double value;
  double weight;
};

/// The mean or the median of the values above 0, or 0 if there are none.
double typical(std::vector<Weighted> samples, Representative kind) {
  samples.erase(std::remove_if(samples.begin(), samples.end(), [](Weighted s) { return !(s.value > 0); }),
                samples.end());
  std::sort(samples.begin(), samples.end(), [](Weighted a, Weighted b) { return a.value < b.value; });
  double total = 0;
  double moment = 0;
  for (const Weighted& sample : samples) {
    total += sample.weight;
    moment += sample.weight * sample.value;
  }
  double below = 0;
  for (const Weighted& sample : samples) {
    below += sample.weight;
    if (2 * below >= total) {
      return kind == Representative::Mean ? moment / total : sample.value;
    }
  }
  return 0;
}

/// `collect(pick)` returns a sample of what `pick` takes from each Scale.
template <typename Collect>
Scale typicalScale(const Collect& collect, Representative kind) {
  Scale scale;
  scale.radius = typical(collect([](const Scale& s) { return s.radius; }), kind);
  for (int sum = 0; sum < maxSums; ++sum) {
    scale.peaks[sum] = typical(collect([sum](const Scale& s) { return std::abs(s.peaks[sum]); }), kind);
  }
  return scale;
}

/// Peaks that are not 0 count as at least `faintest` of the unit.
Scale scaleOf(const BandRun& run, const Member& member, float faintest) {
  Scale scale{run.unit.radius * member.radius};
  for (int sum = 0; sum < maxSums; ++sum) {
    scale.peaks[sum] =
        member.peaks[sum] == 0 ? 0 : run.unit.peaks[sum] * std::max(std::abs(member.peaks[sum]), faintest);
  }
  return scale;
}

double eighthPower(double x) {
  const double fourth = (x * x) * (x * x);
  return fourth * fourth;
}

void weaken(Scale& weakest, const Scale& other) {
  weakest.radius = std::max(weakest.radius, other.radius);
  for (int sum = 0; sum < maxSums; ++sum) {
    if (other.peaks[sum] > 0 && (weakest.peaks[sum] == 0 || other.peaks[sum] < weakest.peaks[sum])) {
      weakest.peaks[sum] = other.peaks[sum];
    }
  }
}

BandSummary combined(const std::vector<BandSummary>& parts, Representative kind) {
  BandSummary whole;
  for (const BandSummary& part : parts) {
    whole.key = part.key;
    whole.count += part.count;
    whole.represented += part.represented;
    whole.smallestRadius = std::min(whole.smallestRadius, part.smallestRadius);
    weaken(whole.weakest, part.weakest);
    for (int sum = 0; sum < maxSums; ++sum) {
      whole.bound[sum] = std::max(whole.bound[sum], part.bound[sum]);
    }
  }
  for (const BandSummary& part : parts) {
    whole.sharpness +=
        part.count > 0 ? part.sharpness * eighthPower(whole.smallestRadius / part.smallestRadius) : 0;
  }
  const auto collect = [&](const auto& pick) {
    std::vector<Weighted> samples;
    samples.reserve(parts.size());
    for (const BandSummary& part : parts) {
      samples.push_back({pick(part.representative), part.represented});
    }
    return samples;
  };
  whole.representative = whole.represented > 0 ? typicalScale(collect, kind) : whole.weakest;
  return whole;
}

}  // namespace

bool usesGlobalQuanta(const FieldSettings& settings) {
  return settings.globalQuanta || settings.manualQuanta.length > 0 || settings.manualQuanta.value > 0;
}

BandSummary summarise(const std::vector<BandRun>& runs, const FieldSettings& settings) {
  const Representative kind = representativeOf(settings);
  const auto represents = [&](const Vector& position) {
    return kind != Representative::Weakest && settings.owns(position) &&
           (kind != Representative::Region || settings.region.contains(position));
  };
  const auto forEachMember = [&](const auto& take) {
    for (const BandRun& run : runs) {
      for (const Member& member : run) {
        take(run, member);
      }
    }
  };
  const float faintest = std::ldexp(1.0F, -classBitsFor(settings));
  BandSummary summary;
  forEachMember([&](const BandRun& run, const Member& member) {
    const Scale scale = scaleOf(run, member, faintest);
    weaken(summary.weakest, scale);
    summary.smallestRadius = std::min(summary.smallestRadius, scale.radius);
    summary.count += settings.owns(member.position()) ? 1 : 0;
    summary.represented += represents(member.position()) ? 1 : 0;
  });
  forEachMember([&](const BandRun& run, const Member& member) {
    const double share = summary.smallestRadius / (run.unit.radius * member.radius);
    summary.sharpness += settings.owns(member.position()) ? eighthPower(share) : 0;
  });
  const auto collect = [&](const auto& pick) {
    std::vector<Weighted> samples;
    samples.reserve(static_cast<std::size_t>(summary.represented));
    forEachMember([&](const BandRun& run, const Member& member) {
      if (represents(member.position())) {
        samples.push_back({pick(scaleOf(run, member, 0)), 1});
      }
    });
    return samples;
  };
  if (summary.represented > 0) {
    summary.representative = typicalScale(collect, kind);
  }
  return summary;
}

std::vector<BandSummary> agree(const std::vector<BandSummary>& own, const FieldSettings& settings) {
  std::map<BandKey, std::vector<BandSummary>> parts;
  for (const BandSummary& part : settings.ranks.allGather(own)) {
    parts[part.key].push_back(part);
  }
  std::vector<BandSummary> agreed;
  agreed.reserve(parts.size());
  for (const auto& entry : parts) {
    agreed.push_back(combined(entry.second, representativeOf(settings)));
  }
  return agreed;
}

}  // namespace sph
