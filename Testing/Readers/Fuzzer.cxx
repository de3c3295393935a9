// The libFuzzer entry for the parser that ends the program's name, as in sph-fuzz-TipsyText.
// If the variable SPH_FUZZ_SEEDS names a folder, the seeds are written there first.

#include <cstdio>
#include <cstdlib>
#include <fstream>

#include "Testing/Readers/Fuzzing.h"

namespace {

const sph::readers::test::FuzzTarget* chosen = nullptr;

}  // namespace

extern "C" int LLVMFuzzerInitialize(int*, char*** arguments) {
  const std::string program = (*arguments)[0];
  for (const auto& target : sph::readers::test::fuzzTargets()) {
    chosen = target.name == program.substr(program.rfind('-') + 1) ? &target : chosen;
  }
  if (chosen == nullptr) {
    std::fprintf(stderr, "%s is not named after a parser.\n", program.c_str());
    std::exit(2);
  }
  const char* folder = std::getenv("SPH_FUZZ_SEEDS");
  for (std::size_t i = 0; folder != nullptr && i < chosen->seeds.size(); ++i) {
    std::ofstream(folder + ("/seed" + std::to_string(i)), std::ios::binary) << chosen->seeds[i];
  }
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  sph::readers::test::exercise(*chosen, std::string(data, data + size));
  return 0;
}
