// A widget's colours, which follow the editor's theme.

/** The custom properties of widget.css that the canvases use. */
const COLOUR_NAMES = /** @type {const} */ ([
  'ink', 'muted', 'rule', 'paper', 'panel', 'blue', 'orange', 'green', 'purple', 'danger',
]);

/** @type {Record<(typeof COLOUR_NAMES)[number], string> & { isDark: boolean }} Those of the frame being drawn. */
export let themeColours;

/**
 * Called before each frame. Editors name their themes in different ways, but in all of them pale text means a dark
 * theme. Charts use the same test.
 * @param {HTMLElement} host
 */
export function matchTheme(host) {
  const style = getComputedStyle(host);
  const [, green] = style.color.split(',');
  const isDark = host.toggleAttribute('data-dark', Number(green) > 128);
  const named = Object.fromEntries(COLOUR_NAMES.map(name => [name, style.getPropertyValue(`--${name}`).trim()]));
  themeColours = /** @type {typeof themeColours} */ ({ ...named, isDark });
}
