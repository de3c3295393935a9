// Look-ups in the pre-integrated tables of Core/Trace/TransferTable.h. A row is two texels: integral and mean.
FLOATS(1, colourTable);
FLOATS(2, opacityTable);

struct Probe {
  float coordinate;
  uint row;
  vec4 integral;
  vec4 mean;
};

vec4 texelOf(bool ofOpacity, int texel) {
  return ofOpacity ? FETCH(opacityTable, texel) : FETCH(colourTable, texel);
}

Probe probe(bool ofOpacity, TransferMapping map, float reading) {
  float coordinate = reading * map.scale + map.offset;
  // The upper bound is on the bits, which keeps even a reading that is not a number inside the table.
  uint leading = min(floatBitsToUint(max(coordinate, map.low)), floatBitsToUint(map.high)) >> map.shift;
  int texel = 2 * int(leading - map.firstRow);
  vec4 mean = texelOf(ofOpacity, texel + 1);
  return Probe(coordinate, leading, texelOf(ofOpacity, texel) + mean * (coordinate - uintBitsToFloat(leading << map.shift)), mean);
}

// The mean of the table's function while the field runs linearly from one probe to another.
vec4 meanBetween(TransferMapping map, Probe from, Probe to) {
  float change = to.coordinate - from.coordinate;
  bool close = from.row == to.row || abs(change) <= map.rowWidth * max(abs(to.coordinate), map.low);
  return close ? 0.5 * (from.mean + to.mean) : (to.integral - from.integral) / change;
}

const int mostSegments = 8;

// How many straight segments follow a curve closely enough.
int segmentsFor(TransferMapping map, float start, float end, float bend) {
  float top = max(start, end);
  float ratio = bend / (map.bendTolerance * max(top, map.low));
  bool straight = !(ratio > 1.0) || top + bend < map.low || min(start, end) - bend > map.high;
  return straight ? 1 : int(min(sqrt(ratio) + 1.0, float(mostSegments)));
}
