import { extent } from '../charts/scale.js';
import { changeDetector, fill, h, messageOf } from '../ui/dom.js';
import { abbreviate, label, number, parseNumber, whole } from '../ui/format.js';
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
    /** @type {HTMLElement | null | undefined} */ (fields.lastElementChild?.querySelector('input'))?.focus();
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
      study.limits.size > 0 && feasible.length === 0
        ? 'No design is feasible.'
        : study.limits.size > 0
          ? `${whole(within)} of ${whole(feasible.length)} feasible designs meet the limits.`
          : 'See the best designs that meet limits on any output or variable.';
  });
  return h('div', { class: 'limits' }, fields, menu.element, tally);
}

/** For a saved plot, which would otherwise pass for the job's own front. @param {Study} study */
export function limitsInWords({ limits }) {
  const texts = [...limits].map(([column, { min, max, places }]) =>
    [
      label(column, Infinity),
      places && `is ${places.map((place) => column.range?.labels[place]).join(' or ')}`,
      Number.isFinite(min) && `from ${min}`,
      Number.isFinite(max) && `up to ${max}`,
    ]
      .filter(Boolean)
      .join(' '),
  );
  return texts.length > 0 && h('span', { hidden: true }, `Limits: ${texts.join('; ')}`);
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
  const refresh = () => editor.show(/** @type {Wanted} */ (study.limits.get(column)));
  return h('span', { class: 'limit', refresh }, name, ...editor.parts, remove);
}

/** @param {Study} study @param {Column} column */
function boundsEditor(study, column) {
  const span = extent(study.designs.map(column.value));
  const mistake = h('span', { class: 'bad', role: 'alert' });
  /** @param {HTMLInputElement} field @param {number} open */
  const read = (field, open) => (field.value.trim() === '' ? open : parseNumber(field.value, 'Not applied'));
  function change() {
    try {
      const limit = { min: read(low, -Infinity), max: read(high, Infinity) };
      mistake.textContent = '';
      study.setLimit(column, limit);
    } catch (failure) {
      mistake.textContent = messageOf(failure);
    }
  }
  /** A field of the type number would drop a decimal comma. @param {string} label @param {number} example */
  const input = (label, example) =>
    h('input', { type: 'text', 'aria-label': label, placeholder: number(example, (column.digits ?? 5) - 2), change });
  const [low, high] = [input(`Least ${column.name}`, span.min), input(`Greatest ${column.name}`, span.max)];
  const changed = changeDetector();
  return {
    parts: ['from', low, 'to', high, mistake],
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
    const places = boxes.flatMap((box, place) => (box.checked ? [place] : []));
    study.setLimit(column, {
      min: -Infinity,
      max: Infinity,
      places: places.length < labels.length ? places : undefined,
    });
  };
  const boxes = labels.map((text) => h('input', { type: 'checkbox', 'aria-label': `Keep ${text}`, change }));
  return {
    parts: labels.map((text, place) => h('label', {}, boxes[place], abbreviate(text, 32, labels))),
    /** @param {Wanted} limit */
    show({ places }) {
      boxes.forEach((box, place) => (box.checked = places?.includes(place) ?? true));
    },
  };
}
