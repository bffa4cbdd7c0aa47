// The cost landscape as a picture, and the polygon of the gains that stabilise.

import { moved } from './model.js';
import { between, clamp } from './numbers.js';

/**
 * @import { Model, Pair } from './model.js'
 * @import { Box } from './pane.js'
 */

/** Costs from this many times the best share the last colour. */
export const HIGHEST_RATIO = 12;

const LEVELS = 13;

/** Red, green and blue, from the valley's floor to its rim. */
const LIGHT_RAMP = [
  [255, 253, 224], [226, 243, 190], [170, 222, 196], [124, 195, 212], [112, 156, 208], [112, 124, 188],
];
const DARK_RAMP = [[214, 226, 138], [106, 186, 138], [44, 140, 140], [36, 96, 128], [38, 60, 108], [36, 36, 78]];

/**
 * A gain's place on the colour scale: 0 at the best, 1 at the last colour. The root spaces the levels evenly around the
 * best gain.
 * @param {Model} model
 * @param {Pair} gain
 */
export function heightOf(model, gain) {
  return Math.sqrt(clamp(Math.log1p(model.relativeCostError(gain)) / Math.log(HIGHEST_RATIO), 0, 1));
}

/**
 * @param {number} height
 * @param {boolean} isDark
 */
export function colourAt(height, isDark) {
  return `rgb(${channelsAt(height, isDark).join(' ')})`;
}

/**
 * Shades each pixel by its cost, with level curves. Unstable gains get the last colour: the caller clips to
 * `stablePolygon`.
 * @param {Model} model
 * @param {Box} box
 * @param {number} width In pixels of the picture.
 * @param {number} height
 * @param {boolean} isDark
 */
export function paintTerrain(model, box, width, height, isDark) {
  // One more row and column, for the slope at the last ones.
  const stride = width + 1;
  const levels = new Float64Array(stride * (height + 1)).map((_, index) => {
    const x = between(box.x, (index % stride + 0.5) / width);
    const y = between(box.y, 1 - (Math.floor(index / stride) + 0.5) / height);
    return LEVELS * heightOf(model, [x, y]);
  });

  const shades = Array.from({ length: 256 }, (_, index) => channelsAt(index / 255, isDark));
  const curveShade = isDark ? 255 : 40;
  const image = new ImageData(width, height);
  for (let pixel = 0; pixel < width * height; pixel++) {
    const index = pixel + Math.floor(pixel / width);
    const level = levels[index];
    const slope = Math.hypot(levels[index + 1] - level, levels[index + stride] - level);
    const nearest = clamp(Math.round(level), 1, LEVELS - 1);
    const pixelsFromCurve = Math.abs(level - nearest) / (slope || Number.MIN_VALUE);
    // Where the curves crowd closer than the pixels can show, they fade out.
    const ink = 0.24 * Math.max(0, 1 - pixelsFromCurve) * Math.max(0, 1 - 2.5 * slope);
    const shade = shades[Math.round(255 * level / LEVELS)];
    for (let channel = 0; channel < 3; channel++) {
      image.data[4 * pixel + channel] = between([shade[channel], curveShade], ink);
    }
    image.data[4 * pixel + 3] = 255;
  }

  const picture = new OffscreenCanvas(width, height);
  picture.getContext('2d')?.putImageData(image, 0, 0);
  return picture;
}

/**
 * The corners of the stabilising set, as far as it lies in a box: the box, cut along each line where a margin is zero.
 * @param {Model} model
 * @param {Pair} across The box's ends.
 * @param {Pair} up
 */
export function stablePolygon(model, [left, right], [bottom, top]) {
  /** @type {Pair[]} */
  let corners = [[left, bottom], [right, bottom], [right, top], [left, top]];
  for (const condition of [0, 1, 2]) {
    corners = corners.flatMap((corner, index, all) => {
      const next = all[(index + 1) % all.length];
      const [here, there] = [model.margins(corner)[condition], model.margins(next)[condition]];
      const kept = here > 0 ? [corner] : [];
      const crossesEdge = (here > 0) !== (there > 0);
      return crossesEdge ? [...kept, moved(corner, here / (here - there), moved(next, -1, corner))] : kept;
    });
  }
  return corners;
}

/**
 * @param {number} height
 * @param {boolean} isDark
 */
function channelsAt(height, isDark) {
  const ramp = isDark ? DARK_RAMP : LIGHT_RAMP;
  const place = height * (ramp.length - 1);
  const below = Math.min(Math.floor(place), ramp.length - 2);
  return ramp[below].map((low, channel) => Math.round(between([low, ramp[below + 1][channel]], place - below)));
}
