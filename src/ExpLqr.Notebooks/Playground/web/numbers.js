// Ranges of numbers, and numbers as people read them, the same in every locale.

/**
 * @import { Pair } from './model.js'
 */

/** @type {(value: number, low: number, high: number) => number} */
export const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

/** @type {(value: number, ends: Pair) => number} How far along a range a value lies, from 0 to 1. */
export const shareOf = (value, [low, high]) => (value - low) / (high - low);

/** @type {(ends: Pair, share: number) => number} The value that lies a share of the way along a range. */
export const between = ([low, high], share) => low + share * (high - low);

/**
 * The range that holds some values, and a share of its length more on each side.
 * @param {number[]} values
 * @param {number} share
 * @returns {Pair}
 */
export function widened(values, share) {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  return [between([low, high], -share), between([high, low], -share)];
}

/**
 * A number to so many significant digits: 4.33, −0.65, 1.2e-5, ∞.
 * @param {number} value
 */
export function short(value, digits = 3) {
  if (!Number.isFinite(value)) return value < 0 ? '−∞' : '∞';
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  const isExtreme = size !== 0 && (size < 1e-3 || size >= 1e6);
  const text = isExtreme ? rounded.toExponential().replace('e+', 'e') : String(rounded);
  return text.replace(/^-/, '−');
}

/**
 * A count with its noun: "1 try", "12,000 tries".
 * @param {number} number
 * @param {string} one
 */
export function counted(number, one, many = `${one}s`) {
  return `${number.toLocaleString('en')} ${number === 1 ? one : many}`;
}

/**
 * Round numbers between two ends, at most about `most` of them.
 * @param {number} low
 * @param {number} high
 * @param {number} most
 */
export function ticks(low, high, most) {
  const least = (high - low) / Math.max(most, 2);
  const power = 10 ** Math.floor(Math.log10(least));
  const spacing = power * ([1, 2, 5].find(factor => factor * power >= least) ?? 10);
  const first = Math.ceil(low / spacing);
  return Array.from({ length: Math.floor(high / spacing) - first + 1 }, (_, index) => (first + index) * spacing);
}
