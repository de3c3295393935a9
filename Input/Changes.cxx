#include "Input/Changes.h"

#include <vtkPointSet.h>

#include "Input/Checks.h"
#include "Input/Witnesses.h"

namespace sph {
namespace {

vtkDataArray* arrayIn(const DataBlock& block, const std::string& name) {
  const std::optional<Place> place = block.find(name);
  return place ? block.array(name, *place) : nullptr;
}

/// The magnitude of a vector, and NaN for an array that is not there.
Numbers valuesIn(const DataBlock& block, const std::string& name) {
  std::vector<Numbers> components = block.attribute(name).components;
  return components.empty()       ? Numbers(missing)
         : components.size() == 1 ? components[0]
                                  : Numbers::magnitudeOf(std::move(components));
}

bool sameValues(const Numbers& a, const Numbers& b, std::size_t count) {
  constexpr std::size_t atOnce = 1024;
  std::array<double, atOnce> ofA{}, ofB{};
  for (std::size_t first = 0; first < count; first += atOnce) {
    const Numbers::Selection rows{first, std::min(atOnce, count - first)};
    a.read(rows, ofA.data());
    b.read(rows, ofB.data());
    if (!std::equal(ofA.begin(), ofA.begin() + rows.count, ofB.begin(), sameNumber)) {
      return false;
    }
  }
  return true;
}

bool haveOneSize(const DataBlock& a, const DataBlock& b) {
  return a.size() == b.size();
}

/// An array that both share proves that their rows are the same particles.
bool haveOneOrder(const DataBlock& a, const DataBlock& b) {
  const std::vector<std::string> names = a.names(Place::Points, false);
  return a.points()->GetPoints()->GetData() == b.points()->GetPoints()->GetData() ||
         std::any_of(names.begin(), names.end(), [&](const std::string& name) {
           return a.array(name, Place::Points) == b.array(name, Place::Points);
         });
}

}  // namespace

Changes::Changes(const std::vector<DataBlock>& output, const std::vector<DataBlock>& inputs,
                 const std::vector<std::string>& names, const Ranks& ranks) {
  const auto allPairs = [&](const auto& holds) {
    return !ranks.any(!std::equal(output.begin(), output.end(), inputs.begin(), inputs.end(), holds));
  };
  const bool oneSize = allPairs(haveOneSize);
  if (!(oneSize && allPairs(haveOneOrder)) && compareSelected(output, inputs, names, ranks)) {
    return;
  }
  if (oneSize) {
    compareRows(output, inputs, names, ranks);
  } else {
    hasNewPoints_ = true;
    changed_.insert(names.begin(), names.end());
  }
}

void Changes::compareRows(const std::vector<DataBlock>& output, const std::vector<DataBlock>& inputs,
                          const std::vector<std::string>& names, const Ranks& ranks) {
  std::vector<std::string> changed;
  for (std::size_t block = 0; block < output.size(); ++block) {
    const DataBlock &now = output[block], &before = inputs[block];
    for (const std::string& name : names) {
      if (vtkDataArray* array = arrayIn(now, name);
          array && array != arrayIn(before, name) &&
          !sameValues(valuesIn(now, name), valuesIn(before, name), now.count())) {
        changed.push_back(name);
      }
    }
    const std::vector<Numbers> to = now.position(), from = before.position();
    for (const std::size_t row : witnessesAmong(from, before.count())) {
      steps_.push_back({pointAt(from, row), pointAt(to, row)});
    }
  }
  changed = ranks.distinct(changed);
  changed_.insert(changed.begin(), changed.end());
  steps_ = ranks.allGather(steps_);
  if (std::all_of(steps_.begin(), steps_.end(),
                  [](const Step& one) { return length(one.to - one.from) == 0; })) {
    steps_.clear();
  }
}

bool Changes::compareSelected(const std::vector<DataBlock>& output, const std::vector<DataBlock>& inputs,
                              const std::vector<std::string>& names, const Ranks& ranks) {
  const auto columnsOf = [&](const DataBlock& block) {
    std::vector<Numbers> columns(names.size());
    std::transform(names.begin(), names.end(), columns.begin(),
                   [&](const std::string& name) { return valuesIn(block, name); });
    return columns;
  };
  std::vector<Vector> places;
  std::vector<double> values;  // a row for each place
  for (const DataBlock& block : output) {
    const std::vector<Numbers> position = block.position(), columns = columnsOf(block);
    for (const std::size_t row : witnessesAmong(position, block.count())) {
      places.push_back(pointAt(position, row));
      for (const Numbers& column : columns) {
        values.push_back(column[row]);
      }
    }
  }
  places = ranks.allGather(places);
  values = ranks.allGather(values);

  std::vector<double> found(places.size()), confirmed(values.size());
  for (const DataBlock& block : inputs) {
    const std::vector<Numbers> columns = columnsOf(block);
    forEachRowAt(places, block.position(), block.count(), [&](std::size_t place, std::size_t row) {
      found[place] = 1;
      for (std::size_t name = 0, i = place * names.size(); name < names.size(); ++name, ++i) {
        confirmed[i] += !known(values[i]) || sameNumber(values[i], columns[name][row]) ? 1 : 0;
      }
    });
  }
  ranks.reduce(found, Reduction::Greatest);
  ranks.reduce(confirmed, Reduction::Greatest);
  if (std::count(found.begin(), found.end(), 0) > 0) {
    return false;
  }
  for (std::size_t i = 0; i < confirmed.size(); ++i) {
    if (confirmed[i] == 0) {
      changed_.insert(names[i % names.size()]);
    }
  }
  return true;
}

double Changes::rounding(double scale) const {
  double farthest = 0;
  for (const auto& [from, to] : steps_) {
    farthest = std::max({farthest, std::abs(scale) * length(from), length(to)});
  }
  return 1e-6 * farthest;
}

std::optional<double> Changes::enlargement() const {
  const auto distancesOf = [&](Vector Step::*end) {
    std::vector<double> distances;
    for (std::size_t i = 0; i < steps_.size(); ++i) {
      distances.push_back(length(steps_[i].*end - steps_.front().*end));
      distances.push_back(length(steps_[i].*end - steps_[(i + 1) % steps_.size()].*end));
    }
    return distances;
  };
  const std::vector<double> before = distancesOf(&Step::from), now = distancesOf(&Step::to);
  const auto total = [](const std::vector<double>& all) {
    return std::accumulate(all.begin(), all.end(), 0.0);
  };
  for (const double scale : {1.0, total(now) / total(before)}) {
    const auto fits = [scale, error = rounding(scale)](double a, double b) {
      return std::abs(scale * a - b) <= error;
    };
    if (std::equal(before.begin(), before.end(), now.begin(), fits)) {
      return scale;
    }
  }
  return std::nullopt;
}

bool Changes::keepsDistances() const {
  return !hasNewPoints_ && enlargement() == 1.0;
}

std::optional<std::array<double, 2>> Changes::follow(int axis, int source,
                                                     std::array<double, 2> range) const {
  const auto ends = std::minmax_element(steps_.begin(), steps_.end(), [source](const Step& a, const Step& b) {
    return a.from[source] < b.from[source];
  });
  const Step &low = *ends.first, &high = *ends.second;
  const double span = high.from[source] - low.from[source];
  // The slope of a mere shift or turn is exact, although its points were rounded.
  const double measured = span > 0 ? (high.to[axis] - low.to[axis]) / span : 1;
  for (const double slope : {1.0, -1.0, measured}) {
    const auto moved = [&](double x) { return low.to[axis] + slope * (x - low.from[source]); };
    const auto fits = [&, error = rounding(slope)](const Step& one) {
      return std::abs(moved(one.from[source]) - one.to[axis]) <= error;
    };
    if (slope != 0 && std::all_of(steps_.begin(), steps_.end(), fits)) {
      range = {moved(range[0]), moved(range[1])};
      std::sort(range.begin(), range.end());
      return range;
    }
  }
  return std::nullopt;
}

std::optional<Bounds> Changes::placeOf(const Bounds& box) const {
  if (steps_.empty()) {
    return box;
  }
  std::array sources{0, 1, 2};
  do {
    Bounds moved{};
    int axis = 0;
    for (; axis < 3; ++axis) {
      const int source = sources[axis];
      const auto range = follow(axis, source, {box[2 * source], box[2 * source + 1]});
      if (!range) {
        break;
      }
      std::copy(range->begin(), range->end(), &moved[2 * axis]);
    }
    if (axis == 3) {
      return moved;
    }
  } while (std::next_permutation(sources.begin(), sources.end()));
  // Particles that were wrapped or displaced one by one keep their box, if they are still about in it.
  const Box near = boxOf(box).grown(length(boxOf(box).size()) / 20);
  const bool inside =
      std::all_of(steps_.begin(), steps_.end(), [&](const Step& one) { return near.contains(one.to); });
  return inside && !enlargement() ? std::optional(box) : std::nullopt;
}

}  // namespace sph
