// How the playground presents a plant: where its runs start, and what it calls its parts.

/**
 * @import { Pair } from './model.js'
 * @import { PlaygroundSetup } from './playground.js'
 * @typedef {{
 *   isCart?: boolean, sampleTime?: number, start: Pair, startText: string,
 *   stateNames: string[], inputNames?: string[], gainNames: [string, string]
 * }} Plant
 */

/**
 * @param {PlaygroundSetup} setup
 * @returns {Plant}
 */
export function describePlant({ cartSampleTime, states }) {
  if (cartSampleTime !== null) {
    return {
      isCart: true, sampleTime: cartSampleTime, start: [1, 0], startText: '1 m, at rest',
      stateNames: ['position (m)'], gainNames: ['gain on position', 'gain on speed'],
    };
  }
  if (states === 1) {
    return {
      start: [1, 0], startText: 'x = 1',
      stateNames: ['x'], inputNames: ['u₁', 'u₂'], gainNames: ['gain of u₁', 'gain of u₂'],
    };
  }
  return {
    start: [1, 1], startText: 'x = (1, 1)',
    stateNames: ['x₁', 'x₂'], inputNames: ['u'], gainNames: ['gain on x₁', 'gain on x₂'],
  };
}
