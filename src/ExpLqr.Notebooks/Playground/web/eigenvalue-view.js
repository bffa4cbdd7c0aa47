// The eigenvalues of A + BK against the unit circle.

import { Pane } from './pane.js';

/**
 * @import { Game } from './game.js'
 */

/** How far from the origin the picture reaches. An eigenvalue beyond that is shown by an arrow. */
const EIGENVALUE_REACH = 1.4;

/**
 * @param {HTMLCanvasElement} canvas A square one.
 * @param {Game} game The eigenvalues of its earlier gains leave a trail.
 */
export function drawEigenvalues(canvas, { model, gain, path }) {
  const pane = new Pane(canvas);
  const { colours: { paper, rule, danger, orange }, width, height, middle, middle: [x, y] } = pane;
  pane.box.x = pane.box.y = [-EIGENVALUE_REACH, EIGENVALUE_REACH];
  const unit = x / EIGENVALUE_REACH;

  pane.fillPanel();
  pane.circle(middle, unit, { fill: paper });
  pane.line([[0, y], [width, y]], { stroke: rule });
  pane.line([[x, 0], [x, height]], { stroke: rule });
  pane.circle(middle, unit, { stroke: danger, width: 1.5 });
  pane.text('1', [x + unit + 7, y + 10]);
  pane.text('−1', [x - unit - 10, y + 10]);

  for (const value of path.flatMap(earlier => model.eigenvalues(earlier))) {
    pane.circle(pane.toPixels(value), 1.1, { fill: orange, opacity: 0.25 });
  }
  for (const value of model.eigenvalues(gain)) {
    const pixel = pane.toPixels(value);
    const fill = !model.stabilises(gain) && Math.hypot(...value) > 1 - 1e-9 ? danger : orange;
    if (!pane.pointIfOutside(pixel)) pane.circle(pixel, 5, { fill, stroke: paper, width: 1.5 });
  }
}
