import { rankedVariables } from '../model/importance.js';
import { fill, h, messageOf } from '../ui/dom.js';
import { abbreviate, count, percent } from '../ui/format.js';
import { bar, button, card, hint, table } from '../ui/parts.js';

/** @import { Study } from '../model/study.js' */

const MOST_ROWS = 20;

/** Which variables matter. A fit costs CPU, so for a running job it waits until the card is seen, and is repeated only on request. */
export function importanceCard(/** @type {Study} */ study, /** @type {Source} */ source) {
  const body = h('div', { class: 'scroll' }, hint('Fitting a model…'));
  const refit = button('Fit again', load, { hidden: true });
  const element = card('importance', 'Which variables matter', [refit], body);
  let revision = Infinity;

  async function load() {
    const asked = study.resultTable.revision;
    refit.disabled = true;
    try {
      const importance = await source.importance();
      revision = importance.revision;
      fill(body, ...(importance.reason ? [hint(importance.reason)] : shares(study, importance)));
    } catch (failure) {
      revision = asked - 1;
      fill(body, hint(messageOf(failure)));
    }
    refit.disabled = false;
    update();
  }

  function update() {
    const free = study.variables.filter(({ name, range }) => !range?.pinned && name !== study.job.fidelity?.name);
    element.hidden = free.length < 2 || !study.designs.some((design) => design.ok);
    refit.hidden = !source.live || revision >= study.resultTable.revision;
  }

  const sight = new IntersectionObserver((entries) => {
    if (!entries.some((entry) => entry.isIntersecting)) return;
    sight.disconnect();
    void load();
  });
  if (source.live && !study.job.ended_at) sight.observe(element);
  else void load();
  study.signal.addEventListener('abort', () => sight.disconnect());
  study.watch('results', update);
  return element;
}

/** @param {Study} study @param {Importance} importance */
function shares(study, { shares, successes }) {
  const ranked = rankedVariables(study, shares);
  const names = study.columns.map(({ name }) => name);
  const rows = ranked.slice(0, MOST_ROWS).map(({ name, effects }) => {
    const cells = effects.map((share) => h('td', {}, h('span', { class: 'share' }, bar(share), percent(share))));
    return h('tr', {}, h('th', { scope: 'row', title: name }, abbreviate(name, 24, names)), ...cells);
  });
  return [
    table(
      'Shares of variation',
      ['Variable', ...study.objectives.map(({ name }) => abbreviate(name, 24, names))],
      rows,
    ),
    hint(
      `The share of each objective's variation that involves the variable, by a model of ${count(successes, 'design')}. `,
      'What variables cause together counts for each, and the shares are scaled to add up to 100%. ',
      ranked.length > MOST_ROWS && `The other ${ranked.length - MOST_ROWS} matter less.`,
    ),
  ];
}
