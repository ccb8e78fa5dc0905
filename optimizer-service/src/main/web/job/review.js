import { fill, h, messageOf } from '../ui/dom.js';
import { count, moment, number, whole } from '../ui/format.js';
import { button, card, hint, table } from '../ui/parts.js';
import { sourcesCard } from './sources.js';

/** @import { Study } from '../model/study.js' */

const PAUSE_MS = 3000;
const MOST_LINKS = 12;

/** The cards that say what to do next, which constraints decide, and what produced the results. @param {Study} study @param {Source} source */
export function reviewCards(study, source) {
  const [sentences, limits, record] = [h('ul', { class: 'sentences' }), h('div'), h('div')];
  const levels = sourcesCard(study);
  const cards = {
    levels: levels.element,
    advice: card('advice', 'What next', [], sentences),
    constraints: card('constraints', 'Constraints', [], limits),
    record: card('record', 'What produced these results', [], record),
  };
  /** @type {Review | undefined} */
  let review;
  let loading = false;

  async function load() {
    const { revision } = study.resultTable;
    loading = true;
    try {
      review = await source.review();
      levels.show(review.levels);
      cards.advice.hidden = review.advice.length === 0;
      fill(sentences, ...review.advice.map((sentence) => h('li', {}, sentence)));
      fill(limits, ...constraintTable(study, review));
      fill(record, ...simulators(study, review), ...history(review), ...withdrawals(study, review));
    } catch (failure) {
      fill(record, hint(messageOf(failure)));
    }
    setTimeout(() => {
      loading = false;
      if (study.resultTable.revision !== revision && !study.signal.aborted) void load();
    }, PAUSE_MS);
  }

  cards.advice.hidden = true;
  study.watch('results', () => void (loading || load()));
  study.watch('selection', () => {
    cards.constraints.hidden = study.resultTable.limits.length === 0 || study.designs.length === 0;
    fill(limits, ...constraintTable(study, review));
  });
  return cards;
}

/** @param {Study} study @param {Review | undefined} review */
function constraintTable({ resultTable, selected }, review) {
  const rows = resultTable.limits.map(({ text, name, unit, upper }, i) => {
    const [value, limit, margin] = [0, 1, 2].map((part) => Number(selected?.limits[i]?.[part] ?? NaN));
    /** @param {number} amount */
    const shown = (amount, digits = 5) => number(amount, digits) + (unit && Number.isFinite(amount) ? ` ${unit}` : '');
    const share = limit !== 0 && Number.isFinite(margin) ? ` (${number((100 * margin) / Math.abs(limit), 2)}%)` : '';
    return h(
      'tr',
      {},
      h(
        'td',
        { class: 'wraps' },
        name && h('b', {}, `${name} `),
        h('span', { class: name ? 'muted' : undefined }, text),
      ),
      h('td', { class: 'numeric' }, shown(value)),
      h('td', { class: 'numeric' }, `${upper ? '≤' : '≥'} ${shown(limit)}`),
      h('td', { class: margin < 0 ? 'numeric bad' : 'numeric' }, shown(margin, 3) + share),
      h('td', {}, binding(review?.constraints[i]?.binds, resultTable.front.length)),
    );
  });
  const numeric = [`Value in design ${selected?.number ?? '–'}`, 'Limit', 'Margin'].map((name) =>
    h('th', { class: 'numeric' }, name),
  );
  return [
    h('div', { class: 'scroll' }, table('Constraints', ['Constraint', ...numeric, 'On the front'], rows)),
    hint('The margin is what the selected design has to spare. A constraint binds where that is 3% or less.'),
  ];
}

/** @param {number | undefined} binds @param {number} size */
function binding(binds, size) {
  if (binds === undefined || size === 0) return '–';
  return binds === 0
    ? h('span', { class: 'muted' }, 'Does not bind')
    : h('span', { class: 'badge knee' }, `Binds in ${whole(binds)} of ${whole(size)}`);
}

/** @param {Study} study @param {Review} review */
function simulators({ job }, review) {
  const rows = Object.entries(job.versions).map(([version, results]) => {
    const parts = review.history.simulators.find((known) => known.version === version)?.parts ?? {};
    const files = Object.entries(parts).map(([name, hash]) => `${name} (${hash.slice(0, 8)})`);
    return h(
      'li',
      {},
      h('b', {}, `Version ${version}`),
      ` gave ${count(results, 'result')}. `,
      h('span', { class: 'muted' }, files.join(', ')),
    );
  });
  return [
    h('h3', {}, `Simulator: ${job.evaluator}`),
    rows.length > 0 ? h('ul', { class: 'sentences' }, ...rows) : hint('No result that counts has a version.'),
  ];
}

/** @param {Review} review */
function history(review) {
  const rows = review.history.events.map(({ at, kind, summary }) =>
    h(
      'tr',
      {},
      h('td', { class: 'muted' }, moment(at)),
      h('td', {}, h('span', { class: 'badge' }, kind)),
      h('td', { class: 'wraps' }, summary),
    ),
  );
  return [
    h('h3', {}, 'History'),
    h('div', { class: 'scroll' }, h('table', { 'aria-label': 'History' }, h('tbody', {}, ...rows))),
  ];
}

/** @param {Study} study @param {Review} review */
function withdrawals(study, { withdrawn }) {
  /** @param {number} design */
  const link = (design) => button(String(design), () => study.select(design), { 'aria-label': `Design ${design}` });
  const rows = withdrawn.map((group) =>
    h(
      'li',
      {},
      h('strong', {}, `${whole(group.count)}×`),
      h('p', {}, group.reason || 'No reason was given.'),
      h('div', {}, 'Designs', ...group.numbers.slice(0, MOST_LINKS).map(link), group.count > MOST_LINKS && '…'),
    ),
  );
  return rows.length > 0 ? [h('h3', {}, 'Withdrawn'), h('ul', { class: 'reasons' }, ...rows)] : [];
}
