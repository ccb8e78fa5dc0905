import { fill, h, messageOf } from '../ui/dom.js';
import { count, moment, whole } from '../ui/format.js';
import { card, hint } from '../ui/parts.js';
import { refresher } from '../ui/refresher.js';
import { designLink } from './design-link.js';
import { bindingTable } from './margins.js';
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
    constraints: card('constraints', 'Which constraints bind', [], limits),
    record: card('record', 'What produced these results', [], record),
  };
  /** @type {Review | undefined} */
  let review;

  function showBinding() {
    cards.constraints.hidden = !review?.near.length || study.front.length === 0;
    if (review) fill(limits, ...bindingTable(study, review.near));
  }

  const load = refresher(study.signal, PAUSE_MS, async () => {
    try {
      review = await source.review();
      levels.show(review.levels);
      cards.advice.hidden = review.advice.length === 0;
      fill(sentences, ...review.advice.map((sentence) => h('li', {}, sentence)));
      showBinding();
      fill(record, ...simulators(study, review), ...history(review), ...withdrawals(study, review));
    } catch (failure) {
      fill(record, hint(messageOf(failure)));
    }
  });

  cards.advice.hidden = true;
  study.watch('results', load);
  study.watch('designs', showBinding);
  return cards;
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
  const link = (design) => designLink(study, design);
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
