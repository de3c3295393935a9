#include "Readers/Format.h"

#include "Core/Error.h"

namespace sph::readers {

std::uint64_t Block::grain() const {
  std::uint64_t largest = position.grain;
  for (const auto& column : columns) {
    largest = std::max(largest, column.second.grain);
  }
  return largest;
}

std::string aboutFile(const std::string& path, const std::string& text) {
  return '"' + path + "\" " + text;
}

void fail(const std::string& path, const std::string& cause) {
  throw Error(aboutFile(path, cause));
}

void failDamaged(const std::string& path, const std::string& cause) {
  fail(path, "is truncated or damaged: " + cause + ". Copy it again, or wait until it has been written.");
}

std::string printable(std::string_view label) {
  constexpr std::string_view padding(" \0", 2);
  const std::size_t first = label.find_first_not_of(padding);
  if (first == std::string_view::npos) {
    return {};
  }
  std::string text(label.substr(first, label.find_last_not_of(padding) + 1 - first));
  for (char& letter : text) {
    if (letter < ' ' || letter > '~') {
      letter = '?';
    }
  }
  return text;
}

void checkArrayCount(const std::string& path, std::size_t count) {
  constexpr std::size_t mostArrays = 1000;
  if (count > mostArrays) {
    fail(path, "has more than " + std::to_string(mostArrays) + " arrays for one particle type. Write fewer.");
  }
}

void addColumn(const std::string& path, Columns& columns, const std::string& name, Column column) {
  checkArrayCount(path, columns.size() + 1);
  const std::string stem = name.empty() ? "Unnamed" : name;
  std::string unique = stem;
  for (int number = 2; columns.count(unique) != 0; ++number) {
    unique = stem + '_' + std::to_string(number);
  }
  columns.emplace(unique, std::move(column));
}

std::optional<Column> takeColumn(Columns& columns, const std::string& name) {
  auto node = columns.extract(name);
  return node ? std::optional(std::move(node.mapped())) : std::nullopt;
}

void standardise(Columns& columns, const char* standard, std::initializer_list<const char*> aliases) {
  for (const char* alias : aliases) {
    const auto found = columns.find(alias);
    if (found != columns.end() && found->second.components == 1 && columns.count(standard) == 0) {
      columns.emplace(standard, std::move(found->second));
      columns.erase(found);
    }
  }
}

std::optional<Column> scalarColumn(const Columns& columns, const std::string& name) {
  const auto found = columns.find(name);
  const bool scalar = found != columns.end() && found->second.components == 1 && !found->second.labels;
  return scalar ? std::optional(found->second) : std::nullopt;
}

void addMasses(const std::string& path, Block& block, const std::optional<Column>& masses) {
  if (masses) {
    block.columns.emplace(massName, *masses);
  }
  if (block.columns.count(massName) == 0) {
    const bool estimated = block.columns.count(densityName) != 0;
    block.warning = aboutFile(
        path, "has no masses for the type \"" + block.type + "\", so " +
                  (estimated ? "they are estimated from the density" : "each particle counts as 1") +
                  ". Set Mass or Mass Array where it is drawn or summed.");
  }
}

}  // namespace sph::readers
