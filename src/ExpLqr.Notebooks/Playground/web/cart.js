// A cart and its track, as both the playground and the pole animation draw them.

import { short, ticks } from './numbers.js';

/**
 * @import { Pane } from './pane.js'
 */

/**
 * Draws the rail along the bottom of the plotting area, with a ruler in metres and a mark at zero.
 * @param {Pane} pane
 * @param {number} first The metres at its left end.
 * @param {number} last Those at its right end.
 */
export function drawTrack(pane, first, last) {
  const { colours: { rule, muted, green }, top, bottom, width, height } = pane;
  pane.box.x = [first, last];
  pane.rectangle([0, bottom], [width, height - bottom], 0, { fill: rule, opacity: 0.45 });
  pane.line([[0, bottom + 1], [width, bottom + 1]], { stroke: muted, width: 2 });
  for (const metres of ticks(first, last, width / 60)) {
    const x = pane.xOf(metres);
    pane.line([[x, bottom + 2], [x, bottom + 6]], { stroke: muted });
    if (x > 18 && x < width - 18) pane.text(`${short(metres, 6)} m`, [x, bottom + 15]);
  }
  const home = pane.xOf(0);
  pane.line([[home, top], [home, bottom]], { stroke: green, width: 1.5, dash: [2, 5] });
}

/**
 * Draws a cart on the rail. Its wheels turn as it rolls.
 * @param {Pane} pane
 * @param {number} x Its middle, in pixels.
 * @param {number} width
 * @param {string} colour
 */
export function drawCart(pane, x, width, colour) {
  const { colours: { paper, ink, muted }, bottom } = pane;
  const wheel = 0.125 * width;
  const top = bottom - cartHeight(width);
  pane.rectangle([x - width / 2, top], [width, 0.38 * width], 0.09 * width, { fill: colour });
  const gleam = { fill: '#fff', opacity: 0.3 };
  pane.rectangle([x - 0.42 * width, top + 0.06 * width], [0.84 * width, 0.06 * width], 0.03 * width, gleam);
  const [dx, dy] = [0.62 * wheel * Math.cos(x / wheel), 0.62 * wheel * Math.sin(x / wheel)];
  for (const axle of [x - 0.28 * width, x + 0.28 * width]) {
    const y = bottom - wheel;
    pane.circle([axle, y], wheel - 1, { fill: paper, stroke: ink, width: 2 });
    pane.line([[axle - dx, y - dy], [axle + dx, y + dy]], { stroke: muted });
    pane.line([[axle + dy, y - dx], [axle - dy, y + dx]], { stroke: muted });
  }
}

/** @param {number} width */
export function cartHeight(width) {
  return 0.53 * width;
}
