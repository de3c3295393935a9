// The particles on the device. They lie in pages that fit the driver's buffers, and a pass runs once for each page.
struct Cluster {
  double x[clusterSize];
  double y[clusterSize];
  double z[clusterSize];
  float radius[clusterSize];
};

layout(location = 0) uniform ivec2 pageRange;  // its first cluster, and their number
layout(std430, binding = 3) restrict readonly buffer ClusterBlock { Cluster clusters[]; };
layout(std430, binding = 4) restrict readonly buffer AmplitudeBlock { float amplitudes[]; };

struct Particle {
  dvec3 offset;  // from the camera
  double range;
  float radius;  // in length quanta, and 0 for an unused place
  vec3 amplitudes;
};

bool isOnPage(int cluster) {
  return cluster >= pageRange.x && cluster - pageRange.x < pageRange.y;
}

Particle particleAt(int cluster, int lane, double lengthQuantum) {
  cluster -= pageRange.x;
  Particle particle;
  particle.offset = dvec3(clusters[cluster].x[lane], clusters[cluster].y[lane], clusters[cluster].z[lane]) - frame.origin.xyz;
  particle.range = frame.perspective != 0 ? max(rangeOf(particle.offset), 1e-6lf * lengthQuantum) : rangeOf(particle.offset);
  particle.radius = clusters[cluster].radius[lane];
  particle.amplitudes = vec3(0.0);
  for (int sum = 0; sum < SUMS; ++sum) {
    particle.amplitudes[sum] = amplitudes[(cluster * SUMS + sum) * clusterSize + lane];
  }
  return particle;
}

// `start` is that of the window, in base cells. GLSL's quotients of floats are not exact, so these are of doubles.
Candidate candidateOf(Particle particle, double lengthQuantum, double start) {
  double perQuantum = preciseReciprocal(lengthQuantum), perRadius = preciseReciprocal(double(particle.radius));
  double away = frame.perspective != 0 ? particle.range : frame.origin.w;
  return Candidate(vec4(aimAlong(particle.offset, particle.range), away * perQuantum * perRadius),
                   vec4((particle.range - start * frame.right.w) * perQuantum, perRadius, particle.radius, particle.amplitudes.x));
}

// Those of a lattice's `rays` within the outline of a ball, as RayCamera::outlineOf finds it.
ivec4 raysWithin(dvec3 offset, double radius, ivec4 rays, float density, int margin) {
  dvec4 point = dvec4(offset, 1.0);
  dvec4 toWeight = frame.offsetToWindow[3];
  double weight = dot(toWeight, point);
  double leastWeight = weight - 1.001 * radius * length(toWeight.xyz);
  if (!(leastWeight > 0.0)) {
    return rays;
  }
  dvec2 place = dvec2(dot(frame.offsetToWindow[0], point), dot(frame.offsetToWindow[1], point)) * preciseReciprocal(weight);
  dvec2 spread = dvec2(length(frame.offsetToWindow[0].xyz - place.x * toWeight.xyz),
                       length(frame.offsetToWindow[1].xyz - place.y * toWeight.xyz));
  spread = spread * (1.001 * radius / leastWeight) + 0.02;
  vec4 outline = vec4((dvec4(place - spread, place + spread) - 0.5) * density) + float(margin);
  return ivec4(ceil(clamp(outline, vec4(rays.xyxy), vec4(rays.zwzw))));
}
