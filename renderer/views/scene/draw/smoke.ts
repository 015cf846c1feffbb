// The last pass: shades the drawn scene's corners, and marches each pixel's ray through the smoke in front of it.
import {
  Data3DTexture,
  FloatType,
  LinearFilter,
  Matrix4,
  RedFormat,
  ShaderMaterial,
  type Texture,
  Vector3,
} from "three";
import type { Vec3 } from "../../../../preload/contract/model.ts";
import type { Volume } from "../../../../preload/contract/scene.ts";
import { byAxis, measuredFrom, sizeOf } from "../model/boxes.ts";
import type { SharedUniforms } from "./materials.ts";

const NEVER = 1e30;

const VERTEX = /* glsl */ `
varying vec2 screen;
void main() {
  screen = uv;
  gl_Position = vec4(position.xy, 0.0, 1.0);
}`;

const FRAGMENT = /* glsl */ `
precision highp sampler3D;
// Along each axis, steps are even before, within and after an inner box, whose nodes are numbered first to last.
struct Grid {
  vec3 low, size, innerLow, innerHigh, first, last, before, within, after, filledLow, filledHigh;
  float cell;
  bool shown;
};
// A ray's way through a grid: for each axis, the number of the next plane of nodes, and how far that is.
struct Walk { vec3 plane, distance; };
uniform sampler2D picture;
uniform highp sampler2D depths;
uniform sampler3D smokeValues, flameValues;
uniform Grid smoke, flame;
uniform mat4 toWorld;
uniform vec3 eye, clipMin, clipMax, toLight, sky, litSmoke, shadedSmoke;
uniform bool isParallel;
uniform float density, cornerShade;
varying vec2 screen;

// As many planes as two grids can have.
const int MOST_STEPS = 6 * 2048, CORNER_PAIRS = 10;
const float NEVER = ${NEVER};
// Heat release in kW/m³ at which a flame begins to show, and at which it is white-hot.
const vec2 FLAME_RANGE = vec2(40.0, 1200.0);

// Each pixel samples at its own offset, which turns bands into fine grain.
float jitter() {
  return fract(52.9829189 * fract(dot(gl_FragCoord.xy, vec2(0.06711056, 0.00583715))));
}

vec3 unproject(vec2 at, float depth) {
  vec4 point = toWorld * vec4(2.0 * vec3(at, depth) - 1.0, 1.0);
  return point.xyz / point.w;
}

vec3 nodeAt(Grid grid, vec3 point) {
  return (min(point, grid.innerLow) - grid.low) / grid.before
    + (clamp(point, grid.innerLow, grid.innerHigh) - grid.innerLow) / grid.within
    + (max(point, grid.innerHigh) - grid.innerHigh) / grid.after;
}

float valueAt(sampler3D values, Grid grid, vec3 point) {
  if (!grid.shown || any(lessThan(point, grid.filledLow)) || any(greaterThan(point, grid.filledHigh))) return 0.0;
  return textureLod(values, (nodeAt(grid, point) + 0.5) / grid.size, 0.0).r;
}

Walk walkTo(Grid grid, vec3 plane, vec3 start, vec3 direction) {
  vec3 position = grid.low + min(plane, grid.first) * grid.before
    + (clamp(plane, grid.first, grid.last) - grid.first) * grid.within + max(plane - grid.last, 0.0) * grid.after;
  bvec3 isBeyond = greaterThan(abs(2.0 * plane + 1.0 - grid.size), grid.size);
  return Walk(plane, mix((position - start) / direction, vec3(NEVER), isBeyond));
}

Walk firstWalk(Grid grid, vec3 start, vec3 direction) {
  if (!grid.shown) return Walk(vec3(0.0), vec3(NEVER));
  vec3 node = clamp(nodeAt(grid, start), vec3(-0.5), grid.size - 0.5);
  return walkTo(grid, mix(ceil(node) - 1.0, floor(node) + 1.0, greaterThan(direction, vec3(0.0))), start, direction);
}

Walk walkPast(Grid grid, Walk walk, float reached, vec3 start, vec3 direction) {
  if (!grid.shown) return walk;
  return walkTo(grid, walk.plane + sign(direction) * step(walk.distance, vec3(reached)), start, direction);
}

vec3 flameColour(float heat) {
  vec3 warm = mix(vec3(0.95, 0.25, 0.03), vec3(1.0, 0.55, 0.05), smoothstep(0.0, 0.12, heat));
  return mix(warm, vec3(1.0, 0.95, 0.55), sqrt(smoothstep(0.08, 0.8, heat)));
}

// The light that the smoke adds, and in alpha the share of what lies behind that comes through: exp(-∫K ds).
vec4 march(vec3 origin, vec3 direction, float end) {
  vec3 low = max(clipMin, min(smoke.filledLow, flame.filledLow));
  vec3 high = min(clipMax, max(smoke.filledHigh, flame.filledHigh));
  vec3 safe = mix(direction, vec3(1e-9), lessThan(abs(direction), vec3(1e-9)));
  vec3 entries = min((low - origin) / safe, (high - origin) / safe);
  vec3 exits = max((low - origin) / safe, (high - origin) / safe);
  float from = max(max(entries.x, entries.y), max(entries.z, 0.0));
  float to = min(min(exits.x, exits.y), min(exits.z, end));
  vec4 sum = vec4(0.0, 0.0, 0.0, 1.0);
  if (to <= from || any(lessThanEqual(high, low))) return sum;
  float cell = smoke.shown ? smoke.cell : flame.cell;
  vec3 start = origin + direction * from;
  Walk inSmoke = firstWalk(smoke, start, safe), inFlame = firstWalk(flame, start, safe);
  float reached = 0.0, offset = jitter();
  // Each step goes from one plane of nodes to the next, so no ray jumps over smoke, however long it is.
  for (int i = 0; i < MOST_STEPS && reached < to - from && sum.a > 0.004; i++) {
    vec3 ahead = min(inSmoke.distance, inFlame.distance);
    float next = max(reached, min(min(ahead.x, ahead.y), min(ahead.z, to - from)));
    float stride = next - reached;
    float extinction = density * valueAt(smokeValues, smoke, start + direction * (reached + 0.5 * stride));
    vec3 point = start + direction * (reached + offset * stride);
    reached = next;
    inSmoke = walkPast(smoke, inSmoke, reached, start, safe);
    inFlame = walkPast(flame, inFlame, reached, start, safe);
    float heat = (valueAt(flameValues, flame, point) - FLAME_RANGE.x) / (FLAME_RANGE.y - FLAME_RANGE.x);
    if (extinction * stride < 1e-6 && heat <= 0.0) continue;
    // Shading only: it changes the smoke's tone, and never what it hides.
    float above = valueAt(smokeValues, smoke, point + 1.5 * cell * toLight) + valueAt(smokeValues, smoke, point + 4.0 * cell * toLight);
    float light = exp(-0.5 * density * above / (extinction + 0.25 / cell));
    vec3 colour = mix(shadedSmoke, litSmoke, light / (1.0 + 0.6 * extinction * cell));
    float glow = smoothstep(0.0, 0.25, heat);
    colour = mix(colour, flameColour(heat), min(1.0, 6.0 * glow));
    float opacity = 1.0 - exp(-(extinction + 0.9 * glow / cell) * stride);
    sum = vec4(sum.rgb + sum.a * opacity * colour, sum.a * (1.0 - opacity));
  }
  return sum;
}

// Darkens inner corners. A plane's depth is linear across the screen, so opposite samples cancel on it.
float shadeOfCorners(float depth) {
  vec2 size = vec2(textureSize(depths, 0));
  vec2 reach = 0.035 * min(size.x, size.y) / size;
  vec3 here = unproject(screen, depth);
  float radius = distance(here, unproject(screen + vec2(reach.x, 0.0), depth));
  float sum = 0.0;
  for (int i = 0; i < CORNER_PAIRS; i++) {
    float turn = 2.39996 * float(i) + 6.28319 * jitter();
    vec2 offset = reach * (float(i) + 0.5) / float(CORNER_PAIRS) * vec2(cos(turn), sin(turn));
    float around = (textureLod(depths, screen + offset, 0.0).r + textureLod(depths, screen - offset, 0.0).r) / 2.0;
    float hollow = around < depth ? distance(here, unproject(screen, around)) / radius : 0.0;
    sum += smoothstep(0.02, 0.35, hollow) * (1.0 - smoothstep(0.6, 2.0, hollow));
  }
  return 1.0 - cornerShade * sum / float(CORNER_PAIRS);
}

void main() {
  float depth = texture2D(depths, screen).r;
  vec4 drawn = texture2D(picture, screen);
  if (cornerShade > 0.0 && depth < 1.0) drawn.rgb *= shadeOfCorners(depth);
  vec3 colour = drawn.rgb + (1.0 - drawn.a) * sky;
  if (smoke.shown || flame.shown) {
    // Smoke counts from the eye on, although nothing else is drawn that near.
    vec3 origin = isParallel ? unproject(screen, 0.0) : eye;
    vec3 way = unproject(screen, depth) - origin;
    vec4 sum = march(origin, normalize(way), length(way));
    colour = sum.rgb + sum.a * colour;
  }
  gl_FragColor = vec4(colour, 1.0);
}`;

