// The lists of Buffers.glsl, as the pixels read them.
WORDS(4, slabWords);
WORDS(5, portionWords);
WORDS(6, visitWords);
WORDS(7, cellWords);

// A slab's place along the rays.
struct Window {
  double start;
  double cell;
};

Window windowOf(int slab) {
  uvec4 words = uvec4(FETCH(slabWords, 4 * slab + 1));
  return Window(packDouble2x32(words.xy), packDouble2x32(words.zw));
}

double perCellOf(int slab) {
  return packDouble2x32(uvec2(FETCH(slabWords, 4 * slab + 2).xy));
}

float densityOf(int slab) {
  return intBitsToFloat(FETCH(slabWords, 4 * slab + 3).x);
}

Portion portionAt(int portion) {
  ivec4 words = FETCH(portionWords, 2 * portion + 1);
  return Portion(FETCH(portionWords, 2 * portion), words.x, words.y);
}

// What a pixel needs of a visit, but for its portions.
struct Stop {
  int slab;
  int around;
  uvec2 cells;
};

Stop stopAt(int visit) {
  ivec4 words = FETCH(visitWords, 3 * visit + 1);
  return Stop(words.x, words.y, uvec2(words.zw));
}

ivec4 portionsOf(int visit) {
  return FETCH(visitWords, 3 * visit);
}

// A bit for each cell in which a ray reads anything.
uvec2 cellsOf(int ray) {
  ivec4 words = FETCH(cellWords, ray / 2);
  return uvec2(ray % 2 == 0 ? words.xy : words.zw);
}
