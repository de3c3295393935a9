#pragma once

#include <cmath>
#include <vector>

#include "Core/Geometry.h"

namespace sph {

template <typename Real>
struct QuadratureNode {
  Real position;
  Real weight;
};

/// The Gauss-Legendre rule on [0, 1] with `count` nodes, to the precision of `Real` (up to 4,096 bits).
template <typename Real>
std::vector<QuadratureNode<Real>> gaussLegendre(int count) {
  constexpr int newtonSteps = 12;
  std::vector<QuadratureNode<Real>> nodes;
  for (int node = 0; node < count; ++node) {
    Real root = -std::cos(pi * (node + 0.75) / (count + 0.5));
    Real slope = 0;
    for (int step = 0; step < newtonSteps; ++step) {
      Real previous = 1;
      Real value = root;
      for (int degree = 2; degree <= count; ++degree) {
        const Real next = ((2 * degree - 1) * root * value - (degree - 1) * previous) / degree;
        previous = value;
        value = next;
      }
      slope = count * (root * value - previous) / (root * root - 1);
      root -= value / slope;
    }
    nodes.push_back({(root + 1) / 2, 1 / ((1 - root * root) * slope * slope)});
  }
  return nodes;
}

}  // namespace sph
