// The two functions that the vector code needs of Highway's shared library, which has no static form on
// Debian.
#include <hwy/targets.h>

namespace hwy {

ChosenTarget& GetChosenTarget() {
  static ChosenTarget target;
  return target;
}

int64_t SupportedTargets() {
  int64_t targets = HWY_ENABLED_BASELINE;
#if HWY_ARCH_X86
  const bool avx2 =
      __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") && __builtin_cpu_supports("bmi2");
  const bool avx3 = __builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512dq") &&
                    __builtin_cpu_supports("avx512bw");
  targets |= (avx2 ? HWY_AVX2 : 0) | (avx2 && avx3 ? HWY_AVX3 : 0);
#endif
  return targets;
}

}  // namespace hwy
