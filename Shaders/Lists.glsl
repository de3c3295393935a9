// The frame's lists of Buffers.glsl, read as textures. For llvmpipe that is several times as fast as storage.
layout(binding = 4) uniform isamplerBuffer slabWords;
layout(binding = 5) uniform isamplerBuffer partWords;
layout(binding = 6) uniform isamplerBuffer visitWords;
layout(binding = 7) uniform isamplerBuffer cellWords;

// A slab's place along the rays.
struct Window {
  double start;
  double cell;
};

Window windowOf(int slab) {
  uvec4 words = uvec4(texelFetch(slabWords, 4 * slab + 1));
  return Window(packDouble2x32(words.xy), packDouble2x32(words.zw));
}

double perCellOf(int slab) {
  return packDouble2x32(uvec2(texelFetch(slabWords, 4 * slab + 2).xy));
}

float densityOf(int slab) {
  return intBitsToFloat(texelFetch(slabWords, 4 * slab + 3).x);
}

Part partAt(int part) {
  ivec4 words = texelFetch(partWords, 2 * part + 1);
  return Part(texelFetch(partWords, 2 * part), words.x, words.y);
}

// What a pixel needs of a visit, but for its parts.
struct Stop {
  int slab;
  int around;
  uvec2 cells;
};

Stop stopAt(int visit) {
  ivec4 words = texelFetch(visitWords, 3 * visit + 1);
  return Stop(words.x, words.y, uvec2(words.zw));
}

ivec4 partsOf(int visit) {
  return texelFetch(visitWords, 3 * visit);
}

// A bit for each cell in which a ray reads anything.
uvec2 cellsOf(int ray) {
  ivec4 words = texelFetch(cellWords, ray / 2);
  return uvec2(ray % 2 == 0 ? words.xy : words.zw);
}
