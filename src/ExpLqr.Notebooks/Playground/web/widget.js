// The custom element around a widget: its clock, and keeping its keys from the editor.

import { matchTheme } from './theme.js';

/**
 * @typedef {object} Widget
 * @property {(seconds: number) => boolean} advance Moves on by some seconds, and says whether it is still moving.
 * @property {() => void} draw
 * @property {() => void} pose Goes to the moment that a still picture should show.
 *
 * @typedef {(root: ShadowRoot, setup: never, wake: () => void) => Widget} Mount
 *   Brings the markup to life. The widget is drawn again after each use of a control, and when it calls `wake`.
 */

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
  watchKeys(tag);
  customElements.define(tag, class extends HTMLElement {
    /** @type {Widget | undefined} */
    widget;
    #isOnScreen = false;
    #isFrameDue = false;
    /** @type {number | undefined} */
    #lastFrame;
    #wake = () => {
      if (this.#isFrameDue) return;
      this.#isFrameDue = true;
      requestAnimationFrame(now => this.#frame(now));
    };
    #resizes = new ResizeObserver(this.#wake);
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
      for (const type of ['click', 'input', 'focusout']) root.addEventListener(type, this.#wake);
      this.onkeydown = this.onkeypress = this.onkeyup = (/** @type {KeyboardEvent} */ event) => {
        if (isWidgetsKey(event)) event.stopPropagation();
      };
      // The style sheet gives the inherited text colour a transition, so this is how a change of theme shows.
      // JupyterLab hides the page while it loads a theme, which cancels the transition.
      this.ontransitionend = this.ontransitioncancel = this.#wake;
      return mountWidget(root, /** @type {never} */ (JSON.parse(this.dataset.setup ?? '')), this.#wake);
    }

    /** @param {number} now */
    #frame(now) {
      const seconds = Math.min((now - (this.#lastFrame ?? now)) / 1000, LONGEST_FRAME_SECONDS);
      const isMoving = this.#isOnScreen && !isStillPicture() && this.widget?.advance(seconds);
      this.#isFrameDue = false;
      this.#lastFrame = isMoving ? now : undefined;
      if (isMoving) this.#wake();
      if (this.clientWidth === 0) return;
      matchTheme(this);
      this.widget?.draw();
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
 * @param {ParentNode} root
 * @param {Record<string, string>} texts By the ids of their elements.
 */
export function setTexts(root, texts) {
  for (const [id, text] of Object.entries(texts)) {
    const element = part(root, id, HTMLElement);
    if (element.textContent !== text) element.textContent = text;
  }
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

/**
 * Listens on the window, which sees a key before the editor does.
 * @param {string} tag
 */
function watchKeys(tag) {
  addEventListener('keydown', event => {
    const host = event.target;
    if (!(host instanceof Element) || host.localName !== tag) return;
    // JupyterLab may see a key before its target does, and leaves it alone only if it finds this attribute.
    host.toggleAttribute('data-lm-suppress-shortcuts', isWidgetsKey(event));
    if (event.key !== 'Escape') return;

    // The keyboard goes back to the notebook: to the cell in Jupyter, and elsewhere to the nearest thing that takes it.
    const [focused] = event.composedPath();
    focused.dispatchEvent(new Event('cancel'));
    if (focused instanceof HTMLElement) focused.blur();
    const outside = host.closest('.jp-Cell') ?? host.closest('[tabindex]');
    if (outside instanceof HTMLElement) outside.focus({ preventScroll: true });
  }, { capture: true });
}
