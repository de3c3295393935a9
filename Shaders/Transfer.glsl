// Look-ups in the pre-integrated tables of Core/Trace/TransferTable.h. A row is two texels: integral and mean.
layout(binding = 1) uniform samplerBuffer colourTable;
layout(binding = 2) uniform samplerBuffer opacityTable;

struct Probe {
  float coordinate;
  uint row;
  vec4 integral;
  vec4 mean;
};

Probe probe(samplerBuffer table, TransferMapping map, float reading) {
  float coordinate = reading * map.scale + map.offset;
  uint leading = floatBitsToUint(clamp(coordinate, map.low, map.high)) >> map.shift;
  int texel = 2 * int(leading - map.firstRow);
  vec4 mean = texelFetch(table, texel + 1);
  return Probe(coordinate, leading, texelFetch(table, texel) + mean * (coordinate - uintBitsToFloat(leading << map.shift)), mean);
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
