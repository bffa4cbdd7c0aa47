// A close-up of the learner's gain and those that it tries. On the map the dither is only a few pixels wide.

import { DITHER } from './learner.js';
import { moved } from './model.js';
import { disc } from './pane.js';

/**
 * @import { Game } from './game.js'
 * @import { Pair } from './model.js'
 * @import { Pane } from './pane.js'
 */

/** The close-up's radius, and the length that the amplitude has in it, in pixels. */
const LOUPE_RADIUS = 44;
const LOUPE_AMPLITUDE = 22;

/** How far its caption hangs below it. */
const LOUPE_CAPTION_DROP = 10;

/**
 * @param {Pane} pane
 * @param {Game} game
 * @param {Pair} probe The gain last tried.
 */
export function drawLoupe(pane, { gain, path, recent, model, tuning: { amplitude } }, probe) {
  const { paper, muted, orange, ink } = pane.colours;
  const centre = loupeCentre(pane, path[0], model.best);
  const middle = meanOf(recent);
  /** @type {(point: Pair) => Pair} */
  const magnified = ([x, y]) => moved(centre, LOUPE_AMPLITUDE / amplitude, [x - middle[0], middle[1] - y]);

  pane.circle(centre, LOUPE_RADIUS, { fill: paper, stroke: muted });
  pane.within(disc(centre, LOUPE_RADIUS), () => {
    for (const dither of DITHER) pane.circle(magnified(moved(gain, amplitude, dither)), 2.5, { stroke: muted });
    pane.line(recent.map(magnified), { stroke: orange, opacity: 0.6 });
    pane.line([gain, probe].map(magnified), { stroke: ink });
    pane.circle(magnified(probe), 3.5, { fill: ink });
    pane.circle(magnified(gain), 4.5, { fill: orange });
  });
  const [x, y] = centre;
  pane.rectangle([x - 46, y + LOUPE_RADIUS - 8], [92, 18], 9, { fill: paper, stroke: muted });
  pane.text('dither, close up', [x, y + LOUPE_RADIUS + 1], { size: 10 });
}

/**
 * The corner of the map that is farthest from the learner's way: its start, its goal and the point between them.
 * @param {Pane} pane
 * @param {Pair} start
 * @param {Pair} goal
 */
function loupeCentre(pane, start, goal) {
  const inset = LOUPE_RADIUS + 8;
  const [left, right] = [pane.left + inset, pane.right - inset];
  const [top, bottom] = [pane.top + inset, pane.bottom - inset - LOUPE_CAPTION_DROP];
  /** @type {Pair[]} */
  const corners = [[left, top], [right, top], [left, bottom], [right, bottom]];
  const way = [start, meanOf([start, goal]), goal].map(pane.toPixels);
  /** @type {(corner: Pair) => number} */
  const clearance = corner => Math.min(...way.map(point => Math.hypot(...moved(point, -1, corner))));
  return corners.reduce((farthest, corner) => clearance(corner) > clearance(farthest) ? corner : farthest);
}

/** @param {Pair[]} points */
function meanOf(points) {
  return points.reduce((mean, point) => moved(mean, 1 / points.length, point), [0, 0]);
}
