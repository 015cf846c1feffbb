import { MOST_BANDS } from "../../../../preload/contract/display.ts";
import { OUTSIDE_SLACK, STRIPES } from "../../../../preload/contract/figures.ts";

/** The values of all blocks follow each other in one texture of this width, so no block is too wide for it. */
export const TEXTURE_WIDTH = 2048;

/** Stands for NaN, which not every graphics card can test for. */
export const NO_DATA = -3e38;

export const VERTEX_SHADER = `#version 300 es
layout(location = 0) in vec2 place;
layout(location = 1) in vec2 index;
layout(location = 2) in ivec4 block;
uniform vec4 view;
out vec2 at;
flat out ivec4 grid;
void main() {
  at = index;
  grid = block;
  gl_Position = vec4(place * view.xy + view.zw, 0.0, 1.0);
}`;

// grid: where the block's values start, their counts across and up, and a bit for each axis that is interpolated.
export const FRAGMENT_SHADER = `#version 300 es
precision highp float;
precision highp int;
uniform highp sampler2D values;
uniform sampler2D colours;
uniform vec2 marks;
uniform float stripe;
uniform int edges;
uniform float starts[${MOST_BANDS + 1}];
in vec2 at;
flat in ivec4 grid;
out vec4 colour;

float valueAt(ivec2 cell) {
  int offset = grid.x + cell.x + grid.y * cell.y;
  return texelFetch(values, ivec2(offset & ${TEXTURE_WIDTH - 1}, offset >> ${Math.log2(TEXTURE_WIDTH)}), 0).r;
}

void main() {
  ivec2 last = grid.yz - 1;
  vec2 held = clamp(at, vec2(0.0), vec2(last));
  ivec2 nearest = ivec2(held + 0.5);
  float value = valueAt(nearest);
  if (value < ${NO_DATA / 2}) discard;
  if (grid.w != 0) {
    vec2 away = (held - vec2(nearest)) * vec2(grid.w & 1, grid.w >> 1);
    ivec2 other = clamp(nearest + ivec2(sign(away)), ivec2(0), last);
    vec2 share = abs(away);
    vec4 corners = vec4(value, valueAt(ivec2(other.x, nearest.y)), valueAt(ivec2(nearest.x, other.y)), valueAt(other));
    vec4 weights = vec4(1.0 - share.x, share.x, 1.0 - share.x, share.x) * vec4(1.0 - share.yy, share.yy);
    weights *= step(${NO_DATA / 2}, corners);
    value = dot(weights, max(corners, -1e20)) / dot(weights, vec4(1.0));
  }
  float band = 0.5;
  for (int i = 0; i < edges; i++) band += step(starts[i], value);
  float shade = edges > 0 ? band / float(edges + 1) : clamp(value, 0.0, 1.0);
  vec3 tint = texture(colours, vec2(shade, 0.5)).rgb;
  bool isMarked = value < ${-OUTSIDE_SLACK} ? marks.x > 0.5 : value > ${1 + OUTSIDE_SLACK} && marks.y > 0.5;
  if (isMarked && fract((gl_FragCoord.x + gl_FragCoord.y) / stripe) < ${STRIPES.share}) {
    tint = mix(tint, vec3(dot(tint, vec3(0.3, 0.6, 0.1)) > 0.5 ? 0.0 : 1.0), ${STRIPES.opacity});
  }
  colour = vec4(tint, 1.0);
}`;
