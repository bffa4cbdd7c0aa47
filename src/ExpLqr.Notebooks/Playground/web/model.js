// The mathematics of an LQR problem whose gain has two entries, with u = +Kx. It matches LqrProblem and
// SimulatedOracle.

/**
 * @typedef {[number, number]} Pair A gain's two entries, a state, an input or a point.
 * @typedef {[number, number, number, number]} Square A 2×2 matrix, row by row. A smaller one is filled out with zeros.
 * @typedef {{ states: number, a: Square, b: Square, q: Square, r: Square, horizon: number, best: Pair }} Problem
 * @typedef {{ state: Pair, input: Pair }} Sample
 */

/** A margin of stability below this is round-off: the loop is on the edge. */
const EDGE_WIDTH = 1e-13;

export class Model {
  /** @param {Problem} problem */
  constructor(problem) {
    this.problem = problem;
    this.states = problem.states;
    this.best = problem.best;
    this.bestCost = this.cost(this.best);
  }

  /**
   * Jury's conditions: the loop is stable when all three are positive. Each is affine in the gain, since BK has rank
   * one, so the edge of stability is made of straight lines.
   * @param {Pair} gain
   */
  margins(gain) {
    const { trace, determinant } = invariants(this.#loop(gain));
    return [1 - determinant, 1 - trace + determinant, 1 + trace + determinant];
  }

  /**
   * J(K) = tr(P) / 2n, infinite if K does not stabilise. With F = A + BK, each entry of Fᵗ follows one recurrence of
   * the second order, whose sum of squares has a closed form in the trace and the determinant of F.
   * @param {Pair} gain
   */
  cost(gain) {
    const [first, second, third] = this.margins(gain);
    if (!(Math.min(first, second, third) > EDGE_WIDTH)) return Infinity;
    const loop = this.#loop(gain);
    const weight = this.#weight(gain);
    const { trace, determinant } = invariants(loop);
    /** @type {Square} */
    const shifted = [loop[0] - trace, loop[1], loop[2], loop[3] - trace];
    const weighted = product(weight, shifted);
    const squares = invariants(weight).trace + invariants(product(transpose(shifted), weighted)).trace;
    const total = ((1 + determinant) * squares + 2 * trace * invariants(weighted).trace) / (first * second * third);
    return total / (2 * this.states);
  }

  /** @param {Pair} gain */
  stabilises(gain) {
    return Number.isFinite(this.cost(gain));
  }

  /**
   * (J(K) − J(K*)) / J(K*), or J(K) itself where J(K*) is zero.
   * @param {Pair} gain
   */
  relativeCostError(gain) {
    return Math.max(this.cost(gain) - this.bestCost, 0) / (this.bestCost || 1);
  }

  /**
   * J_T(K): the mean cost of an experiment of T samples from each basis vector. This is all that the learner is told.
   * @param {Pair} gain
   */
  measure(gain) {
    const [f11, f12, f21, f22] = this.#loop(gain);
    const [w11, w12, w21, w22] = this.#weight(gain);
    let total = 0;
    for (let basis = 0; basis < this.states; basis++) {
      let x1 = 1 - basis;
      let x2 = basis;
      for (let t = 0; t < this.problem.horizon; t++) {
        total += w11 * x1 * x1 + (w12 + w21) * x1 * x2 + w22 * x2 * x2;
        const next = f11 * x1 + f12 * x2;
        x2 = f21 * x1 + f22 * x2;
        x1 = next;
      }
    }
    return Number.isNaN(total) ? Infinity : total / (2 * this.states);
  }

  /**
   * The eigenvalues of A + BK, each as its real and imaginary part.
   * @param {Pair} gain
   * @returns {Pair[]}
   */
  eigenvalues(gain) {
    const [f11, f12, f21, f22] = this.#loop(gain);
    if (this.states === 1) return [[f11, 0]];
    const middle = (f11 + f22) / 2;
    const discriminant = ((f11 - f22) / 2) ** 2 + f12 * f21;
    const spread = Math.sqrt(Math.abs(discriminant));
    return discriminant < 0 ? [[middle, spread], [middle, -spread]] : [[middle + spread, 0], [middle - spread, 0]];
  }

  /** @param {Pair} gain */
  spectralRadius(gain) {
    const radius = Math.max(...this.eigenvalues(gain).map(value => Math.hypot(...value)));
    return Number.isNaN(radius) ? Infinity : radius;
  }

  /**
   * The states and inputs at t = 0 … samples.
   * @param {Pair} gain
   * @param {Pair} start
   * @param {number} samples
   */
  simulate(gain, start, samples) {
    const loop = this.#loop(gain);
    /** @type {Sample[]} */
    const run = [];
    for (let state = start; run.length <= samples; state = applied(loop, state)) {
      run.push({ state, input: applied(this.#matrix(gain), state) });
    }
    return run;
  }

  /**
   * @param {Pair} gain
   * @returns {Square}
   */
  #matrix(gain) {
    return this.states === 2 ? [gain[0], gain[1], 0, 0] : [gain[0], 0, gain[1], 0];
  }

  /** @param {Pair} gain */
  #loop(gain) {
    return sum(this.problem.a, product(this.problem.b, this.#matrix(gain)));
  }

  /**
   * Q + K'RK, the stage cost as a weight on the state.
   * @param {Pair} gain
   */
  #weight(gain) {
    const matrix = this.#matrix(gain);
    return sum(this.problem.q, product(transpose(matrix), product(this.problem.r, matrix)));
  }
}

/**
 * The point that lies `distance` times `direction` away.
 * @param {Pair} point
 * @param {number} distance
 * @param {Pair} direction
 * @returns {Pair}
 */
export function moved(point, distance, direction) {
  return [point[0] + distance * direction[0], point[1] + distance * direction[1]];
}

/** @type {(m: Square) => { trace: number, determinant: number }} */
const invariants = ([a, b, c, d]) => ({ trace: a + d, determinant: a * d - b * c });

/** @type {(m: Square) => Square} */
const transpose = ([a, b, c, d]) => [a, c, b, d];

/** @type {(m: Square, n: Square) => Square} */
const sum = ([a, b, c, d], [e, f, g, h]) => [a + e, b + f, c + g, d + h];

/** @type {(m: Square, n: Square) => Square} */
const product = ([a, b, c, d], [e, f, g, h]) => [a * e + b * g, a * f + b * h, c * e + d * g, c * f + d * h];

/** @type {(m: Square, x: Pair) => Pair} */
const applied = ([a, b, c, d], [x, y]) => [a * x + b * y, c * x + d * y];
