#pragma once

#include "Representation/GL/DeviceScene.h"
#include "Representation/GL/Program.h"
#include "Representation/GL/Schedule.h"

namespace sph::gl {

/// A schedule, and its lists on the device.
struct DeviceSchedule : Schedule {
  /// Throws Error if the device has no room.
  void upload(const Variant& variant, const Device& device);
  std::size_t counterCount() const { return FirstTally + portions.size() + jobs.size(); }

  struct {
    Buffer portions, visits, firstVisits, jobs, groups;
  } buffers;
};

/// What the passes of the binned sweep work in. The buffers only grow, so a repeated frame allocates nothing.
struct Workspace {
  Buffer slabs, counters, candidates, marks, readings, rayCells, journeys;
  Buffer integers;  ///< if the variant keeps them
};

/// The compute shaders of the binned sweep, each with the buffers that it works on. None waits for the
/// device.
class BinnedPasses {
public:
  explicit BinnedPasses(const Variant& variant);
  const Variant& variant() const { return variant_; }

  /// Those of a batch's jobs that a pixel needs, from their clusters to readings.
  void sum(const DeviceScene& scene, const Workspace& workspace, const DeviceSchedule& schedule,
           const Schedule::Batch& batch) const;
  /// The cells of rays to those of the visits to some slabs.
  void occupy(const DeviceScene& scene, const Workspace& workspace, const DeviceSchedule& schedule,
              SlabRange slabs) const;
  /// Readings to pixels, up to the slabs that are summed `next`.
  void classify(const DeviceScene& scene, const Workspace& workspace, const DeviceSchedule& schedule,
                SlabRange next, bool starts) const;

private:
  Variant variant_;
  Program project_, sum_, occupy_, classify_;
};

}  // namespace sph::gl
