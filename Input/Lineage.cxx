#include "Input/Lineage.h"

#include <vtkAlgorithm.h>
#include <vtkDataObject.h>
#include <vtkExecutive.h>
#include <vtkInformation.h>

#include "Input/DataBlock.h"
#include "Input/Quantities.h"
#include "Input/Witnesses.h"

namespace sph {
namespace {

Stage outputOf(vtkAlgorithm* producer, int port) {
  vtkInformation* information = producer ? producer->GetExecutive()->GetOutputInformation(port) : nullptr;
  return {information ? vtkDataObject::GetData(information) : nullptr, producer, port};
}

struct Witness {
  unsigned block = 0;
  Vector position;
  std::array<double, 3> quantities{};  ///< NaN without an array
};

struct View {
  unsigned block;
  std::size_t size;
  std::vector<Numbers> position;
  std::array<Numbers, 3> quantities;

  Witness at(std::size_t row) const {
    return {block, pointAt(position, row), {quantities[0][row], quantities[1][row], quantities[2][row]}};
  }
};

using Views = std::vector<View>;
/// For each block downstream, the inputs and their blocks that hold its particles.
using Parents = std::map<unsigned, std::set<Lineage::Ancestor>>;

class Tracer {
public:
  Tracer(const Settings& settings, Sameness sameness, const Ranks& ranks)
      : settings_(settings), sameness_(sameness), ranks_(ranks) {}

  Lineage trace(const Stage& stage) const {
    const std::vector<Stage> inputs = inputsOf(stage, ranks_);
    const std::optional<Parents> parents = inputs.empty() ? std::nullopt : parentsOf(stage, inputs);
    if (!parents) {
      return {{stage}, {}};
    }
    Lineage lineage;
    for (std::size_t input = 0; input < inputs.size(); ++input) {
      const Lineage further = trace(inputs[input]);
      std::vector<int> numbers;
      for (const Stage& origin : further.origins) {
        numbers.push_back(std::find(lineage.origins.begin(), lineage.origins.end(), origin) -
                          lineage.origins.begin());
        if (numbers.back() == static_cast<int>(lineage.origins.size())) {
          lineage.origins.push_back(origin);
        }
      }
      for (const auto& [block, ofBlock] : *parents) {
        for (const auto& [from, parent] : ofBlock) {
          const auto found = further.ancestors.find(parent);
          const std::set<Lineage::Ancestor> ancestors =
              found == further.ancestors.end() ? std::set<Lineage::Ancestor>{{0, parent}} : found->second;
          for (auto ancestor = ancestors.begin();
               from == static_cast<int>(input) && ancestor != ancestors.end(); ++ancestor) {
            lineage.ancestors[block].emplace(numbers[ancestor->first], ancestor->second);
          }
        }
      }
    }
    return lineage;
  }

private:
  Views viewsOf(vtkDataObject* data) const {
    Views views;
    for (const DataBlock& block : blocksOf(data)) {
      const std::array<QuantitySource, 3> sources = quantitiesOf(block, settings_);
      View& view = views.emplace_back(
          View{block.id(), block.count(), block.position(), {Numbers(), Numbers(), Numbers()}});
      for (std::size_t index = 0; index < sources.size(); ++index) {
        view.quantities[index] = sources[index].values.isArray() ? sources[index].values : Numbers(missing);
      }
    }
    return views;
  }

  bool sameQuantities(const Witness& a, const Witness& b) const {
    return std::equal(a.quantities.begin(), a.quantities.begin() + (sameness_ == Sameness::Lengths ? 1 : 3),
                      b.quantities.begin(), sameNumber);
  }

  /// Whether a block has the particles of another in the same order, and at the same distances.
  bool isRigidCopy(const View& copy, const View& original) const {
    if (copy.block != original.block || copy.size != original.size) {
      return false;
    }
    const std::vector<std::size_t> points = witnessesAmong(copy.position, copy.size);
    return std::all_of(points.begin(), points.end(), [&](std::size_t point) {
      const auto distanceIn = [&](const View& view) {
        return length(view.at(point).position - view.at(points.front()).position);
      };
      return sameQuantities(copy.at(point), original.at(point)) &&
             std::abs(distanceIn(copy) - distanceIn(original)) <= 2e-3 * distanceIn(original);
    });
  }

