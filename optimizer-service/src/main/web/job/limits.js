import { extent } from '../charts/scale.js';
import { changeDetector, fill, h } from '../ui/dom.js';
import { label, number, shorten, whole } from '../ui/format.js';
import { button } from '../ui/parts.js';
import { columnMenu } from './column-menu.js';

/** @import { Study } from '../model/study.js' */

/** The user's limits, each as a field to edit. @param {Study} study */
export function limitsBar(study) {
  const fields = h('span', { class: 'contents' });
  const tally = h('span', { class: 'hint', role: 'status' });
  const changed = changeDetector();
  const menu = columnMenu('Add a limit', 'Add a limit…', undefined, () => {
    const column = menu.column();
    menu.element.value = '';
    if (!column || study.limits.has(column)) return;
    study.setLimit(column, { min: -Infinity, max: Infinity });
    /** @type {HTMLElement | null | undefined} */ (fields.lastElementChild?.querySelector('input, select'))?.focus();
  });
  study.watch('designs', () => {
    menu.offer(study.columns);
    if (changed([...study.limits.keys()].map((column) => column.key))) {
      fill(fields, ...[...study.limits.keys()].map((column) => limitField(study, column)));
    }
    for (const field of fields.children) field.dispatchEvent(new Event('refresh'));
    const feasible = study.designs.filter((design) => design.feasible);
    const within = feasible.filter((design) => design.within).length;
    tally.textContent =
      study.limits.size > 0
        ? `${whole(within)} of ${whole(feasible.length)} feasible designs meet the limits.`
        : 'See the best designs that meet limits on any output or variable.';
  });
  return h('div', { class: 'limits' }, fields, menu.element, tally);
}

/** @param {Study} study @param {Column} column */
function limitField(study, column) {
  const name = h('b', {}, label(column, 24));
  const labels = column.range?.labels ?? [];
  const editor = labels.length > 0 ? labelEditor(study, column, labels) : boundsEditor(study, column);
  const remove = button('×', () => study.setLimit(column, undefined), {
    class: 'quiet',
    'aria-label': `Remove the limit on ${column.name}`,
  });
  const refresh = () => editor.show(/** @type {Limit} */ (study.limits.get(column)));
  return h('span', { class: 'limit', refresh }, name, ...editor.parts, remove);
}

/** @param {Study} study @param {Column} column */
function boundsEditor(study, column) {
  const span = extent(study.designs.map(column.value));
  /** @param {HTMLInputElement} field @param {number} open */
  const read = (field, open) => (Number.isNaN(field.valueAsNumber) ? open : field.valueAsNumber);
  const change = () => study.setLimit(column, { min: read(low, -Infinity), max: read(high, Infinity) });
  /** @param {string} label @param {number} example */
  const input = (label, example) =>
    h('input', { type: 'number', step: 'any', 'aria-label': label, placeholder: number(example, 3), change });
  const [low, high] = [input(`Least ${column.name}`, span.min), input(`Greatest ${column.name}`, span.max)];
  const changed = changeDetector();
  return {
    parts: ['from', low, 'to', high],
    /** @param {Limit} limit */
    show({ min, max }) {
      if (!changed(min, max)) return;
      [low.value, high.value] = [min, max].map((bound) => (Number.isFinite(bound) ? String(bound) : ''));
    },
  };
}

/** @param {Study} study @param {Column} column @param {string[]} labels */
function labelEditor(study, column, labels) {
  const change = () => {
    const place = menu.selectedIndex - 1;
    study.setLimit(column, place < 0 ? { min: -Infinity, max: Infinity } : { min: place, max: place });
  };
  const options = ['any', ...labels].map((label) => h('option', {}, shorten(label, 40)));
  const menu = h('select', { 'aria-label': `Value of ${column.name}`, change }, ...options);
  return {
    parts: ['is', menu],
    /** @param {Limit} limit */
    show({ min }) {
      menu.selectedIndex = Math.max(0, min + 1);
    },
  };
}
