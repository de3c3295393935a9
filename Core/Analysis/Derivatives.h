#pragma once

#include "Core/Analysis/Bodies.h"
#include "Core/Resample/Plane.h"
#include "Core/Tables/Kernel.h"
#include "Core/Trace/Frame.h"

namespace sph {

enum class DerivativeMethod {
  Linear,   ///< the slope that fits the neighbours best, weighted by volume and by the kernel's slope
  Standard  ///< the codes' sum of differences over density times Omega, their term for a varying h
};

/// Throws Error for a name that the setting does not have.
DerivativeMethod derivativeMethodNamed(const std::string& name);

struct DerivativeRequest {
  DerivativeMethod method = DerivativeMethod::Linear;
  const Kernel* kernel = nullptr;
  std::optional<Box> periodicBox;
  std::optional<Plane> plane;  ///< of a two-dimensional run
  Progress progress;
};

/// One of the results for an attribute.
struct Derivative {
  std::size_t attribute;
  std::string name;  ///< such as "T_gradient", "v_divergence" or "v_curl"
  int components;
};

/// Those of attributes with these names and numbers of components. A scalar has a gradient, a vector of two
/// or three components a divergence and a curl, and any other array none.
std::vector<Derivative> derivativesOf(const std::vector<std::string>& names, const std::vector<int>& widths);

/// Where the components of one of those derivatives go, for the particle with an index. Threads call it at
/// once.
using DerivativePlace = std::function<double*(std::size_t derivative, std::size_t particle)>;

/// Differentiates the attributes of complete particles, each from the neighbours within its own support. One
/// that lacks a finite value is no neighbour for that attribute, and its result is not written.
///
/// All ranks call it together. Returns a warning about particles with too few neighbours, or nothing.
std::string differentiate(const ParticleSet& particles, const std::vector<Derivative>& derivatives,
                          const DerivativeRequest& request, const Ranks& ranks,
                          const DerivativePlace& placeOf);

}  // namespace sph
