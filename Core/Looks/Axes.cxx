#include "Core/Looks/Axes.h"

#include <Eigen/Eigenvalues>

namespace sph {

std::array<PrincipalAxis, 3> principalAxesOf(const std::vector<Vector>& points) {
  const double share = 1 / static_cast<double>(points.size());
  Vector mean;
  for (const Vector& point : points) {
    mean = mean + share * point;
  }
  Eigen::Matrix3d covariance = Eigen::Matrix3d::Zero();
  for (const Vector& point : points) {
    const Eigen::Vector3d offset(point.x - mean.x, point.y - mean.y, point.z - mean.z);
    covariance += share * offset * offset.transpose();
  }
  Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d> solver;
  solver.computeDirect(covariance);
  std::array<PrincipalAxis, 3> axes;
  for (int index = 0; index < 3; ++index) {
    const Eigen::Vector3d direction = solver.eigenvectors().col(index);
    axes[index] = {{direction.x(), direction.y(), direction.z()},
                   std::sqrt(std::max(solver.eigenvalues()[index], 0.0))};
  }
  return axes;
}

}  // namespace sph
