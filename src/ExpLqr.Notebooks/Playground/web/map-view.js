// The map of gains: the landscape or the fog that hides it, the edge of stability, and the ways taken across it.

import { drawLoupe } from './loupe.js';
import { widened } from './numbers.js';
import { Pane, disc, polyline, roomForNumbers } from './pane.js';
import { colourAt, heightOf, paintTerrain, stablePolygon } from './terrain.js';

/**
 * @import { Game } from './game.js'
 * @import { Pair } from './model.js'
 * @import { Box } from './pane.js'
 */

const REVEAL_SECONDS = 0.9;

/** Dark in both themes, as the valley's floor is pale in both. */
const ON_VALLEY_FLOOR = '#1d2733';

export class MapView {
  /** @type {Pane | undefined} The latest frame. */
  pane;
  /** @type {{ key: string, picture: OffscreenCanvas } | undefined} */
  #terrain;

  /**
   * @param {HTMLCanvasElement} canvas
   * @param {Game} game
   * @param {Box} box
   * @param {[string, string]} labels What the two entries of the gain mean.
   */
  constructor(canvas, game, box, labels) {
    this.canvas = canvas;
    this.game = game;
    this.box = box;
    this.labels = labels;
    /** How far the fog has lifted, from 0 to 1. */
    this.revealed = game.isMapHidden ? 0 : 1;
    // In a larger box, so that no edge shows where the box cuts the stabilising set.
    this.stableCorners = stablePolygon(game.model, widened(box.x, 0.1), widened(box.y, 0.1));
  }

  /**
   * @param {number} seconds
   * @returns {boolean} Whether the fog is still lifting.
   */
  advance(seconds) {
    if (this.game.isMapHidden) return false;
    this.revealed = Math.min(this.revealed + seconds / REVEAL_SECONDS, 1);
    return this.revealed < 1;
  }

  draw() {
    const { game, box, revealed } = this;
    const pane = this.pane = new Pane(this.canvas, { left: 18 + roomForNumbers(box.y), top: 2, right: 2, bottom: 34 });
    pane.box = box;
    pane.axes(...this.labels);
    pane.within(pane.frame, () => {
      if (revealed < 1) drawFog(pane, game);
      if (revealed > 0) {
        const reach = revealed ** 2 * Math.hypot(pane.width, pane.height);
        pane.within(disc(pane.toPixels(game.model.best), reach), () => this.#drawLandscape(pane));
      }
      drawPath(pane, game);
      if (game.learner && game.phase !== 'diverged') drawLoupe(pane, game, game.learner.probe);
    });
    pane.paint(pane.frame, { stroke: pane.colours.rule });
    drawGain(pane, game);
  }

  /** @param {Pane} pane */
  #drawLandscape(pane) {
    const { colours, left, top, right, bottom, across, up } = pane;
    const { model } = this.game;
    pane.fillPanel();
    for (let x = left - up; x < right; x += 9) {
      pane.line([[x, bottom], [x + up, top]], { stroke: colours.rule, opacity: 0.7 });
    }

    const sharpness = Math.min(devicePixelRatio, 2);
    const [width, height] = [across, up].map(length => Math.max(1, Math.round(sharpness * length)));
    const key = [width, height, colours.isDark].join();
    if (this.#terrain?.key !== key) {
      this.#terrain = { key, picture: paintTerrain(model, this.box, width, height, colours.isDark) };
    }
    const { picture } = this.#terrain;
    const stable = polyline(this.stableCorners.map(pane.toPixels));
    stable.closePath();
    pane.within(stable, () => pane.context.drawImage(picture, left, top, across, up));
    pane.paint(stable, { stroke: colours.danger, width: 1.5 });

    const [x, y] = pane.toPixels(model.best);
    pane.text('★', [x, y], { colour: ON_VALLEY_FLOOR, size: 13 });
    pane.text('best', [x - 13, y], { colour: ON_VALLEY_FLOOR, align: 'right', bold: true });
  }
}

/**
 * Only the gains that were tried show their colour.
 * @param {Pane} pane
 * @param {Game} game
 */
function drawFog(pane, { model, tries, path, learner }) {
  const { colours, middle: [x], top } = pane;
  pane.fillPanel();
  if (tries.length === 0 && !learner) {
    pane.text('The map is hidden.', [x, top + 44], { size: 16, bold: true });
    pane.text('How low can you get the cost?', [x, top + 66], { size: 13 });
  }
  for (const gain of [...tries, ...path]) {
    const pixel = pane.toPixels(gain);
    if (model.stabilises(gain)) pane.circle(pixel, 9, { fill: colourAt(heightOf(model, gain), colours.isDark) });
    else pane.text('×', pixel, { colour: colours.danger, size: 13 });
  }
}

/**
 * @param {Pane} pane
 * @param {Game} game
 */
function drawPath(pane, { learner, path, gain, start }) {
  const { paper, orange, ink } = pane.colours;
  if (learner) {
    const pixels = [...path, gain].map(pane.toPixels);
    pane.line(pixels, { stroke: paper, width: 3.5, opacity: 0.6 });
    pane.line(pixels, { stroke: orange, width: 1.6 });
  }
  pane.circle(pane.toPixels(learner?.start ?? start), 3, { fill: paper, stroke: ink, width: 1.3 });
}

/**
 * @param {Pane} pane
 * @param {Game} game
 */
function drawGain(pane, { gain, phase, learner }) {
  const { paper, orange, ink, danger } = pane.colours;
  const pixel = pane.toPixels(gain);
  if (pane.pointIfOutside(pixel)) return;
  const isLearning = phase === 'learning';
  if (!isLearning) pane.circle(pixel, 14, { fill: orange, opacity: 0.22 });
  pane.circle(pixel, isLearning ? 4.5 : 7, { fill: orange, stroke: '#fff', width: isLearning ? 1.2 : 2 });
  if (!learner) return;
  const probe = pane.toPixels(learner.probe);
  pane.within(pane.frame, () => {
    if (phase === 'diverged') pane.text('×', probe, { colour: danger, size: 20, bold: true, halo: paper });
    if (isLearning) pane.circle(probe, 2.2, { fill: ink });
  });
}
