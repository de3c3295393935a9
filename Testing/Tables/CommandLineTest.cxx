#include <sys/wait.h>

#include <cmath>
#include <sstream>

#include "Core/Tables/KernelTable.h"
#include "Testing/Tables/Support.h"

namespace sph {
namespace {

using testing::HasSubstr;

class Generator : public ScratchFolder {
protected:
  /// Runs the program in the scratch folder, after the shell commands in `setup`, and returns its status.
  int run(const std::string& arguments, const std::string& setup = "") const {
    const int status = std::system(
        ("cd '" + path("") + "' || exit; " + setup + "'" SPH_LUT_GENERATOR "' " + arguments + " >out 2>err")
            .c_str());
    return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
  }

  const std::string quick = "--kernel Gaussian --pieces 1,3 --orders 3 --distances 16 ";
};

TEST_F(Generator, ExplainsItself) {
  ASSERT_EQ(run("--help"), 0);
  for (const char* word : {"--samples", "--polynomial", "--precision", "--threads", "Wendland C6"}) {
    EXPECT_THAT(read("out"), HasSubstr(word));
  }
}

TEST_F(Generator, ReportsProgressAndWritesTheSameTableOnAnyNumberOfThreads) {
  ASSERT_EQ(run(quick + "--threads 3 -o three"), 0) << read("err");
  EXPECT_EQ(read("err"), "[1/2] K = 1, D = 2\n[2/2] K = 3, D = 3\n");
  const std::string summary = read("out");
  ASSERT_EQ(run(quick + "--threads 1 --quiet -o one"), 0);
  EXPECT_EQ(read("out") + read("err"), "");
  EXPECT_EQ(read("one"), read("three"));
  ASSERT_EQ(run("--show one"), 0);
  EXPECT_EQ(read("out"), summary);
  EXPECT_THAT(summary, HasSubstr("Gaussian: support factor 3"));
}

TEST_F(Generator, GivesTheCubicSplinesErrorFromItsPolynomialsAndFromItsSamples) {
  write("polynomial", "1 1 0 -1.5 0.75\n2 2 -3 1.5 -0.25\n");
  std::ostringstream samples;
  samples.precision(12);
  for (int index = 0; index <= 100; ++index) {
    samples << index / 100.0 << ',' << builtInKernel("Cubic Spline")(index / 100.0) << '\n';
  }
  write("samples", samples.str());
  for (const std::string source : {"--polynomial polynomial", "--samples samples --support-factor 2"}) {
    ASSERT_EQ(run(source + " --name 'My kernel' --pieces 4 --orders 3 --precision 64 -o table"), 0)
        << read("err");
    const auto table = readTable(path("table"));
    EXPECT_EQ(table->kernel().name(), "My kernel");
    EXPECT_EQ(table->kernel().supportFactor(), 2);
    EXPECT_NEAR(table->approximationError(4, 3) / builtInTable("Cubic Spline")->approximationError(4, 3), 1,
                0.01);
  }
}

TEST_F(Generator, RefusesBadRequestsBeforeItSearches) {
  write("kernel", "1 1 -1\n");
  for (const auto& [arguments, cause] :
       {std::pair{"-o table", "--kernel"},
        {"--kernel Gaussian", "--output"},
        {"--kernel Gaussian --samples kernel -o table", "Exactly 1"},
        {"--kernel Gauss -o table", "\"Gaussian\""},
        {"--kernel Gaussian --orders 7 -o table", "--orders"},
        {"--kernel Gaussian --precision 8 -o table", "--precision"},
        {"--kernel Gaussian --threads 0 -o table", "--threads"},
        {"--kernel Gaussian --pieces 1 --orders 1 -o table", "can only be zero"},
        {"--kernel Gaussian -o absent/table", "No such file"},
        {"--kernel Gaussian -o .", "not a regular file"},
        {"--samples absent -o table", "No such file"},
        {"--polynomial kernel -o ./kernel", "the kernel's own file"},
        {"--show kernel", "not a kernel table"}}) {
    EXPECT_GT(run(arguments), 0) << arguments;
    EXPECT_THAT(read("err"), testing::AllOf(HasSubstr(cause), testing::Not(HasSubstr("[1/")))) << arguments;
  }
  EXPECT_EQ(read("kernel"), "1 1 -1\n");
  EXPECT_FALSE(std::filesystem::exists(path("table")));
}

TEST_F(Generator, KeepsTheOldTableWhenWritingFails) {
  write("table", "old");
  EXPECT_EQ(run(quick + "-o table", "trap '' XFSZ; ulimit -f 1; "), 1);
  EXPECT_THAT(read("err"), HasSubstr("cannot write \"" + std::filesystem::canonical(path("table")).string()));
  EXPECT_EQ(read("table"), "old");
  EXPECT_EQ(std::distance(std::filesystem::directory_iterator(path("")), {}), 3) << "table, out and err";
}

}  // namespace
}  // namespace sph
