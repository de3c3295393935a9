#pragma once

#include "Core/Analysis/Facets.h"
#include "Core/Analysis/Measurement.h"

namespace sph {

/// A small part of some facets. In two dimensions its area is a length.
struct AreaElement {
  Vector position, normal;
  double area;
  int shell;
};

/// Divides facets, as far as a liquid may reach them, into elements whose size follows the particles and not
/// the mesh. All ranks make it together, and get the same elements.
class AreaElements {
public:
  static constexpr double maxCount = 0x1p26;

  /// Particles count as far as `reach` radii. `facets` must outlive this. Throws Error beyond `maxCount`,
  /// naming the input `label`.
  AreaElements(const std::vector<Facet>& facets, const LiquidStep& liquid, double reach,
               const std::string& label);

  /// Those of the sampler's particles that may reach a facet.
  const Indices& near() const { return near_; }
  /// The support radius that the elements resolve.
  double radius() const { return radius_; }

  /// Calls `visit(elements, from, to)` for one batch after another, with its shares of the progress.
  void forEachBatch(const std::function<void(const std::vector<AreaElement>&, double, double)>& visit) const;

private:
  const std::vector<Facet>& facets_;
  int dimensions_;
  Indices near_;
  Box wet_;  ///< beyond which no particle reaches
  double radius_ = 1, count_ = 0;
};

}  // namespace sph
