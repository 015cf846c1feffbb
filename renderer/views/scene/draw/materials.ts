// The scene's shaders. Colours are sRGB throughout and unconverted, so a drawn value matches its colour bar.
import { DoubleSide, type IUniform, ShaderMaterial, type ShaderMaterialParameters, Vector3 } from "three";
import { MOST_BANDS } from "../../../../preload/contract/display.ts";

/** Stands for "no data" in textures and attributes: NaN is not reliable on every graphics card. */
export const NO_DATA = 3e38;
export const SHEET_WIDTH = 4096;

export type SharedUniforms = Record<"clipMin" | "clipMax" | "toEye" | "toLight", IUniform<Vector3>> &
  Record<"hiddenSides" | "pixelRatio", IUniform<number>>;

export function sharedUniforms(): SharedUniforms {
  return {
    clipMin: { value: new Vector3() },
    clipMax: { value: new Vector3() },
    hiddenSides: { value: 0 },
    toEye: { value: new Vector3() },
    toLight: { value: new Vector3() },
    pixelRatio: { value: 1 },
  };
}

/** The share of its distance by which a sheet comes nearer for each halving of its cells: a fraction of a pixel. */
const FINER_LIFT = 3e-4;

const VERTEX = /* glsl */ `
uniform int hiddenSides;
uniform float pixelRatio, pointSize, lift;
varying vec3 place, facing;
#if defined(SHEET)
  attribute vec2 cell;
  attribute vec4 grid;
  attribute float fineness;
  varying vec2 inBlock;
  flat varying vec4 block;
#elif defined(VALUES)
  attribute float value;
  varying float amount;
#else
  attribute vec4 tint;
  varying vec4 colour;
#endif
#ifdef SIDES
  attribute float side;
#endif
void main() {
  place = position;
  facing = normal;
  float nearer = lift;
  #if defined(SHEET)
    inBlock = cell;
    block = grid;
    nearer += ${FINER_LIFT} * fineness;
  #elif defined(VALUES)
    amount = value;
  #else
    colour = tint;
  #endif
  vec4 seen = modelViewMatrix * vec4(position, 1.0);
  if (isOrthographic) seen.z += 4.0 * nearer / projectionMatrix[1][1];
  else seen.xyz *= 1.0 - nearer;
  gl_Position = projectionMatrix * seen;
  gl_PointSize = pointSize * pixelRatio;
  #if defined(FADES)
    if ((int(side + 0.5) & hiddenSides) != 0) colour.a *= 0.4;
  #elif defined(SIDES)
    if ((int(side + 0.5) & hiddenSides) != 0) gl_Position = vec4(2.0, 2.0, 2.0, 1.0);
  #endif
}`;

const COLOUR_OF_VALUE = /* glsl */ `
uniform sampler2D table;
uniform vec2 limits;
uniform bool logarithmic;
uniform int edges;
uniform float starts[${MOST_BANDS + 1}];
vec4 colourOf(float value) {
  float kept = clamp(value, limits.x, limits.y);
  float at = logarithmic
    ? (log(kept) - log(limits.x)) / (log(limits.y) - log(limits.x))
    : (kept - limits.x) / (limits.y - limits.x);
  if (edges > 0) {
    float band = 0.5;
    for (int i = 0; i < edges; i++) band += step(starts[i], value);
    at = band / float(edges + 1);
  }
  return texelFetch(table, ivec2(min(int(at * 256.0), 255), 0), 0);
}`;

// A cell's value holds throughout it. Nodes are blended, leaving out those without data.
const VALUE_IN_SHEET = /* glsl */ `
uniform highp sampler2D values;
varying vec2 inBlock;
flat varying vec4 block;
float stored(ivec2 at) {
  ivec2 size = ivec2(abs(block.xy));
  at = clamp(at, ivec2(0), size - 1);
  int offset = int(block.z) * 1024 + int(block.w) + at.x + size.x * at.y;
  return texelFetch(values, ivec2(offset % ${SHEET_WIDTH}, offset / ${SHEET_WIDTH}), 0).r;
}
float valueInSheet() {
  ivec2 low = ivec2(floor(inBlock));
  vec2 share = fract(inBlock) * step(block.xy, vec2(0.0));
  float closest = stored(low + ivec2(share + 0.5));
  if (closest > 1e38 || share == vec2(0.0)) return closest;
  vec4 corners = vec4(stored(low), stored(low + ivec2(1, 0)), stored(low + ivec2(0, 1)), stored(low + 1));
  vec4 weights = vec4(1.0 - share.x, share.x, 1.0 - share.x, share.x) * vec4(1.0 - share.yy, share.yy);
  weights *= step(corners, vec4(1e38));
  return dot(weights, corners) / dot(weights, vec4(1.0));
}`;

