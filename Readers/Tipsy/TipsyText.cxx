// Tipsy's ASCII files: the numbers of all, gas and star particles, the dimensions and the time, then one
// quantity after another for the types that have it.

#include "Readers/Text/Words.h"
#include "Readers/Tipsy/Tipsy.h"

namespace sph::readers {
namespace {

struct TextHeader {
  TipsyBlocks blocks;
  std::uint64_t dimensions;
  double time;
};

std::optional<TextHeader> readTextHeader(Words& file) {
  const auto all = parseCount(file.word());
  const auto gas = parseCount(file.word());
  const auto stars = parseCount(file.word());
  const std::uint64_t dimensions = parseCount(file.word()).value_or(0);
  // The line ends tell this from a table of small numbers.
  if (!all || !gas || !stars || *gas > *all || *stars > *all - *gas || dimensions < 2 || dimensions > 3 ||
      !file.atLineEnd()) {
    return std::nullopt;
  }
  const auto time = parseNumber(file.word());
  if (!time || !file.atLineEnd()) {
    return std::nullopt;
  }
  return TextHeader{tipsyBlocks(*gas, *all - *gas - *stars, *stars), dimensions, *time};
}

Part parseTipsyText(const std::string& path, const Query& query) {
  Words file(path);
  std::optional<TextHeader> header = readTextHeader(file);
  if (!header) {
    failDamaged(path, "it has no Tipsy header");
  }
  Part part;
  part.time = header->time;
  if (query.depth == Depth::Header) {
    return part;
  }
  constexpr std::size_t gas = 0, dark = 1, stars = 2;
  const auto next = [&](const std::string& name, std::initializer_list<std::size_t> types) {
    for (const std::size_t type : types) {
      Block& block = header->blocks[type];
      block.columns[name] = file.column();
      if (file.skip(block.count) != block.count) {
        failDamaged(path, "its header claims " + std::to_string(block.count) + " particles of type " +
                              block.type + ", but it ends within their " + name);
      }
    }
  };
  const auto nextVector = [&](const std::string& name) {
    const std::array<std::string, 3> axes = {name + " x", name + " y", name + " z"};
    for (std::size_t axis = 0; axis < header->dimensions; ++axis) {
      next(axes[axis], {gas, dark, stars});
    }
    for (Block& block : header->blocks) {
      const auto take = [&](std::size_t axis) {
        return takeColumn(block.columns, axes[axis]).value_or(constantColumn(0));
      };
      block.columns[name] = vectorColumn({take(0), take(1), take(2)});
    }
  };
  next(massName, {gas, dark, stars});
  nextVector("position");
  nextVector("vel");
  next("eps", {dark, stars});
  next("rho", {gas});
  next("temp", {gas});
  next("hsmooth", {gas});
  next("metals", {gas, stars});
  next("tform", {stars});
  next("phi", {gas, dark, stars});
  if (!file.word().empty()) {
    fail(path,
         "has more words than its header accounts for. Keep one snapshot in each file, with no comments, "
         "and write decimals with a point.");
  }
  for (Block& block : header->blocks) {
    block.position = takeColumn(block.columns, "position").value();
  }
  finishTipsy(path, std::move(header->blocks), part);
  return part;
}

}  // namespace

const Format tipsyText = {[](const std::string& path) {
                            Words file(path);
                            return readTextHeader(file).has_value();
                          },
                          parseTipsyText};

}  // namespace sph::readers
