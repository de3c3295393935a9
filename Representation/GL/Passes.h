#pragma once

#include "Representation/GL/DeviceField.h"
#include "Representation/GL/Program.h"
#include "Representation/GL/Workspace.h"

// One class for each compute shader. Each runs on the first `jobs` jobs of the workspace.

namespace sph::gl {

/// Clusters to candidates.
class CullPass {
public:
  explicit CullPass(const Variant& variant) : program_(variant, "Cull.comp") {}
  void run(const DeviceField& field, const Workspace& workspace, int jobs) const;

private:
  Program program_;
};

/// Candidates to the knots of each hit.
class KnotPass {
public:
  explicit KnotPass(const Variant& variant) : program_(variant, "Knots.comp") {}
  void run(const DeviceField& field, const Workspace& workspace, int jobs) const;

private:
  Program program_;
};

/// Knots to bins.
class SortPass {
public:
  explicit SortPass(const Variant& variant)
      : program_(variant, "Sort.comp"),
        groups_(raysPerPacket / variant.sortRays()),
        channels_(variant.channels()) {}
  void run(const Workspace& workspace, int jobs) const;

private:
  Program program_;
  int groups_;
  int channels_;
};

/// Bins to readings, and readings to pixels.
class CompositePass {
public:
  explicit CompositePass(const Variant& variant) : program_(variant, "Composite.comp") {}
  void run(const Workspace& workspace, int jobs) const;

private:
  Program program_;
};

struct Passes {
  explicit Passes(const Variant& of) : variant(of), cull(of), knots(of), sort(of), composite(of) {}

  Variant variant;
  CullPass cull;
  KnotPass knots;
  SortPass sort;
  CompositePass composite;
};

}  // namespace sph::gl
