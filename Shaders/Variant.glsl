// What a program is compiled for. Variant.cxx replaces this file; these values serve the validator.
#define PIECES 4
#define ORDER 3
#define LIMBS 2  // of 32 bits in each integer
#define SUMS 1
#define CHANNELS 1
#define WEIGHT_CHANNEL -1
#define NEEDS_COVER 0
#define SUM_RAYS 8    // in each work group of the sum
#define SUM_LANES 32  // invocations for each of those rays
#define OPACITY_CHANNEL 0
#define GRADIENT_CHANNEL -1
#define BLEND_MODE 0
#define CLEAR_LIQUID 0
#define KEEPS_INTEGERS 0
#define ONLY_COUNTS 0
#define LISTS_AS_STORAGE 1
