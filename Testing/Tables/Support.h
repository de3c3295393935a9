#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <filesystem>
#include <string>

#include "Core/Error.h"
#include "Testing/Support/Folder.h"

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
class ScratchFolder : public testing::Test, protected test::Folder {};

}  // namespace sph
