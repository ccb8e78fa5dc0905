import { h, messageOf } from '../ui/dom.js';
import { button, notice } from '../ui/parts.js';
import { Problem, untilAnswered } from './api.js';

/** @import { Child } from '../ui/dom.js' */

/** Shows why something that the user asked for failed. That the service does not answer goes once it does. */
export function failureNotice() {
  const { element, say } = notice('error');
  /** @type {unknown} */
  let shown;
  return {
    element,
    /** @param {unknown} [failure] without one, it clears */
    show(failure) {
      shown = failure;
      // A request of the page's own making is one line long.
      say(failure ? messageOf(failure).replace(/^line 1, /, '') : null);
      if (failure instanceof Problem && failure.status === 0) {
        void untilAnswered().then(() => shown === failure && say(null));
      }
    },
  };
}

/** Runs an action unless its button is busy with the last one. @param {HTMLElement} control @param {() => Promise<void>} act */
export async function whileBusy(control, act) {
  if (control.ariaBusy) return;
  control.ariaBusy = 'true';
  try {
    await act();
  } finally {
    control.ariaBusy = null;
  }
}

/** A dialog that stays open while the service refuses. */
export function ask(
  /** @type {string} */ heading,
  /** @type {Child[]} */ body,
  /** @type {string} */ verb,
  /** @type {() => Promise<void>} */ act,
) {
  const failure = failureNotice();
  const confirm = h('button', { class: 'primary' }, verb);
  /** @param {Event} event */
  const submit = (event) => {
    event.preventDefault();
    void whileBusy(confirm, async () => {
      failure.show();
      try {
        await act();
        dialog.close();
      } catch (refusal) {
        failure.show(refusal);
        // Whoever closed it meanwhile must still hear that nothing was done.
        if (!dialog.open && page?.isConnected) open();
        failure.element.scrollIntoView({ block: 'nearest' });
      }
    });
  };
  const buttons = h(
    'footer',
    {},
    button('Back', () => dialog.close()),
    confirm,
  );
  const form = h(
    'form',
    { submit, input: () => failure.show() },
    h('h2', {}, heading),
    ...body,
    failure.element,
    buttons,
  );
  const dialog = h('dialog', { class: 'card', 'aria-label': heading, close: () => dialog.remove() }, form);
  const page = document.querySelector('main > *');
  function open() {
    document.querySelector('main')?.append(dialog);
    dialog.showModal();
  }
  open();
  return dialog;
}

/** A button that opens a file, also the same one again. @param {string} label @param {(file: File) => void} opened */
export function fileButton(label, opened) {
  const change = () => {
    const file = input.files?.[0];
    input.value = '';
    if (file) opened(file);
  };
  const input = h('input', { type: 'file', class: 'unseen', change });
  return h('label', { class: 'button' }, label, input);
}

/** @param {string[]} lines */
export function sentences(lines) {
  return h('ul', { class: 'sentences' }, ...lines.map((line) => h('li', {}, line)));
}

/** @param {string} label @param {Record<string, string>} choices names by value */
export function menu(label, choices) {
  const options = Object.entries(choices).map(([value, name]) => h('option', { value }, name));
  return h('select', { 'aria-label': label, class: 'wide' }, ...options);
}
