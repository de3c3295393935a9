#pragma once

#include "Core/Analysis/InBetween.h"
#include "Core/Trace/Frame.h"
#include "Input/Analyses/Amendment.h"
#include "Input/Analyses/BodySource.h"

namespace sph {

/// Two time steps of a host, matched once for all times between them. Their arrays must outlive it. All ranks
/// make the same calls, and any may throw Error.
class StepPair {
public:
  /// For each block, the rows of the earlier step and then those of the later one that make up its points.
  using Rows = std::map<unsigned, std::array<Indices, 2>>;

  /// The settings of SPH In Between.
  struct Names {
    std::string velocityArray, identifierArray;
  };

  StepPair(const std::array<HostData, 2>& steps, const std::array<double, 2>& times, const Names& names,
           const Settings& settings, const Ranks& ranks);

  const Rows& rows() const { return rows_; }
  /// The positions and all floating-point arrays of those points. The host copies its other arrays.
  Amendment at(double time, const Progress& progress) const;

private:
  void match(const std::array<HostData, 2>& steps, const Names& names, const Settings& settings,
             BodySource::Need need, const Ranks& ranks);
  void listRows();
  /// An array for each block, which `fill` gets with each row and the particle there.
  template <typename Fill>
  void add(const std::string& name, int components, bool isSingle, Amendment& amendment,
           const Fill& fill) const;
  void addBlended(const std::string& name, const std::array<ParticleSet, 2>& particles, double share,
                  Blend blend, Amendment& amendment) const;
  void addEstimates(double share, Amendment& amendment) const;

  std::array<double, 2> times_;
  std::vector<BodySource> steps_;
  std::string velocity_;
  std::optional<InBetween> between_;
  Rows rows_;
  std::map<unsigned, Indices> members_;  ///< of each block, as `InBetween` counts them
};

}  // namespace sph
