#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <string>

#include "Core/Error.h"

namespace sph {

/// Simpson's rule, which shares nothing with the Gauss rule of the code under test.
template <typename Function>
double simpson(double start, double end, int panels, const Function& function) {
  const double step = (end - start) / (2 * panels);
  double sum = function(start) + function(end);
  for (int index = 1; index < 2 * panels; ++index) {
    sum += (index % 2 == 1 ? 4 : 2) * function(start + index * step);
  }
  return sum * step / 3;
}

inline auto failsWith(const std::string& words) {
  return testing::ThrowsMessage<Error>(testing::HasSubstr(words));
}

/// A fixture with an empty folder of its own.
class ScratchFolder : public testing::Test {
protected:
  void SetUp() override { ASSERT_NE(mkdtemp(folder_.data()), nullptr); }
  void TearDown() override { std::filesystem::remove_all(folder_); }

  std::string path(const std::string& name) const { return folder_ + "/" + name; }

  std::string write(const std::string& name, const std::string& bytes) const {
    std::ofstream(path(name), std::ios::binary) << bytes;
    return path(name);
  }

  std::string read(const std::string& name) const {
    std::ifstream file(path(name), std::ios::binary);
    return {std::istreambuf_iterator<char>(file), {}};
  }

private:
  std::string folder_ = testing::TempDir() + "sph-tables-XXXXXX";
};

}  // namespace sph
