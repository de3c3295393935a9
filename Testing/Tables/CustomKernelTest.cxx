#include <cmath>
#include <sstream>

#include "Core/Tables/BuiltInKernels.h"
#include "LUTGenerator/CustomKernel.h"
#include "Testing/Tables/Support.h"

namespace sph {
namespace {

class CustomKernel : public ScratchFolder {
protected:
  Kernel load(KernelForm form, const std::string& text) const {
    return readKernel(write("kernel.txt", text), form, "Test");
  }

  auto loading(KernelForm form, const std::string& text) const {
    return [=] { load(form, text); };
  }
};

std::string utf16(const std::string& ascii) {
  std::string bytes = "\xFF\xFE";
  for (const char letter : ascii) {
    bytes += {letter, '\0'};
  }
  return bytes;
}

TEST_F(CustomKernel, AsPolynomialsIsReadHoweverItWasTyped) {
  const std::vector<std::string> spellings{
      "1 1 0 -1.5 0.75\n2 2 -3 1.5 -0.25",
      "# Cubic spline\n\n  1  4 0 -6 +3  # inner\n2 8 -12 6 -1\n",
      "1 2/3 0 -1 1/2\r2 4/3 -2 1 -1/6\r",
      "\uFEFFend,c0,c1,c2,c3\r\n\"1\", 1, 0, \u22121.5, 7.5D-1,\r\n2,2,-3,1.5,-.25,\r\n,,,,\r\n",
      "Kernel number 4\n1;1;0;-1,5;0,75\n2;2;-3;1,5;-0,25\n",
      utf16("1\t1\t0\t-1,5\t0,75\r\n2\t2\t-3\t1,5\t-0,25\r\n")};
  for (const std::string& text : spellings) {
    const Kernel kernel = load(KernelForm::Polynomial, text);
    EXPECT_EQ(kernel.supportFactor(), 2);
    for (const double u : {0.0, 0.3, 0.5, 0.8, 1 - 1e-7}) {
      EXPECT_NEAR(kernel(u) / builtInKernel("Cubic Spline")(u), 1, 1e-12) << text;
    }
  }
}

TEST_F(CustomKernel, AsUnevenSamplesFollowsTheFunctionBetweenThem) {
  const auto sinc6 = [](double q) { return q == 0 ? 1 : std::pow(std::sin(M_PI_2 * q) / (M_PI_2 * q), 6); };
  std::ostringstream text;
  text.precision(17);
  for (int index = 0; index <= 200; ++index) {
    const double q = 2 * std::pow(index / 200.0, 1.2);
    text << q << ' ' << sinc6(q) << '\n';
  }
  const Kernel kernel = load(KernelForm::Samples, text.str());
  const double volume = 4 * M_PI * simpson(0, 1, 1000, [&](double u) { return u * u * sinc6(2 * u); });
  EXPECT_EQ(kernel.supportFactor(), 2);
  for (int step = 1; step < 997; ++step) {
    const double u = step / 997.0;
    ASSERT_NEAR(kernel(u) * volume, sinc6(2 * u), 1e-8);
    ASSERT_NEAR(kernel.slope(u) * volume, (sinc6(2 * u + 2e-6) - sinc6(2 * u - 2e-6)) / 2e-6, 1e-5);
  }
}

TEST_F(CustomKernel, WithBadPolynomialsIsRefusedWithTheCause) {
  for (const auto& [text, cause] :
       {std::pair{"", "no rows of numbers"},
        {"1 1 0 -1.5 0.75\n2 2 -3 x -0.25", "line 2: \"x\" is not a finite number"},
        {"l 1 0 -1.5 0.75\n2 2 -3 1.5 -0.25", "line 1: \"l\""},
        {"1 1/0", "not a finite number"},
        {"1,1,,-1.5,0.75\n2,2,-3,1.5,-0.25", "line 1: \"\""},
        {"1 1 0 -1,5 0,75\n2 8 -12 6 -1", "line 1: \"1 1 0 -1\""},
        {"2\t1,000\t-0.5", "decimal mark"},
        {"1 1 0 -1.5 0.57\n2 2 -3 1.5 -0.25", "line 2: the kernel jumps"},
        {"2 2 -3 1.5 -0.25\n1 1 0 -1.5 0.75", "rising order"},
        {"1 1 0 -1.5 0.75", "still 0.25 times"},
        {"2", "coefficients"},
        {"1 -1 1", "positive and finite"}}) {
    EXPECT_THAT(loading(KernelForm::Polynomial, text), failsWith(cause)) << text;
  }
}

TEST_F(CustomKernel, WithBadSamplesIsRefusedWithTheCause) {
  for (const auto& [text, cause] : {std::pair{"0 1\n1 0", "2 samples; give 5 to"},
                                    {"0 4\n1 3\n2\n3 1\n4 0", "line 3: a sample needs two numbers"},
                                    {"0 nan\n1 3\n2 2\n3 1\n4 0", "line 1: \"nan\""},
                                    {"0 4\n1 3\n1 3\n3 1\n4 0", "line 3: q = 1 follows 1"},
                                    {"1 4\n2 3\n3 2\n4 1\n5 0", "start at q = 0"},
                                    {"0 0\n1 0\n2 0\n3 0\n4 0", "positive and finite"}}) {
    EXPECT_THAT(loading(KernelForm::Samples, text), failsWith(cause)) << text;
  }
  EXPECT_THAT(loading(KernelForm::Samples, std::string("0\0 1", 4)), failsWith("not plain text"));
}

}  // namespace
}  // namespace sph