function textureOf(values: Float32Array, size: readonly number[]): Data3DTexture {
  const texture = new Data3DTexture(values, size[0], size[1], size[2]);
  // Every card can blend half floats; not every one can blend full ones.
  const format = { format: RedFormat, type: FloatType, internalFormat: "R16F" };
  return Object.assign(texture, format, { minFilter: LinearFilter, magFilter: LinearFilter, needsUpdate: true });
}

/** The shader's `Grid`. */
function gridOf({ bounds, size, detail, filled }: Omit<Volume, "values">, origin: Vec3): object {
  const end = byAxis((axis) => size[axis] - 1);
  const { bounds: inner, first, last } = detail ?? { bounds, first: [0, 0, 0], last: end };
  const steps = (from: Vec3, to: Vec3, cells: (axis: number) => number): Vec3 =>
    byAxis((axis) => (cells(axis) > 0 ? (to[axis] - from[axis]) / cells(axis) : 0) || 1);
  const [low, high, innerLow, innerHigh] = [bounds.min, bounds.max, inner.min, inner.max].map((corner) =>
    measuredFrom(origin, corner),
  );
  return {
    ...{ low, size, innerLow, innerHigh, first, last, shown: Boolean(filled) },
    filledLow: filled ? measuredFrom(origin, filled.min) : byAxis(() => NEVER),
    filledHigh: filled ? measuredFrom(origin, filled.max) : byAxis(() => -NEVER),
    before: steps(low, innerLow, (axis) => first[axis]),
    within: steps(innerLow, innerHigh, (axis) => last[axis] - first[axis]),
    after: steps(innerHigh, high, (axis) => end[axis] - last[axis]),
    cell: Math.min(...sizeOf(bounds).map((length, axis) => length / end[axis])),
  };
}

