// Wires the playground's markup to the game and its views.

import { drawEigenvalues } from './eigenvalue-view.js';
import { EntryBox } from './entry-box.js';
import { Game } from './game.js';
import { MapView } from './map-view.js';
import { Model } from './model.js';
import { MotionView } from './motion-view.js';
import { short } from './numbers.js';
import { showReadouts } from './readouts.js';
import { steer } from './steering.js';
import { defaultTuning, valleyView } from './survey.js';
import { part, prefersStillness, setText } from './widget.js';

/**
 * @import { Pair, Problem } from './model.js'
 * @import { Mount } from './widget.js'
 * @typedef {Problem & {
 *   start: Pair, cartSampleTime: number | null, step: number | null, amplitude: number | null, hideMap: boolean
 * }} PlaygroundSetup What Playground.cs sends.
 */

/** @type {Mount} */
export const mount = (root, json, wake) => {
  /** @type {PlaygroundSetup} */
  const setup = JSON.parse(json);
  const model = new Model(setup);
  const box = valleyView(model, setup.start);
  const defaults = defaultTuning(model, setup.start, box, setup.amplitude);
  const game = new Game(model, setup.start, { ...defaults, step: setup.step ?? defaults.step }, setup.hideMap);

  /** @type {(id: string) => HTMLCanvasElement} */
  const canvas = id => part(root, id, HTMLCanvasElement);
  const map = new MapView(canvas('map'), game, box, entryLabels(setup));
  const motion = new MotionView(canvas('machine'), canvas('response'), model, setup.cartSampleTime);
  let isHeld = false;

  /**
   * Every change of gain or of phase comes through here. A drag leaves the cart running; anything else starts it again.
   */
  const changed = () => {
    if (prefersStillness()) motion.seek(1);
    else if (!isHeld) motion.replay();
    wake();
  };
  /** @type {(gain: Pair) => void} */
  const place = gain => {
    game.place(gain);
    changed();
  };
  const toggleLearning = () => {
    game.toggleLearning();
    changed();
  };
  /** @type {(held: boolean) => void} */
  const hold = held => {
    motion.replay();
    isHeld = held;
    changed();
  };
  /** @type {(id: string, action: () => void) => void} */
  const onClick = (id, action) => part(root, id, HTMLButtonElement).addEventListener('click', () => {
    action();
    wake();
  });

  steer(map, { place, hold, toggleLearning });
  onClick('learn', toggleLearning);
  onClick('replay', () => motion.replay());
  onClick('reset', () => {
    game.reset();
    changed();
  });
  onClick('reveal', () => {
    game.isMapHidden = false;
    if (prefersStillness()) map.revealed = 1;
    // The button is about to go, and the keyboard would go back to the editor with it.
    map.canvas.focus({ preventScroll: true });
  });
  const entries = [
    new EntryBox(part(root, 'first-entry', HTMLInputElement), value => place([value, game.gain[1]]), wake),
    new EntryBox(part(root, 'second-entry', HTMLInputElement), value => place([game.gain[0], value]), wake),
  ];

  const { step, amplitude } = game.tuning;
  logSlider(root, 'step', [step / 100, 300 * step], step, value => game.tuning.step = value);
  logSlider(root, 'amplitude', [amplitude / 20, 20 * amplitude], amplitude, value => game.tuning.amplitude = value);
  logSlider(root, 'speed', [2, 200_000], game.speed, value => game.speed = value);
  setText(part(root, 'start', HTMLElement), motion.isCart ? 'from 1 m, at rest' : `from x = ${setup.states === 1 ? '1' : '(1, 1)'}`);
  changed();

  return {
    game,
    map,
    advance(seconds) {
      game.advance(seconds);
      const isLearning = game.phase === 'learning';
      const isRevealing = map.advance(seconds);
      const isRunning = motion.advance(seconds, (isHeld || isLearning) && !prefersStillness());
      return isLearning || isRevealing || isRunning;
    },
    draw(colours) {
      map.draw(colours);
      motion.draw(colours, game.gain);
      drawEigenvalues(canvas('eigenvalues'), colours, model, game.gain, game.path);
      showReadouts(root, game, colours);
      for (const [index, entry] of entries.entries()) entry.show(game.gain[index]);
    },
    pose() {
      motion.seek(0.15);
    },
  };
};

/** @param {PlaygroundSetup} setup */
function entryLabels({ cartSampleTime, states }) {
  if (cartSampleTime !== null) return ['gain on position', 'gain on speed'];
  return states === 2 ? ['gain on x₁', 'gain on x₂'] : ['gain of u₁', 'gain of u₂'];
}

/**
 * A slider on a logarithmic scale. Its value is rounded to the three digits that it shows, so a notebook can repeat the
 * run.
 * @param {ShadowRoot} root
 * @param {string} id
 * @param {Pair} ends
 * @param {number} first
 * @param {(value: number) => void} set
 */
function logSlider(root, id, [low, high], first, set) {
  const slider = part(root, id, HTMLInputElement);
  /** @type {(value: number) => void} */
  const show = value => {
    setText(part(root, `${id}-value`, HTMLElement), short(value));
    slider.ariaValueText = short(value);
  };
  Object.assign(slider, { min: Math.log10(low), max: Math.log10(high), step: 'any' });
  slider.valueAsNumber = Math.log10(first);
  show(first);
  slider.addEventListener('input', () => {
    const value = Number((10 ** slider.valueAsNumber).toPrecision(3));
    set(value);
    show(value);
  });
}
