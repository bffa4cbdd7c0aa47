// One recorded run of a cart and pole: the machine itself, and its angle against time.

import { cartHeight, drawCart, drawTrack } from './cart.js';
import { clamp, short } from './numbers.js';
import { Pane } from './pane.js';
import { part, setTexts } from './widget.js';

/**
 * @import { Pair } from './model.js'
 * @import { PoleRun, PoleSetup } from './pole.js'
 * @typedef {{ track: Pair, angle: number }} Extent The stretch of track and the largest angle to show.
 */

const HORIZONTAL = Math.PI / 2;

/** In metres. Further off, a ruler's marks could not be told apart, and an arrow points to the cart instead. */
const FARTHEST_CART = 1000;

/** Faint poles show where the pole was in the moments before. */
const GHOSTS = 6;
const GHOST_SECONDS = 0.08;

/**
 * @param {DocumentFragment} figure
 * @param {PoleSetup} setup
 * @param {PoleRun} run
 * @param {'blue' | 'orange' | 'green' | 'purple'} hue
 * @param {number} lastSample That of the longest run.
 */
export function poleView(figure, { sampleTime, poleLength }, run, hue, lastSample) {
  const scene = part(figure, 'scene', HTMLCanvasElement);
  const chart = part(figure, 'angles', HTMLCanvasElement);

  // What a simulator says after the pole has hit the track means nothing.
  const fall = run.angles.findIndex(angle => Math.abs(angle) >= HORIZONTAL);
  const end = fall < 0 ? run.angles.length - 1 : fall;
  const positions = run.positions.slice(0, end + 1);
  const angles = run.angles.slice(0, end + 1).map(angle => clamp(angle, -HORIZONTAL, HORIZONTAL));
  const largestAngle = Math.max(...angles.map(Math.abs));

  const when = `at ${short(end * sampleTime)} s`;
  // Two runs of one length may differ by a state, since some simulators keep the state after the last input.
  const endsEarly = end < lastSample - 1;
  let ending = '';
  if (fall >= 0) ending = `the pole falls ${when}`;
  else if (run.overflowed) ending = `the numbers overflow ${when}`;
  else if (endsEarly) ending = `the run ends early, ${when}`;
  setTexts(figure, { name: run.name, ending });

  return {
    positions,
    angles,
    largestAngle,
    endsWell: ending === '',
    /**
     * @param {number} time In samples.
     * @param {Extent} extent
     */
    draw(time, extent) {
      drawScene(new Pane(scene, { top: 14, bottom: 25 }), time, extent.track);

      const pane = new Pane(chart, { left: 62, top: 6, right: 8, bottom: 34 });
      const fill = pane.colours[hue];
      pane.timeAxes(lastSample * sampleTime, 1.15 * Math.max(extent.angle, largestAngle), 'time (s)', 'angle (rad)');
      pane.curve(angles.map((angle, sample) => [sample * sampleTime, angle]), fill);
      const onAxis = pane.toPixels([Math.min(time, end) * sampleTime, 0]);
      /** @type {Pair} */
      const now = [onAxis[0], pane.yOf(valueAt(angles, time))];
      if (!pane.pointIfOutside(now, onAxis)) pane.circle(now, 4, { fill, stroke: pane.colours.paper });
    },
  };

  /**
   * @param {Pane} pane
   * @param {number} time
   * @param {Pair} track
   */
  function drawScene(pane, time, [first, last]) {
    const { [hue]: colour, ink, paper, danger } = pane.colours;
    const tallest = 0.74 * pane.up / poleLength;
    const pixelsPerMetre = clamp(pane.width / (last - first), tallest / 1.6, tallest);
    const half = pane.width / pixelsPerMetre / 2;

    // The view holds still, unless that would lose the cart or its pole.
    const position = valueAt(positions, time);
    const cart = clamp(position, -FARTHEST_CART, FARTHEST_CART);
    const slack = Math.max(half - poleLength * Math.max(0.7, Math.abs(Math.sin(valueAt(angles, time))) + 0.2), 0);
    const fitsTrack = last - first <= 2.001 * half;
    const middle = clamp(fitsTrack ? (first + last) / 2 : 0, cart - slack, cart + slack);
    const length = poleLength * pixelsPerMetre;
    const width = clamp(0.55 * length, 30, 60);
    drawTrack(pane, middle - half, middle + half);

    /** @type {(moment: number) => Pair[]} */
    const poleAt = moment => {
      const angle = valueAt(angles, moment);
      const [x, y] = [pane.xOf(valueAt(positions, moment)), pane.bottom - cartHeight(width)];
      return [[x, y], [x + length * Math.sin(angle), y - length * Math.cos(angle)]];
    };
    for (let ghost = GHOSTS; ghost > 0; ghost--) {
      const pole = poleAt(time - ghost * GHOST_SECONDS / sampleTime);
      const opacity = 0.26 * (1 - ghost / (GHOSTS + 1));
      pane.line(pole, { stroke: colour, width: 2, opacity });
      pane.circle(pole[1], 5, { fill: colour, opacity });
    }

    const [foot, tip] = poleAt(time);
    if (pane.pointIfOutside(foot)) {
      pane.text(`the cart is at ${short(position)} m`, [pane.width / 2, pane.top + 4], { colour: danger, size: 12 });
    }
    drawCart(pane, foot[0], width, colour);
    pane.line([foot, tip], { stroke: ink, width: 3.5 });
    pane.circle(tip, 7, { fill: colour, stroke: paper, width: 1.5 });
    pane.circle(foot, 3.5, { fill: paper, stroke: ink, width: 1.5 });
  }
}

/**
 * Between samples the motion is a straight line, and after the last it stands still.
 * @param {number[]} values
 * @param {number} time In samples.
 */
export function valueAt(values, time) {
  const held = clamp(time, 0, values.length - 1);
  const before = values[Math.floor(held)];
  return before + held % 1 * (values[Math.ceil(held)] - before);
}
