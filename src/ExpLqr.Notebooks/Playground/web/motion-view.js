// One run of the plant under the gain: the machine itself, and its state against time.

import { cartHeight, drawCart, drawTrack } from './cart.js';
import { samplesToShow } from './defaults.js';
import { clamp, short } from './numbers.js';
import { Pane } from './pane.js';

/**
 * @import { Plant } from './plant.js'
 * @import { Model, Pair, Sample } from './model.js'
 */

/** How far the track reaches on each side of the flag. */
const TRACK_METRES = 1.5;

/** Pixels of arrow for a push as large as the best gain's first. */
const PUSH_LENGTH = 40;

/**
 * @param {HTMLCanvasElement} machine
 * @param {HTMLCanvasElement} response
 * @param {Model} model
 * @param {Plant} plant
 * @returns {(gain: Pair, share: number) => void} Draws a gain's run at a share of its length.
 */
export function motionView(machine, response, model, { isCart, sampleTime = 1, start, stateNames, inputNames = [] }) {
  const samples = samplesToShow(model);

  // The scales hold still, so that one gain can be compared with the next.
  const best = model.simulate(model.best, start, samples);
  const stateScale = Math.max(...best.flatMap(({ state }) => state.slice(0, stateNames.length).map(Math.abs)));
  const inputScale = Math.max(...best.flatMap(({ input }) => input.map(Math.abs))) || 1;

  /** @type {Sample[]} The run that is being drawn. */
  let run;

  return (gain, share) => {
    run = model.simulate(gain, start, samples + 1);
    const now = isCart ? share * samples : Math.floor(share * samples);
    const pane = new Pane(machine, { top: 26, bottom: isCart ? 25 : 6 });
    if (isCart) drawRollingCart(pane, now);
    else drawBars(pane, run[now]);
    const time = isCart ? `${(now * sampleTime).toFixed(1)} s` : `sample ${now}`;
    pane.text(time, [pane.width - 10, 14], { align: 'right', size: 12 });
    drawResponse(new Pane(response, { left: 36, top: 4, right: 8, bottom: 34 }), now);
  };

  /**
   * An entry of the state at a time in samples. A cart moves between samples as it would under a steady push.
   * @param {number} time
   */
  function stateAt(time, entry = 0) {
    const [sample, share] = [Math.floor(time), time % 1];
    const here = run[sample].state;
    if (!isCart) return here[entry];
    const coasted = here[1] * sampleTime;
    return here[0] + share * coasted + share ** 2 * (run[sample + 1].state[0] - here[0] - coasted);
  }

  /**
   * @param {Pane} pane
   * @param {number} now
   */
  function drawRollingCart(pane, now) {
    const { colours: { green, blue, purple, danger, panel }, top, bottom, middle: [home] } = pane;
    const width = clamp(pane.width / 10, 44, 66);
    const y = bottom - 0.64 * cartHeight(width);
    drawTrack(pane, -TRACK_METRES, TRACK_METRES);
    pane.line([[home, top], [home, bottom]], { stroke: green, width: 1.5 });
    pane.line([[home, top - 1], [home + 17, top + 5], [home, top + 11]], { fill: green });

    // Footprints at even times: the further apart, the faster the cart went.
    for (let time = 0; time < now; time += samples / 30) {
      pane.circle([pane.xOf(stateAt(time)), y], 3, { fill: blue, opacity: 0.3 });
    }

    const position = stateAt(now);
    if (!(Math.abs(position) < TRACK_METRES)) {
      const side = position < 0 ? -1 : 1;
      const edge = home + side * (home - 8);
      pane.arrow([edge - 26 * side, y], [edge, y], danger);
      const text = Number.isFinite(position) ? `the cart is at ${short(position)} m` : 'the cart is gone';
      const align = side < 0 ? 'left' : 'right';
      pane.text(text, [edge - 34 * side, y], { colour: danger, align, size: 13, halo: panel });
      return;
    }

    const x = pane.xOf(position);
    drawCart(pane, x, width, blue);
    const push = PUSH_LENGTH * clamp(run[Math.floor(now)].input[0] / inputScale, -4, 4);
    const direction = Math.sign(push);
    const bumper = x - direction * (width / 2 + 3);
    pane.arrow([bumper - push, y], [bumper, y], purple);
    if (Math.abs(push) > 8) {
      pane.text('input', [bumper - 4 * direction, y - 14], { colour: purple, align: push < 0 ? 'left' : 'right' });
    }
  }

  /**
   * The playground cannot know what machine this plant is, so it shows the numbers themselves.
   * @param {Pane} pane
   * @param {Sample} sample
   */
  function drawBars(pane, { state, input }) {
    const { colours: { blue, green, purple, rule, danger, ink, muted }, top, bottom, up, middle: [zero] } = pane;
    const reach = zero - 82;
    const rowHeight = up / (stateNames.length + inputNames.length);
    let y = top - rowHeight / 2;
    /** @type {(name: string, value: number, scale: number, hue: string) => void} */
    const drawNextBar = (name, value, scale, hue) => {
      y += rowHeight;
      const share = value / (1.5 * scale);
      pane.rectangle([zero - reach, y - 7], [2 * reach, 14], 3, { fill: rule, opacity: 0.5 });
      const fill = Math.abs(share) <= 1 ? hue : danger;
      pane.rectangle([zero, y - 7], [reach * clamp(share, -1, 1), 14], 3, { fill });
      pane.text(name, [10, y], { align: 'left', size: 12 });
      pane.text(short(value), [pane.width - 10, y], { align: 'right', size: 12, colour: ink });
    };
    stateNames.forEach((name, entry) => drawNextBar(`state ${name}`, state[entry], stateScale, [blue, green][entry]));
    inputNames.forEach((name, entry) => drawNextBar(`input ${name}`, input[entry], inputScale, purple));
    pane.line([[zero, top], [zero, bottom]], { stroke: muted });
  }

  /**
   * @param {Pane} pane
   * @param {number} now
   */
  function drawResponse(pane, now) {
    const { colours: { blue, green, paper, panel }, right, top } = pane;
    pane.fillPanel();
    pane.timeAxes(samples * sampleTime, 1.25 * stateScale, isCart ? 'time (s)' : 'sample t');
    const pointsPerSample = isCart && samples < 200 ? 4 : 1;
    const times = Array.from({ length: pointsPerSample * samples + 1 }, (_, index) => index / pointsPerSample);
    stateNames.forEach((name, entry) => {
      const colour = [blue, green][entry];
      /** @type {(time: number) => Pair} */
      const pointAt = time => [time * sampleTime, stateAt(time, entry)];
      pane.curve(times.map(pointAt), colour);
      pane.circle(pane.toPixels(pointAt(now)), 3.5, { fill: colour, stroke: paper });
      pane.text(name, [right - 8, top + 11 + 14 * entry], { colour, align: 'right', size: 12, halo: panel });
    });
  }
}
