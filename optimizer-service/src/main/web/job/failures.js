import { fill, h } from '../ui/dom.js';
import { count, whole } from '../ui/format.js';
import { groupBy } from '../ui/lists.js';
import { button, card, hint } from '../ui/parts.js';

const MOST_GROUPS = 20;
const MOST_LINKS = 10;
// An exit status is a reason in itself.
const NUMBERS = /(?<![\w.]|status )[-+]?\d[\d.]*(e[-+]?\d+)?/gi;

/** Reasons that differ only in their numbers are one reason. @param {Design[]} failures */
function byReason(failures) {
  const groups = groupBy(failures, ({ reason }) => reason.replace(NUMBERS, '#'));
  return [...groups.values()].sort((a, b) => b.length - a.length);
}

/** @param {import('../model/study.js').Study} study */
export function failuresCard(study) {
  const body = h('div');
  const element = card('failures', 'Failures', [], body);

  /** @param {Design} design */
  const link = (design) =>
    button(String(design.number), () => study.reveal(design.number), {
      'aria-label': `Design ${design.number}`,
      'aria-pressed': String(design === study.selected),
    });

  /** @param {Design[]} group */
  const entry = (group) =>
    h(
      'li',
      {},
      h('strong', {}, `${whole(group.length)}×`),
      h('p', {}, group[0].reason || 'No reason was given.'),
      h('div', {}, 'Designs', ...group.slice(0, MOST_LINKS).map(link), group.length > MOST_LINKS && '…'),
    );

  study.watch('selection', () => {
    const groups = byReason(study.designs.filter((design) => design.status === 'failed'));
    element.hidden = groups.length === 0;
    fill(
      body,
      h('ul', { class: 'reasons' }, ...groups.slice(0, MOST_GROUPS).map(entry)),
      groups.length > MOST_GROUPS && hint(`And ${count(groups.length - MOST_GROUPS, 'rarer reason')}.`),
    );
  });
  return element;
}
