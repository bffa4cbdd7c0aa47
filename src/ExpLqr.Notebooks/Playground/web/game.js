// What is going on in the playground, apart from how it looks: the gain, who is moving it, and the scores.

import { Learner } from './learner.js';

/**
 * @import { Model, Pair } from './model.js'
 * @import { Tuning } from './learner.js'
 * @typedef {'by hand' | 'learning' | 'paused' | 'converged' | 'diverged' | 'spent'} Phase
 */

/**
 * EXP-LQR has no end of its own. The playground knows the best cost, and stops it this near, or after this many
 * iterations.
 */
export const CONVERGED_ERROR = 1e-4;
const MOST_ITERATIONS = 1_000_000;

/**
 * A run starts slowly enough to show each perturbation, and doubles its pace in this many seconds, up to the reader's
 * speed.
 */
const FIRST_PACE = 4;
const PACE_DOUBLING_SECONDS = 0.6;

/** A frame may spend this long on learning, so that long experiments do not freeze the page. */
const FRAME_BUDGET_MS = 12;

/** The path keeps every iteration at first, and later one in this share of the run so far. */
const PATH_THINNING = 0.01;
const RECENT_ITERATIONS = 12;
const MOST_TRIES_KEPT = 1500;

export class Game {
  /** @type {Phase} */
  phase = 'by hand';
  /** @type {Learner | undefined} */
  learner;
  /** @type {Pair[]} The learner's way so far, thinned. */
  path = [];
  /** @type {Pair[]} Its last few gains, all of them. */
  recent = [];
  /** @type {Pair[]} The latest gains that the reader tried. */
  tries = [];
  reader = { tries: 0, bestCost: Infinity };
  /** The most iterations in a second. */
  speed = 5000;
  #pace = FIRST_PACE;
  #iterationsOwed = 0;
  #nextOnPath = 0;
  #stopsWhenConverged = true;
  #lastIteration = MOST_ITERATIONS;

  /**
   * @param {Model} model
   * @param {Pair} start
   * @param {Tuning} tuning
   * @param {boolean} isMapHidden
   */
  constructor(model, start, tuning, isMapHidden) {
    this.model = model;
    this.start = start;
    this.gain = start;
    this.tuning = tuning;
    this.isMapHidden = isMapHidden;
  }

  /**
   * The reader takes over, and tries a gain.
   * @param {Pair} gain
   */
  place(gain) {
    this.#takeOver(gain);
    this.tries = [...this.tries.slice(1 - MOST_TRIES_KEPT), gain];
    this.reader.tries++;
    this.reader.bestCost = Math.min(this.model.cost(gain), this.reader.bestCost);
  }

  /** Goes back to the first gain. The reader's score and the sliders stay. */
  reset() {
    this.#takeOver(this.start);
  }

  /** Starts, pauses or resumes the learner. After a divergence it starts again from where it started before. */
  toggleLearning() {
    if (this.phase === 'learning') {
      this.phase = 'paused';
      return;
    }
    if (!this.learner || this.phase === 'diverged') {
      this.gain = this.learner?.start ?? this.gain;
      this.learner = new Learner(gain => this.model.measure(gain), this.gain);
      this.path = [this.gain];
      this.recent = [this.gain];
      this.#pace = FIRST_PACE;
      this.#iterationsOwed = this.#nextOnPath = 0;
    }
    this.#stopsWhenConverged = !this.#isConverged();
    this.#lastIteration = this.learner.iterations + MOST_ITERATIONS;
    this.phase = this.learner.hasDiverged ? 'diverged' : 'learning';
  }

  /** @param {number} seconds */
  advance(seconds) {
    const learner = this.learner;
    if (!learner || this.phase !== 'learning') return;
    this.#pace = Math.min(this.#pace * 2 ** (seconds / PACE_DOUBLING_SECONDS), this.speed);
    this.#iterationsOwed += this.#pace * seconds;
    const deadline = performance.now() + FRAME_BUDGET_MS;
    while (this.#iterationsOwed >= 1 && this.phase === 'learning' && performance.now() < deadline) {
      this.#iterate(learner);
      this.#iterationsOwed--;
    }
    this.#iterationsOwed %= 1;
  }

  /** @param {Learner} learner */
  #iterate(learner) {
    learner.iterate(this.tuning);
    this.gain = learner.gain;
    this.recent = [...this.recent.slice(-RECENT_ITERATIONS), this.gain];
    if (learner.iterations >= this.#nextOnPath) {
      this.path.push(this.gain);
      this.#nextOnPath = learner.iterations * (1 + PATH_THINNING);
    }

    if (learner.hasDiverged) this.phase = 'diverged';
    else if (this.#stopsWhenConverged && this.#isConverged()) this.phase = 'converged';
    else if (learner.iterations >= this.#lastIteration) this.phase = 'spent';
  }

  /** A gain that swings about may pass through the best one, so all the recent gains must be near it. */
  #isConverged() {
    return this.recent.every(gain => this.model.relativeCostError(gain) <= CONVERGED_ERROR);
  }

  /** @param {Pair} gain */
  #takeOver(gain) {
    this.gain = gain;
    this.phase = 'by hand';
    this.learner = undefined;
    this.path = [];
  }
}
