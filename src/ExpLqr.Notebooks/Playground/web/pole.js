// Plays recorded runs of a cart and pole side by side, on one clock and to one scale.

import { poleView, valueAt } from './pole-view.js';
import { part, prefersStillness, setTexts } from './widget.js';

/**
 * @import { Extent } from './pole-view.js'
 * @import { Mount } from './widget.js'
 * @typedef {{ name: string, positions: number[], angles: number[], overflowed: boolean }} PoleRun
 * @typedef {{ sampleTime: number, poleLength: number, runs: PoleRun[] }} PoleSetup What PoleAnimation.cs sends.
 */

const SLOW_MOTION = 0.25;
const HUES = /** @type {const} */ (['blue', 'orange', 'green', 'purple']);

/** @type {Mount} */
export const mount = (root, /** @type {PoleSetup} */ setup) => {
  const lastSample = Math.max(...setup.runs.map(run => run.angles.length - 1), 1);
  const duration = lastSample * setup.sampleTime;
  const views = setup.runs.map((run, index) => {
    const figure = document.importNode(part(root, 'run', HTMLTemplateElement).content, true);
    const view = poleView(figure, setup, run, HUES[index % HUES.length], lastSample);
    part(root, 'runs', HTMLElement).append(figure);
    return view;
  });
  // A run that fails would shrink the others to nothing.
  const sound = views.filter(view => view.endsWell);
  const extent = extentOf(sound.length > 0 ? sound : views, setup.poleLength);

  const slider = part(root, 'time', HTMLInputElement);
  const slow = part(root, 'slow', HTMLInputElement);
  let time = 0;
  let isPlaying = !prefersStillness();
  slider.max = String(duration);
  slider.oninput = () => {
    time = slider.valueAsNumber;
    isPlaying = false;
  };
  part(root, 'play', HTMLElement).onclick = () => {
    isPlaying = !isPlaying;
    if (time >= duration - 1e-9) time = 0;
  };

  return {
    advance(seconds) {
      if (isPlaying) time = Math.min(time + seconds * (slow.checked ? SLOW_MOTION : 1), duration);
      isPlaying &&= time < duration;
      return isPlaying;
    },
    draw() {
      for (const view of views) view.draw(time / setup.sampleTime, extent);
      slider.valueAsNumber = time;
      setTexts(root, { 'time-value': `${time.toFixed(2)} s`, play: isPlaying ? 'Pause' : 'Play' });
    },
    // The moment at which the poles differ most.
    pose() {
      const spreads = Array.from({ length: lastSample + 1 }, (_, sample) => {
        const angles = views.map(view => valueAt(view.angles, sample));
        return Math.max(...angles) - Math.min(...angles);
      });
      time = spreads.indexOf(Math.max(...spreads)) * setup.sampleTime;
      isPlaying = false;
    },
  };
};

/**
 * The stretch of track and the largest angle that hold every run.
 * @param {ReturnType<typeof poleView>[]} views
 * @param {number} poleLength
 * @returns {Extent}
 */
function extentOf(views, poleLength) {
  let [left, right, angle] = [0, 0, 0.01];
  for (const view of views) {
    left = Math.min(left, ...view.positions);
    right = Math.max(right, ...view.positions);
    angle = Math.max(angle, view.largestAngle);
  }
  const room = 0.7 * poleLength;
  return { track: [left - room, right + room], angle };
}
