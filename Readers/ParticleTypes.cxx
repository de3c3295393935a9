#include "Readers/ParticleTypes.h"

#include <algorithm>
#include <cmath>
#include <set>

#include "Readers/Gadget/Gadget.h"
#include "Readers/Text/Fields.h"

namespace sph::readers {
namespace {

/// Gadget's types keep their numbers, so that these hold from step to step. Others take the lowest free ones.
std::map<std::string, int> numberTypes(const std::vector<Block>& blocks) {
  constexpr int mostNumbered = 128;
  std::map<std::string, int> numbers;
  std::set<int> taken;
  for (const Block& block : blocks) {
    for (int number = 0; number < mostNumbered; ++number) {
      if (block.type == gadgetTypeName(number)) {
        taken.insert(numbers[block.type] = number);
      }
    }
  }
  int next = 0;
  for (const Block& block : blocks) {
    for (; numbers.count(block.type) == 0; ++next) {
      if (taken.count(next) == 0) {
        numbers[block.type] = next;
      }
    }
  }
  return numbers;
}

}  // namespace

std::string defaultType(const std::string& path, const std::vector<Block>& blocks,
                        std::vector<std::string>& warnings) {
  for (const std::string_view wanted : {"gas", "fluid", "all"}) {
    for (const Block& block : blocks) {
      if (lowerCase(block.type) == wanted) {
        return block.type;
      }
    }
  }
  std::map<std::string, std::uint64_t> counts;
  for (const Block& block : blocks) {
    const std::vector<bool> keep = block.keep ? block.keep({0, block.count}) : std::vector<bool>();
    counts[block.type] += block.count - std::count(keep.begin(), keep.end(), false);
  }
  const auto commonest = std::max_element(counts.begin(), counts.end(),
                                          [](const auto& a, const auto& b) { return a.second < b.second; });
  if (commonest == counts.end()) {
    return gasType;
  }
  warnings.push_back(aboutFile(path, "has no gas or fluid, so its commonest type, \"" + commonest->first +
                                         "\", is read. Set Particle Type to choose."));
  return commonest->first;
}

std::vector<Block> blocksOfEveryType(const std::vector<Block>& blocks, Notes& names) {
  std::vector<Block> all;
  std::copy_if(blocks.begin(), blocks.end(), std::back_inserter(all),
               [](const Block& block) { return block.type == everyType; });
  if (!all.empty()) {
    return all;
  }
  std::map<std::string, std::size_t> components;
  std::set<std::pair<std::string, std::string>> stored;
  for (const Block& block : blocks) {
    for (const auto& [name, column] : block.columns) {
      components.emplace(name, column.components);
      stored.emplace(block.type, name);
    }
  }
  const std::map<std::string, int> numbers = numberTypes(blocks);
  for (Block block : blocks) {
    for (const auto& [name, width] : components) {
      if (stored.count({block.type, name}) == 0) {
        block.columns[name] = computedColumn(
            width, [size = width](Rows rows) { return std::vector<double>(rows.count * size, NAN); });
      }
    }
    const std::int32_t number = numbers.at(block.type);
    const auto bytes =
        std::make_shared<const std::string>(reinterpret_cast<const char*>(&number), sizeof number);
    block.columns.emplace(typeArrayName, memoryColumn(bytes, 0, Number::Int32, 1, 0, machineIsBigEndian));
    names[std::to_string(number)] = block.type;
    all.push_back(std::move(block));
  }
  return all;
}

}  // namespace sph::readers
