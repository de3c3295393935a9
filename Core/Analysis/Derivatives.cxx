#include "Core/Analysis/Derivatives.h"

#include <atomic>

#include "Core/Analysis/NeighbourSums.h"
#include "Core/Analysis/Rounds.h"
#include "Core/Checks.h"
#include "Core/Field/Periodic.h"

namespace sph {
namespace {

/// Turns the sums of one particle into gradients, in units of its support radius.
class Solver {
public:
  Solver(const double* sums, const DerivativeRequest& request) {
    const double trace = sums[0] + sums[3] + sums[5];
    isThin_ = !(trace > 0);
    if (isThin_) {
      return;
    }
    // The trace over the dimensions is the density times Omega, in the scale of the other sums.
    scale_ = (request.plane ? 2 : 3) / trace;
    if (request.method == DerivativeMethod::Standard) {
      return;
    }
    const Vector n = request.plane ? request.plane->normal : Vector{};
    const std::array<double, offsetSums> across{n.x * n.x, n.x * n.y, n.x * n.z,
                                                n.y * n.y, n.y * n.z, n.z * n.z};
    std::array<double, offsetSums> matrix{};
    for (std::size_t i = 0; i < offsetSums; ++i) {
      matrix[i] = scale_ * sums[i] + across[i];
    }
    // Neighbours that spread by a thousandth of their width tell nothing but rounding in that direction.
    constexpr double leastSpread = 1e-6;
    factorise(matrix, 0);
    isThin_ = !(pivots_.x > leastSpread && pivots_.y > leastSpread && pivots_.z > leastSpread);
    if (isThin_) {
      factorise(matrix, leastSpread);
    }
  }

  /// Whether the neighbours leave a direction open. Gradients are 0 along it.
  bool isThin() const { return isThin_; }

  Vector gradient(const double* sums) const {
    Vector v = scale_ * vectorOf(sums);
    v.y -= yx_ * v.x;
    v.z = (v.z - zx_ * v.x - zy_ * v.y) / pivots_.z;
    v.y = v.y / pivots_.y - zy_ * v.z;
    v.x = v.x / pivots_.x - yx_ * v.y - zx_ * v.z;
    return v;
  }

private:
  /// Into L D L^T, with `added` on the diagonal.
  void factorise(const std::array<double, offsetSums>& matrix, double added) {
    const auto [xx, xy, xz, yy, yz, zz] = matrix;
    pivots_.x = xx + added;
    yx_ = xy / pivots_.x;
    zx_ = xz / pivots_.x;
    pivots_.y = yy + added - yx_ * xy;
    zy_ = (yz - zx_ * xy) / pivots_.y;
    pivots_.z = zz + added - zx_ * xz - zy_ * zy_ * pivots_.y;
  }

