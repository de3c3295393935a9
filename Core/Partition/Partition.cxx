#include "Core/Partition/Partition.h"

namespace sph {
namespace {

constexpr int bins = 64;
constexpr int mostRounds = 9;
/// A cut is placed to within this share of the particles, or of the smallest radius.
constexpr double precision = 1e-3;
/// The longest side is cut unless another saves this share of the load.
constexpr double worthwhileSaving = 0.005;

/// The search for a cut across one axis of one box.
struct Search {
  const Particle* first;
  const Particle* last;
  int axis;
  double share;      ///< of the particles, that belongs below the cut
  double low, high;  ///< the cut lies between these
  double cut = 0;
  bool done = false;

  /// `counts` has a place for the particles below `low`, for each bin, and for those above `high`.
  void count(double* counts) const {
    const double scale = bins / (high - low);
    for (const Particle* particle = first; particle != last; ++particle) {
      const double place = (particle->position[axis] - low) * scale + 1;
      ++counts[place > 0 ? static_cast<int>(std::min(place, bins + 1.0)) : 0];
    }
  }

  void narrow(const double* counts, double narrowest) {
    const double total = std::accumulate(counts, counts + bins + 2, 0.0);
    double lacking = share * total - counts[0];
    int bin = 1;
    for (; bin < bins && counts[bin] < lacking; ++bin) {
      lacking -= counts[bin];
    }
    const double width = (high - low) / bins;
    low += (bin - 1) * width;
    high = low + width;
    cut = 2 * lacking < counts[bin] ? low : high;
    done = counts[bin] <= std::max(1.0, precision * total) || width <= narrowest;
  }
};

Search searchIn(const Box& box, int axis, double share, const Particle* first, const Particle* last) {
  // The odd margin keeps cuts off round numbers, where a ray could run within one and be drawn twice.
  return {first, last, axis, share, box.low[axis] - box.size()[axis] / (100 * pi), box.high[axis]};
}

void placeCuts(std::vector<Search>& searches, double narrowest, const Ranks& ranks) {
  const auto done = [](const Search& search) { return search.done; };
  for (int round = 0; round < mostRounds && !std::all_of(searches.begin(), searches.end(), done); ++round) {
    std::vector<double> counts(searches.size() * (bins + 2));
    for (std::size_t i = 0; i < searches.size(); ++i) {
      if (!searches[i].done) {
        searches[i].count(&counts[i * (bins + 2)]);
      }
    }
    ranks.reduce(counts, Reduction::Sum);
    for (std::size_t i = 0; i < searches.size(); ++i) {
      if (!searches[i].done) {
        searches[i].narrow(&counts[i * (bins + 2)], narrowest);
      }
    }
  }
}

/// For each cut, the supports that reach into its worse side, over that side's share.
std::vector<double> loadsOf(const std::vector<Search>& searches, const Ranks& ranks) {
  std::vector<double> sides;
  for (const Search& search : searches) {
    std::size_t below = 0, above = 0;
    for (const Particle* particle = search.first; particle != search.last; ++particle) {
      below += particle->position[search.axis] - particle->radius < search.cut ? 1 : 0;
      above += particle->position[search.axis] + particle->radius >= search.cut ? 1 : 0;
    }
    sides.insert(sides.end(), {static_cast<double>(below), static_cast<double>(above)});
  }
  ranks.reduce(sides, Reduction::Sum);
  std::vector<double> loads(searches.size());
  for (std::size_t i = 0; i < loads.size(); ++i) {
    loads[i] = std::max(sides[2 * i] / searches[i].share, sides[2 * i + 1] / (1 - searches[i].share));
  }
  return loads;
}

int bestAxis(const Box& box, const double* loads, int axes) {
  const int longest = box.longestAxis(axes);
  const double* least = std::min_element(loads, loads + axes);
  return *least < (1 - worthwhileSaving) * loads[longest] ? static_cast<int>(least - loads) : longest;
}

}  // namespace

Partition::Partition(Particles& own, const Space& space, int boxes, const Ranks& ranks)
    : space_(space), nodes_{{space.bounds, 0, boxes}}, leaves_(boxes) {
  double smallest = infinity;
  for (const Particle& particle : own) {
    smallest = std::min(smallest, particle.radius);
  }
  const double narrowest = precision * ranks.reduced(smallest, Reduction::Least);

  struct Pending {
    int node;
    Particle *first, *last;
  };
  std::vector<Pending> level(boxes > 1 ? 1 : 0, {0, own.data(), own.data() + own.size()});
  while (!level.empty()) {
    std::vector<Search> searches;
    for (const Pending& pending : level) {
      const Node& node = nodes_[pending.node];
      const double share = std::floor(node.count / 2.0) / node.count;
      for (int axis = 0; axis < space.axes; ++axis) {
        searches.push_back(searchIn(node.box, axis, share, pending.first, pending.last));
      }
    }
    placeCuts(searches, narrowest, ranks);
    const std::vector<double> loads = loadsOf(searches, ranks);

    std::vector<Pending> next;
    for (std::size_t i = 0; i < level.size(); ++i) {
      const Pending& pending = level[i];
      Node& node = nodes_[pending.node];
      const int axis = node.axis = bestAxis(node.box, &loads[i * space.axes], space.axes);
      const double found = searches[i * space.axes + axis].cut;
      const bool inside = node.box.low[axis] < found && found < node.box.high[axis];
      const double cut = node.cut = inside ? found : node.box.low[axis] + node.box.size()[axis] / pi;
      node.lower = static_cast<int>(nodes_.size());

      Node lower{node.box, node.first, node.count / 2};
      Node upper{node.box, node.first + lower.count, node.count - lower.count};
      lower.box.high[axis] = upper.box.low[axis] = cut;
      const auto add = [&](const Node& child, Particle* first, Particle* last) {
        if (child.count > 1) {
          next.push_back({static_cast<int>(nodes_.size()), first, last});
        } else {
          leaves_[child.first] = static_cast<int>(nodes_.size());
        }
        nodes_.push_back(child);
      };
      Particle* middle = std::partition(pending.first, pending.last,
                                        [&](const Particle& one) { return one.position[axis] < cut; });
      add(lower, pending.first, middle);
      add(upper, middle, pending.last);
    }
    level = std::move(next);
  }
}

Box Partition::cell(int index) const {
  Box cell = Box{{}, {}}.grown(infinity);
  for (const Node* node = nodes_.data(); node->count > 1;) {
    const bool upper = index >= nodes_[node->lower + 1].first;
    (upper ? cell.low : cell.high)[node->axis] = node->cut;
    node = &nodes_[node->lower + (upper ? 1 : 0)];
  }
  return cell;
}

int Partition::ownerOf(const Vector& point) const {
  const Node* node = nodes_.data();
  while (node->count > 1) {
    node = &nodes_[node->lower + (point[node->axis] < node->cut ? 0 : 1)];
  }
  return node->first;
}

void Partition::findNear(const Vector& centre, double distance, std::vector<int>& boxes) const {
  boxes.clear();
  findNear(nodes_.front(), centre, distance, boxes);
}

void Partition::findNear(const Node& node, const Vector& centre, double distance,
                         std::vector<int>& boxes) const {
  Vector gap;
  for (int axis = 0; axis < 3; ++axis) {
    const double below = node.box.low[axis] - centre[axis], above = centre[axis] - node.box.high[axis];
    gap[axis] = std::max({below, above, 0.0});
    if (space_.periodic && gap[axis] > 0) {
      gap[axis] = std::min(gap[axis], space_.bounds.size()[axis] + std::min(below, above));
    }
  }
  if (dot(gap, gap) > distance * distance) {
    return;
  }
  if (node.count == 1) {
    boxes.push_back(node.first);
  } else {
    findNear(nodes_[node.lower], centre, distance, boxes);
    findNear(nodes_[node.lower + 1], centre, distance, boxes);
  }
}

std::vector<int> Partition::frontToBack(const Vector& eye, const Vector& forward, bool perspective) const {
  std::vector<int> order;
  for (std::vector pending{0}; !pending.empty();) {
    const Node& node = nodes_[pending.back()];
    pending.pop_back();
    if (node.count == 1) {
      order.push_back(node.first);
    } else {
      const int nearer = (perspective ? eye[node.axis] < node.cut : forward[node.axis] > 0) ? 0 : 1;
      pending.insert(pending.end(), {node.lower + 1 - nearer, node.lower + nearer});
    }
  }
  return order;
}

}  // namespace sph
