// EXP-LQR with the exact dither, step for step as ExpLqrIterator runs it.

import { moved } from './model.js';

/**
 * @import { Pair } from './model.js'
 * @typedef {{ step: number, amplitude: number }} Tuning
 */

/**
 * D(k) for two entries: a sine and a cosine of period 4.
 * @type {Pair[]}
 */
export const DITHER = [[0, 1], [1, 0], [0, -1], [-1, 0]];

/** A cost this many times the first one ends the run, as in the library. */
const BLOW_UP_FACTOR = 1e12;

export class Learner {
  iterations = 0;
  queries = 1;
  #measure;
  #firstCost;

  /**
   * @param {(gain: Pair) => number} measure The oracle, which is all that the learner knows of the plant.
   * @param {Pair} start
   */
  constructor(measure, start) {
    this.#measure = measure;
    this.start = start;
    this.gain = start;
    /** The gain last tried. */
    this.probe = start;
    this.lastCost = this.#firstCost = measure(start);
    this.filter = this.#firstCost;
    this.hasDiverged = !Number.isFinite(this.#firstCost);
  }

  /** @param {Tuning} tuning */
  iterate({ step, amplitude }) {
    const dither = DITHER[this.iterations % DITHER.length];
    this.probe = moved(this.gain, amplitude, dither);
    this.lastCost = this.#measure(this.probe);
    this.queries++;
    const hasBlownUp = this.#firstCost > 0 && this.lastCost > BLOW_UP_FACTOR * this.#firstCost;
    this.hasDiverged = hasBlownUp || !Number.isFinite(this.lastCost);
    if (this.hasDiverged) return;

    const deviation = this.lastCost - this.filter;
    this.gain = moved(this.gain, -2 * step * deviation / amplitude, dither);
    this.filter += step * deviation;
    this.iterations++;
  }
}