const noGrid = gridOf({ bounds: { min: [0, 0, 0], max: [1, 1, 1] }, size: [2, 2, 2] }, [0, 0, 0]);
const emptyTexture = (): Data3DTexture => textureOf(new Float32Array(1), [1, 1, 1]);

export class Smoke {
  readonly uniforms = {
    picture: { value: null as Texture | null },
    depths: { value: null as Texture | null },
    toWorld: { value: new Matrix4() },
    eye: { value: new Vector3() },
    isParallel: { value: false },
    sky: { value: new Vector3() },
    litSmoke: { value: new Vector3() },
    shadedSmoke: { value: new Vector3() },
    density: { value: 1 },
    cornerShade: { value: 0 },
    smoke: { value: noGrid },
    flame: { value: noGrid },
    smokeValues: { value: emptyTexture() },
    flameValues: { value: emptyTexture() },
  };
  readonly material: ShaderMaterial;

  constructor(shared: SharedUniforms) {
    const uniforms = { ...shared, ...this.uniforms };
    this.material = new ShaderMaterial({ vertexShader: VERTEX, fragmentShader: FRAGMENT, uniforms, depthTest: false });
  }

  show(role: "smoke" | "flame", volume: Volume | undefined, origin: Vec3): void {
    const values = this.uniforms[`${role}Values`];
    values.value.dispose();
    values.value = volume ? textureOf(volume.values, volume.size) : emptyTexture();
    this.uniforms[role].value = volume ? gridOf(volume, origin) : noGrid;
  }

  dispose(): void {
    for (const each of [this.material, this.uniforms.smokeValues.value, this.uniforms.flameValues.value])
      each.dispose();
  }
}
