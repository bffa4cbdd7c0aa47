// The playground's text: the gain, its cost, the scores and what the buttons will do.

import { CONVERGED_ERROR } from './game.js';
import { counted, short } from './numbers.js';
import { HIGHEST_RATIO, colourAt } from './terrain.js';
import { themeColours } from './theme.js';
import { part, setTexts } from './widget.js';

/**
 * @import { Game, Phase } from './game.js'
 */

/** @type {Partial<Record<Phase, string>>} A run in any other phase has halted, and can go on. */
const LEARN_LABELS = { 'by hand': 'Learn', learning: 'Pause', diverged: 'Try again' };

/** Experiments that miss more than this share of the best gain's cost are called short. */
const MOST_COST_MISSED = 0.05;

/**
 * @param {ShadowRoot} root
 * @param {Game} game
 * @param {number | null} target A cost to get below.
 */
export function showReadouts(root, game, target) {
  const { model, gain, learner, reader, phase, isMapHidden } = game;
  const cost = model.cost(gain);
  const isStable = model.stabilises(gain);
  const isScaled = !isMapHidden && model.bestCost > 0;
  setTexts(root, {
    cost: costText(cost),
    excess: excessText(model.relativeCostError(gain), isScaled),
    radius: radiusText(model.spectralRadius(gain)),
    stability: isStable ? 'inside the circle: stable' : 'not inside: unstable',
    'reader-score': scoreText(reader.bestCost, reader.tries),
    'learner-score': scoreText(cost, learner?.queries),
    status: statusText(game, isStable),
    learn: LEARN_LABELS[phase] ?? 'Go on',
    'key-low': isScaled ? short(model.bestCost) : 'low',
    'key-high': isScaled ? `${short(HIGHEST_RATIO * model.bestCost, 2)}+` : 'high',
  });
  if (target) setTexts(root, { target: `target: below ${short(target, 5)}${cost < target ? ' ✓' : ''}` });

  /** @type {(id: string) => HTMLElement} */
  const element = id => part(root, id, HTMLElement);
  for (const id of ['cost', 'stability']) element(id).classList.toggle('alarm', !isStable);
  element('status').classList.toggle('alarm', phase === 'diverged');
  element('reveal').hidden = !isMapHidden;
  element('key-edge').hidden = isMapHidden;
  const ramp = [0, 0.2, 0.4, 0.6, 0.8, 1].map(height => colourAt(height, themeColours.isDark));
  element('key-ramp').style.background = `linear-gradient(90deg, ${ramp})`;
}

/**
 * What has happened, and what to try next.
 * @param {Game} game
 * @param {boolean} isStable
 */
function statusText({ model, learner, phase }, isStable) {
  if (!learner) {
    return isStable
      ? 'Drag the orange dot, or click the map and use the arrow keys. Then press Learn.'
      : 'This gain does not stabilise: the state does not decay to zero, and the cost is infinite.';
  }
  const after = `after ${counted(learner.iterations, 'iteration')}`;
  switch (phase) {
    case 'paused':
      return `Paused ${after}.`;
    case 'converged':
      return `Converged ${after}: the cost is within ${short(100 * CONVERGED_ERROR)}% of the best.`;
    case 'spent':
      return isStable
        ? `Stopped ${after}, short of the best. If the gain was still moving, raise the step size. If not, lower the `
          + 'amplitude, or give the problem a longer horizon.'
        : `Stopped ${after}, at a gain that does not stabilise. Experiments this short do not show it.`;
    case 'diverged':
      return `Diverged ${after}: an experiment cost ${short(learner.lastCost)}. ` + (model.stabilises(learner.start)
        ? 'Lower the step size or the amplitude, and try again.'
        : 'The learner must start from a gain that stabilises.');
  }

  // The run goes on, and there may be a reason to think that it will never arrive.
  if (!isStable) return 'The learner is at a gain that does not stabilise, and may not find one that does.';
  const missed = 1 - model.measure(model.best) / model.bestCost;
  return missed > MOST_COST_MISSED
    ? `Experiments of ${counted(model.problem.horizon, 'sample')} miss ${short(100 * missed, 2)}% of the best gain's `
      + 'cost, so the learner may settle elsewhere. Give the problem a longer horizon.'
    : 'The learner tries four gains around its own, in turn, and moves towards those with a lower cost.';
}

/** @param {number} cost */
function scoreText(cost, tries = 0) {
  return tries > 0 ? `${costText(cost)} in ${counted(tries, 'try', 'tries')}` : '–';
}

/**
 * Keeps its trailing zeros, so that it does not jump about as it changes.
 * @param {number} cost
 */
function costText(cost) {
  return cost >= 1e-3 && cost < 1e4 ? cost.toPrecision(5) : short(cost, 5);
}

/**
 * With as many digits as it takes not to round to 1, which would hide the side of the circle.
 * @param {number} radius
 */
function radiusText(radius) {
  const digits = [3, 6, 9].find(count => short(radius, count) !== '1') ?? 3;
  return short(radius, digits);
}

/**
 * @param {number} error
 * @param {boolean} isScaled Whether the best cost is there for the reader to compare with.
 */
function excessText(error, isScaled) {
  if (!Number.isFinite(error)) return 'this gain does not stabilise';
  if (!isScaled) return 'lower is better';
  if (error < 1e-5) return 'the best, to five digits';
  return error < 1 ? `${short(100 * error, 2)}% above the best` : `${short(1 + error)} times the best`;
}
