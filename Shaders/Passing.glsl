// How a ray passes a particle. Core/Trace/Passing.h is its twin, to the same bits.

// A particle as the camera sees it. Lengths along the rays are in length quanta from a window's start.
struct Candidate {
  vec4 across;  // the aim, and how many radii an aim of 1 is there
  vec4 along;   // the centre, 1 over the radius, the radius, and the amplitude of the first sum
};

struct Passing {
  vec3 difference;    // of the aims
  float missSquared;  // in radii
  float centre;       // where the ray comes closest
  float radius;
};

Passing passing(Candidate particle, vec3 aim) {
  bool perspective = frame.perspective != 0;
  float away = particle.across.w, radius = particle.along.z;
  precise vec3 difference = aim - particle.across.xyz;
  precise float s = difference.x * difference.x + difference.y * difference.y + difference.z * difference.z;
  precise float missSquared = abs(s * (away * away) * (perspective ? 1.0 - 0.25 * s : 1.0));
  precise float centre = particle.along.x - s * (perspective ? 0.5 * away * radius : 0.0);
  return Passing(difference, missSquared, centre, radius);
}

// The second test leaves out a support that lies wholly behind the camera.
bool meets(Candidate particle, Passing ray) {
  return ray.missSquared < 1.0 && particle.along.x - ray.centre <= 2.0 * ray.radius;
}

// A channel's amplitude, from that of its sum. That of a derivative gives the change over one cell.
float amplitudeIn(int channel, float amplitude, Candidate particle, Passing ray, vec3 aim, float quantaPerCell) {
  if (CHANNELS == SUMS || channel < SUMS) {
    return amplitude;
  }
  vec3 direction = frame.perspective != 0 ? aim + vec3(0, 0, 1) : vec3(0, 0, 1);
  vec3 first = normalize(cross(vec3(0, 1, 0), direction));
  vec3 axis = (channel - SUMS) % 2 == 0 ? first : cross(direction, first);
  // The ray's offset from the particle in radii, times a cell in radii.
  return amplitude * (dot(ray.difference, axis) * particle.across.w * quantaPerCell * particle.along.y);
}
