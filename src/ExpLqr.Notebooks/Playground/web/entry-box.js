// A box that shows one entry of the gain, and takes a new value for it.

import { short } from './numbers.js';

const TYPED_NUMBER = /^[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/i;

/** Such as 1,250, which is a little over one to some readers and over a thousand to others. */
const COMMA_MAY_GROUP = /^[+-]?[1-9]\d{0,2},\d{3}$/;

/**
 * @param {HTMLInputElement} input
 * @param {(value: number) => void} set
 * @returns {(value: number) => void} Shows a value, unless the reader has begun to type. Text that was selected stays
 * so, for typing to replace it.
 */
export function entryBox(input, set) {
  let isBeingEdited = false;
  /** @type {(editing: boolean) => void} */
  const setEditing = editing => {
    isBeingEdited = editing;
    input.setCustomValidity('');
  };
  input.oninput = () => setEditing(true);
  // The widget sends `cancel` on Escape, before the loss of focus would enter the text.
  input.onblur = input.oncancel = () => setEditing(false);
  input.onchange = () => {
    if (!isBeingEdited) return;
    const text = input.value.trim().replaceAll('−', '-');
    const typed = Number(text.replace(',', '.'));
    if (TYPED_NUMBER.test(text) && !COMMA_MAY_GROUP.test(text) && Number.isFinite(typed)) {
      set(typed);
      setEditing(false);
    } else {
      input.setCustomValidity('Type a number with a decimal point, such as -0.5.');
      input.reportValidity();
    }
  };

  return value => {
    const text = short(value, 4);
    if (isBeingEdited || input.value === text) return;
    const wasSelected = input.matches(':focus') && input.selectionStart !== input.selectionEnd;
    input.value = text;
    if (wasSelected) input.select();
  };
}
