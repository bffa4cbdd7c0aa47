// Fits the playground to a problem: the part of the map to show, the length of a run, and where the sliders start.

import { DITHER } from './learner.js';
import { moved } from './model.js';
import { clamp, widened } from './numbers.js';

/**
 * @import { Model, Pair } from './model.js'
 * @import { Tuning } from './learner.js'
 * @import { Box } from './pane.js'
 */

/** The map holds every gain that costs up to this many times the best. */
const VALLEY_HEIGHT = 4;
const MAP_MARGIN = 0.25;
const RAYS = 48;

/**
 * It holds the start too, unless that is unstable and over this many valley widths away, which would leave the valley a
 * sliver.
 */
const FARTHEST_UNSTABLE_START = 3;

/**
 * The most that the default dither changes the measured cost, as a share. The second sets how near the best a run gets.
 */
const SWING_AT_START = 0.08;
const SWING_AT_BEST = 0.003;

/** From a fiftieth of the map, the amplitude shrinks by this factor at a time until it is gentle enough. */
const SHRINKING = 1.5;
const MOST_SHRINKINGS = 25;

/**
 * On the steepest slope that the dither meets, the default step moves the gain by twice this share of the amplitude.
 */
const STEP_SHARE = 0.1;

/** The step is also the filter's, which is unstable from 2 on. */
const LARGEST_DEFAULT_STEP = 0.1;

/**
 * @param {Model} model
 * @param {Pair} start
 * @returns {Box}
 */
export function valleyView(model, start) {
  const { best } = model;
  const level = VALLEY_HEIGHT * model.bestCost || 1;

  // The entries may differ in scale by many powers of ten, so the rays are spread by the valley's reach along each.
  /** @type {(axis: Pair) => number} */
  const widthAlong = axis => reach(model, axis, level) + reach(model, [-axis[0], -axis[1]], level);
  const [across, up] = [widthAlong([1, 0]), widthAlong([0, 1])];
  const widthsToStart = Math.max(Math.abs(start[0] - best[0]) / across, Math.abs(start[1] - best[1]) / up);
  const holdsStart = model.stabilises(start) || widthsToStart <= FARTHEST_UNSTABLE_START;
  const points = holdsStart ? [start, best] : [best];
  for (let ray = 0; ray < RAYS; ray++) {
    const angle = 2 * Math.PI * ray / RAYS;
    /** @type {Pair} */
    const direction = [across * Math.cos(angle), up * Math.sin(angle)];
    points.push(moved(best, reach(model, direction, level), direction));
  }
  const [x, y] = [0, 1].map(entry => widened(points.map(point => point[entry]), MAP_MARGIN));
  return { x, y };
}

/**
 * Enough samples for the best gain to settle three times over.
 * @param {Model} model
 */
export function samplesToShow(model) {
  const timeConstant = -1 / Math.log(model.spectralRadius(model.best));
  return clamp(10 * Math.ceil(1.2 * timeConstant), 10, 5000);
}

/**
 * A step and an amplitude that are gentle both at the start and at the best gain.
 * @param {Model} model
 * @param {Pair} start
 * @param {Box} view
 * @param {number | null} givenAmplitude
 * @returns {Tuning}
 */
export function defaultTuning(model, start, view, givenAmplitude) {
  const limits = [{ gain: start, share: SWING_AT_START }, { gain: model.best, share: SWING_AT_BEST }]
    .filter(({ gain }) => model.stabilises(gain));
  /** @type {(gain: Pair, size: number) => number} */
  const swing = (gain, size) =>
    Math.max(...DITHER.map(dither => Math.abs(model.measure(moved(gain, size, dither)) - model.measure(gain))));
  /** @type {(size: number) => boolean} */
  const isGentle = size => limits.every(({ gain, share }) => swing(gain, size) <= share * model.measure(gain));

  let gentle = Math.min(view.x[1] - view.x[0], view.y[1] - view.y[0]) / 50;
  for (let tries = 0; tries < MOST_SHRINKINGS && !isGentle(gentle); tries++) gentle /= SHRINKING;
  const slope = Math.max(...limits.map(({ gain }) => swing(gain, gentle))) / gentle;
  const step = Math.min(STEP_SHARE * Math.min(gentle, givenAmplitude ?? gentle) / slope, LARGEST_DEFAULT_STEP);
  return { step: Number(step.toPrecision(2)), amplitude: givenAmplitude ?? Number(gentle.toPrecision(2)) };
}

/**
 * How many times `direction` one can go from the best gain before the cost passes `level`, by bisection of its
 * logarithm.
 * @param {Model} model
 * @param {Pair} direction
 * @param {number} level
 */
function reach(model, direction, level) {
  let [inside, outside] = [1e-12, 1e12];
  while (outside > 1.001 * inside) {
    const middle = Math.sqrt(inside * outside);
    if (model.cost(moved(model.best, middle, direction)) <= level) inside = middle;
    else outside = middle;
  }
  return inside;
}
