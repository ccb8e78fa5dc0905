import { binding } from '../model/front.js';
import { h } from '../ui/dom.js';
import { amount, number, whole } from '../ui/format.js';
import { hint, table } from '../ui/parts.js';

/** @import { Study } from '../model/study.js' */

const MOST_DIGITS = 13;

/** Enough digits to tell the value from its limit. @param {Margin} margin */
function digits({ limit, margin }) {
  return Math.min(MOST_DIGITS, Math.max(5, Math.ceil(Math.log10(Math.abs(limit / margin))) + 1 || 0));
}

/** @param {Bound} bound @param {Margin} margin */
export function limitText({ upper, unit }, { limit }) {
  return `${upper ? '≤' : '≥'} ${amount(limit, unit, 9)}`;
}

/** @param {Bound} bound @param {Margin | undefined} own */
export function marginCell({ unit }, own) {
  const { limit, margin } = own ?? { limit: 0, margin: NaN };
  const part = limit !== 0 && Number.isFinite(margin) && `(${number((100 * margin) / Math.abs(limit), 2)}%)`;
  return h(
    'td',
    { class: margin < 0 ? 'numeric margin bad' : 'numeric margin' },
    h('span', {}, amount(margin, unit, 3)),
    part && ' ',
    part && h('span', { class: 'muted' }, part),
  );
}

/** What the design has to spare in each constraint. @param {Study} study @param {Design} design */
export function marginTable({ resultTable }, { margins, estimated }) {
  if (!margins.some(({ margin }) => Number.isFinite(margin))) return undefined;
  const rows = resultTable.limits.map((bound, i) =>
    h(
      'tr',
      {},
      h('td', { class: 'wraps', title: bound.text }, bound.name ?? bound.text),
      h('td', { class: 'numeric' }, number(margins[i].value, margins[i].margin === 0 ? undefined : digits(margins[i]))),
      h('td', { class: 'numeric' }, limitText(bound, margins[i])),
      marginCell(bound, margins[i]),
    ),
  );
  const value = estimated ? (resultTable.robust === null ? 'Estimate' : 'Mean') : 'Value';
  const numeric = [value, 'Limit', 'Margin'].map((name) => h('th', { class: 'numeric' }, name));
  return h('div', { class: 'margins scroll' }, table('Margins', ['Constraint', ...numeric], rows));
}

/** The constraints that a design breaks, in a sentence. @param {ResultTable} resultTable @param {Design} design */
export function breaches({ limits }, { margins }) {
  const broken = limits.flatMap(({ name, text, unit }, i) =>
    margins[i]?.margin < 0 ? [`${name ?? text} by ${amount(-margins[i].margin, unit, 3)}`] : [],
  );
  return broken.length > 0 ? `It breaks ${new Intl.ListFormat('en').format(broken)}.` : undefined;
}

/** Tells the two links of a chain apart. @param {Bound} bound @param {Bound[]} all */
export function halfOf({ text, upper }, all) {
  return all.filter((other) => other.text === text).length < 2 ? '' : upper ? ', upper limit' : ', lower limit';
}

/** How many designs of the front, as the user's limits leave it, each constraint holds back. @param {Study} study @param {number[]} near */
export function bindingTable({ resultTable, front }, near) {
  const rows = resultTable.limits.map((bound, i, all) => {
    const { text, name, unit } = bound;
    const binds = binding(front, i, near[i]);

    return h(
      'tr',
      {},
      h(
        'td',
        { class: 'wraps' },
        name && h('b', {}, `${name} `),
        h('span', { class: name ? 'muted' : undefined }, text, halfOf(bound, all)),
      ),
      h(
        'td',
        {},
        binds === 0
          ? h('span', { class: 'muted' }, 'Does not bind')
          : h('span', { class: 'badge knee' }, `Binds in ${whole(binds)} of ${whole(front.length)}`),
      ),
      h('td', { class: 'numeric' }, amount(near[i], unit, 2)),
    );
  });
  return [
    h(
      'div',
      { class: 'scroll' },
      table(
        'Constraints',
        ['Constraint', 'On the front', h('th', { class: 'numeric' }, 'Binds up to a margin of')],
        rows,
      ),
    ),
    hint(
      'That margin is 3% of the limit. Where the values vary little beside the limit, or that is zero, it goes by their spread.',
      resultTable.robust !== null && ' In a robust job it also covers the margin that the yield needs.',
    ),
  ];
}
