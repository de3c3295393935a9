#pragma once

#include "Representation/GL/DeviceField.h"
#include "Representation/GL/Program.h"
#include "Representation/GL/Workspace.h"

namespace sph::gl {

/// The slabs [first, last).
struct SlabRange {
  int first, last;
};

/// The compute shaders of one variant, each with the buffers that it works on.
class Passes {
public:
  explicit Passes(const Variant& variant);
  const Variant& variant() const { return variant_; }

  /// The listed clusters to candidates.
  void project(const DeviceField& field, const Workspace& workspace, std::size_t clusters) const;
  /// The jobs' candidates to readings.
  void sum(const DeviceField& field, const Workspace& workspace, std::size_t jobs) const;
  /// The cells of rays to those of the visits to some slabs.
  void occupy(const Workspace& workspace, SlabRange slabs, std::size_t visits) const;
  /// Readings to pixels, up to the slabs that are summed `next`.
  void classify(const Workspace& workspace, const PixelRange& pixels, const Itinerary& itinerary,
                SlabRange next, bool starts) const;

private:
  Variant variant_;
  Program project_, sum_, occupy_, classify_;
};

}  // namespace sph::gl