  double scale_ = 0, yx_ = 0, zx_ = 0, zy_ = 0;
  Vector pivots_{1, 1, 1};
  bool isThin_ = false;
};

/// An attribute, by the place of its first derivative.
struct Subject {
  std::size_t attribute, derivative;
  int width;
};

Indices gapsOf(const ParticleSet& particles, const Subject& subject) {
  return concatenated(mapParts(particles.size(), [&](Part part) {
    std::vector<double> values(part.last - part.first);
    std::vector<char> lacks(values.size());
    for (int component = 0; component < subject.width; ++component) {
      readComponent(particles, subject.attribute, component, part, values.data());
      for (std::size_t i = 0; i < values.size(); ++i) {
        lacks[i] = static_cast<char>(lacks[i] != 0 || !std::isfinite(values[i]));
      }
    }
    Indices gaps;
    for (std::size_t i = 0; i < lacks.size(); ++i) {
      if (lacks[i] != 0) {
        gaps.push_back(static_cast<std::uint32_t>(part.first + i));
      }
    }
    return gaps;
  }));
}

/// The attributes that the same particles lack, which are summed together.
struct Pass {
  std::vector<Subject> subjects;
  Indices gaps;
  std::size_t width = SiteTable::values;
};

std::vector<Pass> passesFor(const ParticleSet& particles, const std::vector<Derivative>& derivatives,
                            const Ranks& ranks) {
  constexpr std::size_t widest = 24;  // bounds the memory, at the cost of another search
  const std::vector<int> widths =
      widthsOf(particles, derivatives.empty() ? 0 : derivatives.back().attribute + 1, ranks);
  std::vector<Pass> passes;
  for (std::size_t index = 0; index < derivatives.size(); ++index) {
    const std::size_t attribute = derivatives[index].attribute;
    if (index > 0 && derivatives[index - 1].attribute == attribute) {
      continue;
    }
    const Subject subject{attribute, index, widths[attribute]};
    Indices gaps = gapsOf(particles, subject);
    auto pass = std::find_if(passes.begin(), passes.end(), [&](const Pass& one) {
      return one.width + subject.width <= widest && !ranks.any(one.gaps != gaps);
    });
    if (pass == passes.end()) {
      pass = passes.insert(pass, {{}, std::move(gaps)});
    }
    pass->subjects.push_back(subject);
    pass->width += subject.width;
  }
  return passes;
}

SiteTable tableOf(const ParticleSet& particles, const Pass& pass, const DerivativeRequest& request) {
  SiteTable sites{pass.width, std::vector<double>(particles.size() * pass.width)};
  mapParts(particles.size(), [&](Part part) {
    particles.forEach(part, Detail::Matter, [&](std::size_t index, const Particle& one) {
      const Vector at = wrapped(one.position, request.periodicBox);
      const double weight = request.method == DerivativeMethod::Linear ? one.mass / one.density : one.mass;
      const std::array row{at.x, at.y, at.z, one.radius, std::abs(weight)};
      std::copy(row.begin(), row.end(), sites[index]);
    });
    std::vector<double> values(part.last - part.first);
    std::size_t column = SiteTable::values;
    for (const Subject& subject : pass.subjects) {
      for (int component = 0; component < subject.width; ++component, ++column) {
        readComponent(particles, subject.attribute, component, part, values.data());
        for (std::size_t i = 0; i < values.size(); ++i) {
          sites[part.first + i][column] = values[i];
        }
      }
    }
    return 0;
  });
  return sites;
}

/// Returns how many particles of this rank have too few neighbours.
std::size_t run(const ParticleSet& all, const Pass& pass, const DerivativeRequest& request,
                const Ranks& ranks, const Progress& progress, const DerivativePlace& placeOf) {
  const ParticleSet particles = all.without(pass.gaps);
  SiteTable sites = tableOf(particles, pass, request);
  Indices places(particles.size());
  std::vector<double> inverseRadii(places.size());
  for (std::uint32_t row = 0, gaps = 0; row < places.size(); ++row) {
    while (gaps < pass.gaps.size() && pass.gaps[gaps] == row + gaps) {
      ++gaps;
    }
    places[row] = row + gaps;
    inverseRadii[row] = 1 / sites[row][SiteTable::radius];
  }
  std::atomic<std::size_t> thin = 0;
  const auto take = [&](std::size_t row, const double* sums) {
    const Solver solver(sums, request);
    if (solver.isThin()) {
      ++thin;
    }
    const auto write = [&](std::size_t derivative, const Vector& vector) {
      std::copy_n(std::array{vector.x, vector.y, vector.z}.begin(), 3, placeOf(derivative, places[row]));
    };
    sums += offsetSums;
    for (const Subject& subject : pass.subjects) {
      std::array<Vector, 3> gradients;
      for (int component = 0; component < subject.width; ++component, sums += 3) {
        gradients[component] = inverseRadii[row] * solver.gradient(sums);
      }
      if (const auto& [x, y, z] = gradients; subject.width > 1) {
        *placeOf(subject.derivative, places[row]) = x.x + y.y + z.z;
        write(subject.derivative + 1, {z.y - y.z, x.z - z.x, y.x - x.y});
      } else {
        write(subject.derivative, x);
      }
    }
  };
  sumOverNeighbours(std::move(sites), *request.kernel, request.periodicBox, ranks, progress, take);
  return thin;
}

}  // namespace

DerivativeMethod derivativeMethodNamed(const std::string& name) {
  return chosen<DerivativeMethod>(
      "Method", name, {{"Linear", DerivativeMethod::Linear}, {"Standard", DerivativeMethod::Standard}});
}

std::vector<Derivative> derivativesOf(const std::vector<std::string>& names, const std::vector<int>& widths) {
  std::vector<Derivative> derivatives;
  for (std::size_t index = 0; index < names.size(); ++index) {
    if (widths[index] == 1) {
      derivatives.push_back({index, names[index] + "_gradient", 3});
    } else if (widths[index] == 2 || widths[index] == 3) {
      derivatives.push_back({index, names[index] + "_divergence", 1});
      derivatives.push_back({index, names[index] + "_curl", 3});
    }
  }
  return derivatives;
}

std::string differentiate(const ParticleSet& particles, const std::vector<Derivative>& derivatives,
                          const DerivativeRequest& request, const Ranks& ranks,
                          const DerivativePlace& placeOf) {
  const std::vector<Pass> passes = passesFor(particles, derivatives, ranks);
  const double share = 1 / static_cast<double>(std::max<std::size_t>(passes.size(), 1));
  double thin = 0, done = 0;
  for (const Pass& pass : passes) {
    const std::size_t own =
        run(particles, pass, request, ranks, between(request.progress, done, done + share), placeOf);
    thin = std::max(thin, ranks.reduced(static_cast<double>(own), Reduction::Sum));
    done += share;
  }
  return thin == 0 ? ""
                   : withCommas(static_cast<std::size_t>(thin)) +
                         " particles have too few neighbours within their support to give a slope in every "
                         "direction. Their derivatives are 0 in the others.";
}

}  // namespace sph