  std::optional<Parents> parentsOf(const Stage& stage, const std::vector<Stage>& inputs) const {
    const Views own = viewsOf(stage.data);
    std::vector<Views> upstream(inputs.size());
    std::transform(inputs.begin(), inputs.end(), upstream.begin(),
                   [this](const Stage& input) { return viewsOf(input.data); });
    if (!ranks_.any(std::any_of(upstream.begin(), upstream.end(),
                                [](const Views& views) { return !views.empty(); }))) {
      return std::nullopt;
    }
    const bool inPlace = inputs.size() == 1 &&
                         (keepsItsParticles(stage) ||
                          std::equal(own.begin(), own.end(), upstream[0].begin(), upstream[0].end(),
                                     [this](const View& a, const View& b) { return isRigidCopy(a, b); }));
    if (ranks_.any(!inPlace)) {
      return search(own, upstream);
    }
    std::vector<unsigned> blocks(own.size());
    std::transform(own.begin(), own.end(), blocks.begin(), std::mem_fn(&View::block));
    Parents parents;
    for (const unsigned block : ranks_.allGather(blocks)) {
      parents[block] = {{0, block}};
    }
    return parents;
  }

  /// Seeks the witnesses of all ranks among the inputs of all, since a filter may have moved them.
  std::optional<Parents> search(const Views& own, const std::vector<Views>& upstream) const {
    std::vector<Witness> witnesses;
    for (const View& view : own) {
      for (const std::size_t point : witnessesAmong(view.position, view.size)) {
        witnesses.push_back(view.at(point));
      }
    }
    witnesses = ranks_.allGather(witnesses);
    std::vector<Vector> places(witnesses.size());
    std::transform(witnesses.begin(), witnesses.end(), places.begin(), std::mem_fn(&Witness::position));

    struct Match {
      std::size_t witness;
      int input;
      unsigned block;
    };
    std::vector<Match> matches;
    for (std::size_t input = 0; input < upstream.size(); ++input) {
      for (const View& view : upstream[input]) {
        std::vector<bool> found(witnesses.size());
        forEachRowAt(places, view.position, view.size, [&](std::size_t i, std::size_t row) {
          if (!found[i] && sameQuantities(view.at(row), witnesses[i])) {
            found[i] = true;
            matches.push_back({i, static_cast<int>(input), view.block});
          }
        });
      }
    }
    Parents parents;
    std::set<std::size_t> matched;
    for (const Match& match : ranks_.allGather(matches)) {
      matched.insert(match.witness);
      parents[witnesses[match.witness].block].emplace(match.input, match.block);
    }
    return matched.size() == witnesses.size() ? std::optional(parents) : std::nullopt;
  }

  const Settings& settings_;
  Sameness sameness_;
  const Ranks& ranks_;
};

}  // namespace

Stage inputOf(vtkAlgorithm* consumer, int connection, int inputPort) {
  int port = 0;
  vtkAlgorithm* producer = connection < consumer->GetNumberOfInputConnections(inputPort)
                               ? consumer->GetInputAlgorithm(inputPort, connection, port)
                               : nullptr;
  return outputOf(producer, port);
}

std::vector<Stage> inputsOf(const Stage& stage, const Ranks& ranks) {
  if (const Stage whole = outputOf(stage.producer, stage.port);
      ranks.any(stage.producer && stage.data != whole.data)) {
    return {whole};
  }
  std::vector<Stage> inputs;
  const bool isFilter = stage.producer && stage.producer->GetNumberOfInputPorts() > 0;
  for (int index = 0; isFilter && index < stage.producer->GetNumberOfInputConnections(0); ++index) {
    inputs.push_back(inputOf(stage.producer, index));
  }
  return inputs;
}

bool keepsItsParticles(const Stage& stage) {
  // The inputs of the first three hold another time step, and the last wraps particles around their box.
  const std::array names{"vtkTemporalInterpolator", "vtkTemporalDataSetCache", "vtkSPHInBetween",
                         "vtkSPHFrame"};
  return std::any_of(names.begin(), names.end(), [&](const char* name) { return stage.producer->IsA(name); });
}

Lineage traceUpstream(const Stage& stage, const Settings& settings, Sameness sameness, const Ranks& ranks) {
  return Tracer(settings, sameness, ranks).trace(stage);
}

}  // namespace sph
