import { h } from '../ui/dom.js';
import { label, number, share, shorten } from '../ui/format.js';

/** @import { Study } from '../model/study.js' */

const MOST_ITEMS = 12;
const LONGEST_FORMULA = 80;

/** What the job asks, in brief. @param {Study} study */
export function questionCard({ objectives, variables, resultTable, job }) {
  const { constraints, limits, tolerances, robust, estimated } = resultTable;
  const rules = constraints.map((text) => {
    const bound = limits.find((one) => one.text === text);
    return item(
      bound?.name,
      `${text}${bound?.unit ? ` [${bound.unit}]` : ''}`.replaceAll('<=', '≤').replaceAll('>=', '≥'),
    );
  });
  const goals = objectives.map((column, i) => {
    const { formula } = resultTable.objectives[i];
    const meaning = formula !== column.name && ` = ${shorten(formula, LONGEST_FORMULA)}`;
    return h('span', {}, column.maximize ? 'maximise ' : 'minimise ', h('b', {}, label(column, Infinity)), meaning);
  });
  const basis = robust !== null ? 'as means over built parts' : estimated && 'as estimated from noisy results';
  const ranges = alike(
    variables.filter(({ name }) => name !== job.fidelity?.name),
    (column) => rangeOf(column, tolerances[column.name]),
  );
  const lines = [
    line('Objectives', basis ? [...goals, h('span', { class: 'muted' }, basis)] : goals),
    line('Constraints', robust === null ? rules : [item('yield', `≥ ${share(robust)}`), ...rules]),
    line(
      'Variables',
      ranges.map(({ names, text }) =>
        item(names.length > 2 ? `${names[0]} … ${names.at(-1)}` : names.join(', '), text),
      ),
    ),
  ];
  return h(
    'section',
    { id: 'question', class: 'card lead', 'aria-label': 'The question' },
    h('dl', {}, ...lines.flat()),
  );
}

/** @param {string | null | undefined} name @param {string} text */
function item(name, text) {
  return h('span', {}, name && h('b', {}, `${name} `), text);
}

/** @param {string} heading @param {HTMLElement[]} items */
function line(heading, items) {
  const more = items.length > MOST_ITEMS && h('span', { class: 'muted' }, `and ${items.length - MOST_ITEMS} more`);
  return items.length === 0 ? [] : [h('dt', {}, heading), h('dd', {}, ...items.slice(0, MOST_ITEMS), more)];
}

/** @param {Column} column @param {string | undefined} tolerance */
function rangeOf({ range, unit }, tolerance) {
  const { min, max, labels } = /** @type {VariableRange} */ (range);
  if (labels.length > 0) return labels.length > 4 ? `one of ${labels.length}` : labels.join(' / ');
  const bounds = min === max ? `= ${number(min, 9)}` : `${number(min, 9)} to ${number(max, 9)}`;
  return [bounds, unit, tolerance && `± ${tolerance}`].filter(Boolean).join(' ');
}

/** Neighbours that differ only in a final number, as those of a `count` do, go together. @param {Column[]} columns @param {(column: Column) => string} describe */
function alike(columns, describe) {
  /** @type {{names: string[], stem: string, text: string}[]} */
  const groups = [];
  for (const column of columns) {
    const [stem, text, last] = [column.name.replace(/\d+$/, ''), describe(column), groups.at(-1)];
    if (last?.stem === stem && last.text === text) last.names.push(column.name);
    else groups.push({ names: [column.name], stem, text });
  }
  return groups;
}
