#include "Core/Tables/KernelTable.h"

#include <utility>

#include "Core/Error.h"

namespace sph {
namespace {

std::string describe(int pieces, int order) {
  return "K = " + std::to_string(pieces) + ", D = " + std::to_string(order);
}

void check(const OptimalKnots& knots) {
  const std::string name = describe(knots.pieces, knots.order);
  if (knots.pieces < 1 || knots.pieces > maxPieces || knots.order < 1 || knots.order > maxOrder ||
      usableOrder(knots.pieces, knots.order) != knots.order) {
    throw Error(name + " is not a configuration");
  }
  if (!(knots.error >= 0 && knots.error <= 1)) {
    throw Error("the error of " + name + " is not between 0 and 1");
  }
  if (knots.fractions.empty() || knots.fractions.size() > OptimalKnots::maxDistances) {
    throw Error(name + " must have 1 to " + std::to_string(OptimalKnots::maxDistances) + " distances");
  }
  constexpr double shortestPiece = 1e-3;
  for (const auto& [inner, outer] : knots.fractions) {
    const bool outerFits = knots.pieces > 2 ? outer >= inner + shortestPiece && outer <= 1 : outer == 0;
    if (!(inner >= shortestPiece && inner <= 1 && outerFits)) {
      throw Error("the knots of " + name + " do not rise within the chord");
    }
  }
}

}  // namespace

KernelTable::KernelTable(Kernel kernel, std::vector<OptimalKnots> configurations)
    : kernel_(std::move(kernel)), configurations_(std::move(configurations)) {
  if (configurations_.empty()) {
    throw Error("a table needs at least one configuration");
  }
  for (const OptimalKnots& knots : configurations_) {
    check(knots);
    if (find(knots.pieces, knots.order) != &knots) {
      throw Error(describe(knots.pieces, knots.order) + " occurs twice");
    }
  }
}

const OptimalKnots* KernelTable::find(int pieces, int order) const {
  for (const OptimalKnots& knots : configurations_) {
    if (knots.pieces == pieces && knots.order == usableOrder(pieces, order) && order <= maxOrder) {
      return &knots;
    }
  }
  return nullptr;
}

const OptimalKnots& KernelTable::knots(int pieces, int order) const {
  if (const OptimalKnots* found = find(pieces, order)) {
    return *found;
  }
  std::string present;
  for (const OptimalKnots& knots : configurations_) {
    present += " (" + std::to_string(knots.pieces) + ", " + std::to_string(knots.order) + ")";
  }
  throw Error("the table of kernel \"" + kernel_.name() + "\" has no approximation with " +
              describe(pieces, order) + ". Choose pieces K and order D among" + present + ".");
}

double KernelTable::approximationError(int pieces, int order) const {
  return pieces == 1 && order == 1 ? 1 : knots(pieces, order).error;
}

}  // namespace sph
