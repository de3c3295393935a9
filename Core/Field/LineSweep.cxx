#include "Core/Field/LineSweep.h"

#include "Core/Error.h"
#include "Core/Field/PlainSweep.h"
#include "Core/Tables/KernelTable.h"

namespace sph {
namespace {

bool crosses(const Line& line, const Box& box) {
  double enter = line.distances.front();
  double leave = line.distances.back();
  for (int axis = 0; axis < 3; ++axis) {
    const double low = box.low[axis] - line.origin[axis];
    const double high = box.high[axis] - line.origin[axis];
    if (line.direction[axis] != 0) {
      enter = std::max(enter, std::min(low / line.direction[axis], high / line.direction[axis]));
      leave = std::min(leave, std::max(low / line.direction[axis], high / line.direction[axis]));
    } else if (low > 0 || high < 0) {
      return false;
    }
  }
  return enter <= leave;
}

template <typename Word>
void addBand(const Field& field, const Band& band, const Line& line, int sum, LineValues& result) {
  const double quantum = band.quanta.length;
  std::vector<Contribution> contributions;
  for (const Meeting& meeting : meetings(field, band, line, sum)) {
    contributions.push_back({static_cast<float>(meeting.missSquared), std::llrint(meeting.centre / quantum),
                             meeting.radius, meeting.amplitude});
  }
  if (contributions.empty()) {
    return;
  }
  if (!(std::max(-line.distances.front(), line.distances.back()) / quantum < 0x1p60)) {
    throw Error(
        "the line is more than the limit of 2^60 length quanta long. Move its ends closer to the particles.");
  }
  PlainSweep<Word> sweep(field.lookup(), contributions);
  for (std::size_t i = 0; i < line.distances.size(); ++i) {
    const double place = line.distances[i] / quantum;
    const Polynomial<Word>& polynomial = sweep.at(std::llrint(std::floor(place)));
    double value = 0;
    for (int d = field.configuration().order; d >= 0; --d) {
      value =
          value * (place - std::floor(place)) + signedValue(polynomial[d], field.configuration().integerBits);
    }
    result.values[i] += value * band.quanta.value[sum];
  }
  result.pairs += contributions.size();
  result.closed = sweep.closes() && result.closed;
}

/// A periodic field is complete only inside its box.
LineValues cropped(LineValues result, const Field& field, const Line& line) {
  if (const auto& box = field.settings().periodicBox) {
    const Box inside = box->grown(1e-9 * length(box->size()));
    for (std::size_t i = 0; i < line.distances.size(); ++i) {
      if (!inside.contains(line.origin + line.distances[i] * line.direction)) {
        result.values[i] = 0;
      }
    }
  }
  return result;
}

}  // namespace

std::vector<Meeting> meetings(const Field& field, const Band& band, const Line& line, int sum) {
  std::vector<Meeting> found;
  band.tree.visit([&](const ClusterTree::Node& node) {
    if (line.distances.empty() || !crosses(line, node.box.grown(node.radius))) {
      return false;
    }
    if (node.clusters == 1) {
      const int index = band.firstCluster + node.firstCluster;
      const Cluster& cluster = field.clusters()[index];
      for (int i = 0; i < clusterSize && cluster.radius[i] > 0; ++i) {
        const Vector offset = cluster.position(i) - line.origin;
        const double centre = dot(offset, line.direction);
        const Vector miss =
            (1 / (cluster.radius[i] * band.quanta.length)) * (offset - centre * line.direction);
        if (static_cast<float>(dot(miss, miss)) < 1) {
          found.push_back({dot(miss, miss), centre, cluster.radius[i], field.amplitudes(index, sum)[i]});
        }
      }
    }
    return true;
  });
  return found;
}

LineValues sweepLine(const Field& field, const Line& line, int sum) {
  LineValues result{std::vector<double>(line.distances.size())};
  for (const Band& band : field.bands()) {
    withWord(field.configuration().integerBits,
             [&](auto word) { addBand<decltype(word)>(field, band, line, sum, result); });
  }
  return cropped(std::move(result), field, line);
}

LineValues sumLine(const Field& field, const Line& line, int sum) {
  const Kernel& kernel = field.settings().table->kernel();
  const std::vector<double>& distances = line.distances;
  LineValues result{std::vector<double>(distances.size())};
  for (const Band& band : field.bands()) {
    for (const Meeting& meeting : meetings(field, band, line, sum)) {
      const double radius = meeting.radius * band.quanta.length;
      const double factor = meeting.amplitude * band.quanta.value[sum] / kernel(0);
      for (auto place = std::lower_bound(distances.begin(), distances.end(), meeting.centre - radius);
           place != distances.end() && *place < meeting.centre + radius; ++place) {
        const double along = (*place - meeting.centre) / radius;
        result.values[place - distances.begin()] +=
            factor * kernel(std::sqrt(meeting.missSquared + along * along));
      }
      ++result.pairs;
    }
  }
  return cropped(std::move(result), field, line);
}

}  // namespace sph
