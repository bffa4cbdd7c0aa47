// Wires the playground's markup to the game and its views.

import { defaultTuning, valleyView } from './defaults.js';
import { drawEigenvalues } from './eigenvalue-view.js';
import { entryBox } from './entry-box.js';
import { Game } from './game.js';
import { MapView } from './map-view.js';
import { Model } from './model.js';
import { motionView } from './motion-view.js';
import { short } from './numbers.js';
import { describePlant } from './plant.js';
import { showReadouts } from './readouts.js';
import { steer } from './steering.js';
import { part, prefersStillness, setTexts } from './widget.js';

/**
 * @import { Pair, Problem } from './model.js'
 * @import { Mount } from './widget.js'
 * @typedef {Problem & {
 *   start: Pair, cartSampleTime: number | null, step: number | null, amplitude: number | null, hideMap: boolean,
 *   target: number | null
 * }} PlaygroundSetup What Playground.cs sends.
 */

/** The plant's run takes this long to play, whatever its length, and rests before it repeats. */
const PLAY_SECONDS = 4;
const REST_SECONDS = 0.5;

/** @type {Mount} */
export const mount = (root, /** @type {PlaygroundSetup} */ setup, wake) => {
  const model = new Model(setup);
  const box = valleyView(model, setup.start);
  const tuning = defaultTuning(model, setup.start, box, setup.amplitude);
  tuning.step = setup.step ?? tuning.step;
  const game = new Game(model, setup.start, tuning, setup.hideMap);

  /** @type {(id: string) => HTMLCanvasElement} */
  const canvas = id => part(root, id, HTMLCanvasElement);
  const plant = describePlant(setup);
  const map = new MapView(canvas('map'), game, box, plant.gainNames);
  const drawMotion = motionView(canvas('machine'), canvas('response'), model, plant);
  let secondsPlayed = 0;
  let isHeld = false;

  /**
   * Every change of gain or of phase comes through here. A drag leaves the cart running; anything else starts it again.
   */
  const changed = () => {
    if (prefersStillness()) secondsPlayed = PLAY_SECONDS;
    else if (!isHeld) secondsPlayed = 0;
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
    secondsPlayed = 0;
    isHeld = held;
    changed();
  };
  steer(map, { place, hold, toggleLearning });

  /** @type {(id: string) => HTMLElement} */
  const button = id => part(root, id, HTMLElement);
  button('learn').onclick = toggleLearning;
  button('replay').onclick = () => secondsPlayed = 0;
  button('reset').onclick = () => {
    game.reset();
    changed();
  };
  button('reveal').onclick = () => {
    game.isMapHidden = false;
    if (prefersStillness()) map.revealed = 1;
    // The button is about to go, and the keyboard would go back to the editor with it.
    map.canvas.focus({ preventScroll: true });
  };
  const showFirst = entryBox(part(root, 'first-entry', HTMLInputElement), value => place([value, game.gain[1]]));
  const showSecond = entryBox(part(root, 'second-entry', HTMLInputElement), value => place([game.gain[0], value]));

  const { step, amplitude } = tuning;
  logSlider(root, 'step', [step / 100, 300 * step], step, value => tuning.step = value);
  logSlider(root, 'amplitude', [amplitude / 20, 20 * amplitude], amplitude, value => tuning.amplitude = value);
  logSlider(root, 'speed', [2, 200_000], game.speed, value => game.speed = value);
  setTexts(root, { start: plant.startText });
  changed();

  return {
    game,
    map,
    advance(seconds) {
      game.advance(seconds);
      const isLearning = game.phase === 'learning';
      const isRevealing = map.advance(seconds);
      const repeats = (isHeld || isLearning) && !prefersStillness();
      secondsPlayed += seconds;
      if (repeats && secondsPlayed > PLAY_SECONDS + REST_SECONDS) secondsPlayed = 0;
      return isLearning || isRevealing || repeats || secondsPlayed < PLAY_SECONDS;
    },
    draw() {
      map.draw();
      drawMotion(game.gain, Math.min(secondsPlayed / PLAY_SECONDS, 1));
      drawEigenvalues(canvas('eigenvalues'), game);
      showReadouts(root, game, setup.target);
      showFirst(game.gain[0]);
      showSecond(game.gain[1]);
    },
    pose() {
      secondsPlayed = 0.15 * PLAY_SECONDS;
    },
  };
};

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
    slider.ariaValueText = short(value);
    setTexts(root, { [`${id}-value`]: short(value) });
  };
  Object.assign(slider, { min: Math.log10(low), max: Math.log10(high), step: 'any' });
  slider.valueAsNumber = Math.log10(first);
  show(first);
  slider.oninput = () => {
    const value = Number((10 ** slider.valueAsNumber).toPrecision(3));
    set(value);
    show(value);
  };
}
