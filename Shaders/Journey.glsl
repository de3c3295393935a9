// A pixel's ray, and its way along it, which may take several dispatches.
#include "Camera.glsl"
#include "Integrate.glsl"

FLOATS(3, depths);

const double endless = 1e300lf;

struct Ray {
  double enter;
  double leave;
  float scale;
  vec4 facings;  // of the crops that it enters and leaves by
};

// It also sets `upwards`.
Ray rayOf(ivec2 pixel) {
  dvec3 nearest = offsetTo(dvec2(pixel) + 0.5, 0.0);
  Ray ray = Ray(rangeOf(nearest), endless, 1.0, vec4(0.0));
  dvec3 direction = frame.perspective != 0 ? nearest * preciseReciprocal(ray.enter) : frame.forward.xyz;
  dvec3 base = frame.perspective != 0 ? dvec3(0.0) : nearest - ray.enter * direction;
  vec3 along = vec3(direction), eyeUp = frame.dataToEye[1].xyz;
  eyeUp /= max(abs(eyeUp.x), max(abs(eyeUp.y), abs(eyeUp.z)));
  vec3 up = normalize(eyeUp - dot(eyeUp, along) * along), first = normalize(cross(along, vec3(frame.up.xyz)));
  upwards = vec2(dot(up, first), dot(up, cross(first, along)));
  int index = pixel.y * frame.depthWidth + pixel.x;
  float depth = frame.depthWidth > 0 ? FETCH(depths, index / 4)[index % 4] : 1.0;
  if (depth < 1.0) {
    ray.leave = dot(offsetTo(dvec2(pixel) + 0.5, depth), direction);
  }
  for (int i = 0; i < frame.cropCount; ++i) {
    double height = dot(frame.crops[i], dvec4(base, 1.0));
    double rise = dot(frame.crops[i].xyz, direction);
    float side = i < frame.closedCrops ? sign(float(rise)) : 0.0;
    vec2 facing = side * vec2(float(rise), -dot(vec3(frame.crops[i].xyz), up));
    if (rise > 0.0 && -height > ray.enter * rise) {
      ray.enter = -height * preciseReciprocal(rise);
      ray.facings.xy = facing;
    } else if (rise < 0.0 && -height > ray.leave * rise) {
      ray.leave = -height * preciseReciprocal(rise);
      ray.facings.zw = facing;
    } else if (rise == 0.0 && height < 0.0) {
      ray.leave = -endless;
    }
  }
  ray.scale = length(vec3(direction) * mat3(frame.dataToEye[0].xyz, frame.dataToEye[1].xyz, frame.dataToEye[2].xyz));
  ray.enter *= frame.forward.w;
  ray.leave = min(ray.leave * frame.forward.w, endless);
  return ray;
}

// A step of some base cells, in the opacity function's unit distances.
float depthOf(Ray ray, double step) {
  return float(min(frame.up.w * step, 1e20lf)) * ray.scale;
}

struct Journey {
  double place;
  float previous;
  int next;  // visit or knot
};

layout(std430, binding = 6) restrict buffer JourneyBlock { Journey journeys[]; };
layout(binding = 0, rgba32f) restrict uniform image2D picture;

Journey resume(ivec2 pixel, int index, bool starts, Journey start) {
  gathered = starts ? vec4(0.0) : imageLoad(picture, pixel - ivec2(frame.pictureLeft, frame.pictureBottom));
  if (!starts) {
    start = journeys[index];
  }
  previousValue = start.previous;
  return start;
}

void pause(ivec2 pixel, int index, double place, int next) {
  imageStore(picture, pixel - ivec2(frame.pictureLeft, frame.pictureBottom), gathered);
  journeys[index] = Journey(place, previousValue, next);
  reportCutLoops();
}
