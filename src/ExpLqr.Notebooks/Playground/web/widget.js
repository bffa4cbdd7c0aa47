// The custom element around a widget: its theme, its clock, and keeping its keys from the editor.

/**
 * @typedef {object} Widget
 * @property {(seconds: number) => boolean} advance Moves on by some seconds, and says whether it is still moving.
 * @property {(colours: Colours) => void} draw
 * @property {() => void} pose Goes to the moment that a still picture should show.
 *
 * @typedef {(root: ShadowRoot, json: string, wake: () => void) => Widget} Mount
 *   Brings the markup to life. The widget calls `wake` whenever it has changed.
 *
 * @typedef {Record<(typeof COLOUR_NAMES)[number], string> & { isDark: boolean }} Colours
 */

/** The custom properties of widget.css that the canvases use. */
const COLOUR_NAMES = /** @type {const} */ (['ink', 'muted', 'rule', 'paper', 'panel', 'blue', 'orange', 'green', 'purple', 'danger']);

/** A frame that comes later than this, as after a hidden tab, counts as this long. */
const LONGEST_FRAME_SECONDS = 0.1;

/** With Ctrl or Cmd, these edit a field's text. An editor that does not see the field would apply them to its cells. */
const EDITING_KEYS = ['a', 'c', 'v', 'x', 'y', 'z', 'backspace', 'delete', 'arrowleft', 'arrowright'];

/**
 * @param {string} tag
 * @param {string} markup
 * @param {Mount} mountWidget
 */
export function defineWidget(tag, markup, mountWidget) {
  if (customElements.get(tag)) return;
  keepKeysFromJupyterLab(tag);
  customElements.define(tag, class extends HTMLElement {
    /** @type {Widget | undefined} */
    widget;
    #isOnScreen = false;
    #isFrameDue = false;
    /** @type {number | undefined} */
    #lastFrame;
    #resizes = new ResizeObserver(() => this.#wake());
    #sightings = new IntersectionObserver(entries => {
      this.#isOnScreen = entries[entries.length - 1].isIntersecting;
      this.#wake();
    });

    // An editor may take an output out of the page and put it back as the reader scrolls.
    connectedCallback() {
      this.widget ??= this.#build();
      if (isStillPicture()) this.widget.pose();
      this.#resizes.observe(this);
      this.#sightings.observe(this);
    }

    disconnectedCallback() {
      this.#isOnScreen = false;
      this.#resizes.disconnect();
      this.#sightings.disconnect();
    }

    #build() {
      const root = this.attachShadow({ mode: 'open' });
      root.innerHTML = markup;
      keepKeysFromEditor(this);
      leaveOnEscape(this);
      // The style sheet gives the inherited text colour a transition, so this is how a change of theme shows.
      // JupyterLab hides the page while it loads a theme, which cancels the transition.
      for (const type of ['transitionend', 'transitioncancel']) this.addEventListener(type, () => this.#wake());
      return mountWidget(root, this.dataset.setup ?? '', () => this.#wake());
    }

    #wake() {
      if (this.#isFrameDue) return;
      this.#isFrameDue = true;
      requestAnimationFrame(now => this.#frame(now));
    }

    /** @param {number} now */
    #frame(now) {
      const seconds = Math.min((now - (this.#lastFrame ?? now)) / 1000, LONGEST_FRAME_SECONDS);
      const isMoving = this.#isOnScreen && !isStillPicture() && this.widget?.advance(seconds);
      this.#isFrameDue = false;
      this.#lastFrame = isMoving ? now : undefined;
      this.#draw();
      if (isMoving) this.#wake();
    }

    #draw() {
      if (this.clientWidth === 0) return;
      this.widget?.draw(matchTheme(this));
      this.toggleAttribute('data-ready', true);
    }
  });
}

/**
 * The one element of a widget's markup that has this id.
 * @template {Element} T
 * @param {ParentNode} root
 * @param {string} id
 * @param {new () => T} type
 */
export function part(root, id, type) {
  const element = root.querySelector(`#${id}`);
  if (element instanceof type) return element;
  throw new Error(`The markup has no ${type.name} called ${id}.`);
}

/**
 * Leaves unchanged text alone, so that a screen reader does not say it again.
 * @param {Element} element
 * @param {string} text
 */
export function setText(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

export function prefersStillness() {
  return matchMedia('(prefers-reduced-motion: reduce)').matches;
}

/** Whether the page is the one in which `explqr notebooks --refresh` takes its pictures. */
function isStillPicture() {
  return document.documentElement.hasAttribute('data-explqr-still');
}

/**
 * In a notebook, arrows move between cells and letters add or delete them. Escape, F1 and keys such as Ctrl+S stay the
 * editor's.
 * @param {KeyboardEvent} event
 */
function isWidgetsKey(event) {
  if (!event.ctrlKey && !event.metaKey) return !/^(Escape|F\d+)$/.test(event.key);
  const [target] = event.composedPath();
  return target instanceof HTMLInputElement && target.type === 'text' && EDITING_KEYS.includes(event.key.toLowerCase());
}

/** @param {HTMLElement} host */
function keepKeysFromEditor(host) {
  for (const type of /** @type {const} */ (['keydown', 'keypress', 'keyup'])) {
    host.addEventListener(type, event => {
      if (isWidgetsKey(event)) event.stopPropagation();
    });
  }
}

/**
 * Hands the keyboard back to the notebook: to the cell in Jupyter, and elsewhere to the nearest thing that takes it.
 * @param {HTMLElement} host
 */
function leaveOnEscape(host) {
  addEventListener('keydown', event => {
    if (event.key !== 'Escape' || event.target !== host) return;
    const [focused] = event.composedPath();
    if (focused instanceof HTMLElement) focused.blur();
    const outside = host.closest('.jp-Cell') ?? host.closest('[tabindex]');
    if (outside instanceof HTMLElement) outside.focus({ preventScroll: true });
  }, { capture: true });
}

/**
 * JupyterLab may see a key before its target does, and leaves it alone only if it finds this attribute. The window sees
 * it first.
 * @param {string} tag
 */
function keepKeysFromJupyterLab(tag) {
  addEventListener('keydown', event => {
    const host = event.target;
    if (host instanceof Element && host.localName === tag) host.toggleAttribute('data-lm-suppress-shortcuts', isWidgetsKey(event));
  }, { capture: true });
}

/**
 * Editors name their themes in different ways, but in all of them pale text means a dark theme.
 * @param {HTMLElement} host
 * @returns {Colours}
 */
function matchTheme(host) {
  const style = getComputedStyle(host);
  const [red, green, blue] = (style.color.match(/[\d.]+/g) ?? []).map(Number);
  const isDark = 0.3 * red + 0.6 * green + 0.1 * blue > 128;
  host.toggleAttribute('data-dark', isDark);
  const named = Object.fromEntries(COLOUR_NAMES.map(name => [name, style.getPropertyValue(`--${name}`).trim()]));
  return /** @type {Colours} */ ({ ...named, isDark });
}
