// A widget's colours, which follow the editor's theme.

/** The custom properties of widget.css that the canvases use. */
const COLOUR_NAMES = /** @type {const} */ ([
  'ink', 'muted', 'rule', 'paper', 'panel', 'blue', 'orange', 'green', 'purple', 'danger',
]);

/**
 * Editors name their themes in different ways, but in all of them pale text means a dark theme.
 * @param {HTMLElement} host
 */
export function matchTheme(host) {
  const [red, green, blue] = (getComputedStyle(host).color.match(/[\d.]+/g) ?? []).map(Number);
  host.toggleAttribute('data-dark', 0.3 * red + 0.6 * green + 0.1 * blue > 128);
}

/** @param {Element} element A widget, or a part of one. */
export function coloursOf(element) {
  const style = getComputedStyle(element);
  const named = Object.fromEntries(COLOUR_NAMES.map(name => [name, style.getPropertyValue(`--${name}`).trim()]));
  const isDark = style.colorScheme === 'dark';
  return /** @type {Record<(typeof COLOUR_NAMES)[number], string> & { isDark: boolean }} */ ({ ...named, isDark });
}