const FRAGMENT = /* glsl */ `
uniform vec3 clipMin, clipMax, toEye, toLight;
uniform float opacity;
varying vec3 place, facing;
#if defined(SHEET)
  ${COLOUR_OF_VALUE}
  ${VALUE_IN_SHEET}
#elif defined(VALUES)
  ${COLOUR_OF_VALUE}
  varying float amount;
#else
  varying vec4 colour;
#endif
void main() {
  if (any(lessThan(place, clipMin)) || any(greaterThan(place, clipMax))) discard;
  #if defined(SHEET)
    float amount = valueInSheet();
    if (amount > 1e38) discard;
    vec4 shown = colourOf(amount);
  #elif defined(VALUES)
    vec4 shown = amount > 1e30 ? vec4(0.6, 0.6, 0.6, 1.0) : colourOf(amount);
  #else
    vec4 shown = colour;
  #endif
  #ifdef LIT
    vec3 n = normalize(facing);
    if (dot(n, toEye) < 0.0 && !gl_FrontFacing) n = -n;
    float light = 0.66 + 0.08 * n.z + 0.26 * max(dot(n, toLight), 0.0) + 0.06 * abs(dot(n, toEye));
    #ifdef PALE
      light = 0.45 + 0.55 * light;
    #endif
    #ifdef VALUES
      // A surface seen through stands out at its rim, as glass does.
      if (opacity < 1.0) shown.a *= 0.6 + pow(1.0 - abs(dot(n, toEye)), 2.0) / opacity * 0.6;
    #endif
    shown.rgb = shown.rgb * light + 0.1 * pow(max(dot(n, normalize(toLight + toEye)), 0.0), 40.0);
  #endif
  #ifdef BALLS
    vec2 offset = 2.0 * gl_PointCoord - 1.0;
    if (dot(offset, offset) > 1.0) discard;
    shown.rgb *= 1.05 - 0.3 * smoothstep(0.3, 1.4, length(offset + 0.3));
  #endif
  #ifdef RINGED
    shown.rgb = mix(shown.rgb, vec3(1.0), 0.85 * smoothstep(0.65, 0.85, length(offset)));
  #endif
  gl_FragColor = vec4(shown.rgb, shown.a * opacity);
}`;

type Feature = "SHEET" | "VALUES" | "SIDES" | "FADES" | "LIT" | "PALE" | "BALLS" | "RINGED";

/** Of things in one plane, those of a higher rank are seen. Solids stay put, or their inner faces would show. */
export const RANK = { wall: -1, solid: 0, vent: 1, data: 2 };

export interface MaterialOptions extends ShaderMaterialParameters {
  rank?: number;
  pointSize?: number;
  /** The share of its distance by which a line or point comes nearer, so as not to sink into a surface. */
  lift?: number;
}

export function sceneMaterial(
  shared: SharedUniforms,
  features: Feature[],
  options: MaterialOptions = {},
): ShaderMaterial {
  const { rank = RANK.data, pointSize = 1, lift = 0, opacity = 1, uniforms, ...parameters } = options;
  return new ShaderMaterial({
    vertexShader: VERTEX,
    fragmentShader: FRAGMENT,
    defines: Object.fromEntries(features.map((feature) => [feature, ""])),
    uniforms: {
      ...shared,
      pointSize: { value: pointSize },
      lift: { value: lift },
      opacity: { value: opacity },
      ...uniforms,
    },
    side: DoubleSide,
    // It means nothing to lines and points, yet in software WebGL it lets some of them show through walls.
    polygonOffset: !features.includes("FADES") && !features.includes("BALLS"),
    polygonOffsetFactor: -0.3 * rank,
    polygonOffsetUnits: -8 * rank,
    ...parameters,
  });
}
