// Moving the gain over the map, by mouse, touch or keyboard.

import { clamp } from './numbers.js';

/**
 * @import { MapView } from './map-view.js'
 * @import { Pair } from './model.js'
 */

/** @type {Record<string, Pair | undefined>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

/** An arrow key moves the gain by this share of the map, or by a tenth of it with Shift. */
const KEY_STRIDE = 0.01;

/**
 * @param {MapView} map
 * @param {object} actions
 * @param {(gain: Pair) => void} actions.place
 * @param {(isHeld: boolean) => void} actions.hold Told when a drag starts and ends.
 * @param {() => void} actions.toggleLearning
 */
export function steer(map, { place, hold, toggleLearning }) {
  const { canvas, box } = map;
  /** @type {(event: PointerEvent) => void} */
  const follow = event => map.pane && place(map.pane.fromPixels(event.offsetX, event.offsetY));

  canvas.onpointerdown = event => {
    if (event.button !== 0 || !event.isPrimary) return;
    canvas.setPointerCapture(event.pointerId);
    canvas.focus({ preventScroll: true, focusVisible: false });
    hold(true);
    follow(event);
  };
  canvas.onpointermove = event => {
    if (event.isPrimary && canvas.hasPointerCapture(event.pointerId)) follow(event);
  };
  canvas.onlostpointercapture = () => hold(false);

  canvas.onkeydown = event => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const arrow = ARROWS[event.key];
    if (arrow) {
      const stride = event.shiftKey ? KEY_STRIDE / 10 : KEY_STRIDE;
      const [x, y] = map.game.gain;
      place([movedOnAxis(x, stride * arrow[0], box.x), movedOnAxis(y, stride * arrow[1], box.y)]);
    } else if (event.key === ' ' || event.key === 'Enter') {
      toggleLearning();
    } else {
      return;
    }
    event.preventDefault();
  };
}

/**
 * An entry after a key has moved it by a share of its axis. From off the map it comes to the border, and goes no
 * farther out.
 * @param {number} entry
 * @param {number} share
 * @param {Pair} ends
 */
function movedOnAxis(entry, share, [low, high]) {
  const next = clamp(entry + share * (high - low), low, high);
  return Math.sign(next - entry) === Math.sign(share) ? next : entry;
}
