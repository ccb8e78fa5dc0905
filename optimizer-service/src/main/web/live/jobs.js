import { changeDetector, fill, h } from '../ui/dom.js';
import { moment, tenths, whole } from '../ui/format.js';
import { bar, button, empty, hint, notice, stateBadge, table } from '../ui/parts.js';
import { json, poll } from './api.js';
import { MOST_COMPARED } from './compare.js';
import { worded } from './wording.js';

const PAGE = 50;

/** @param {AbortSignal} signal */
export function jobsPage(signal) {
  const address = new URLSearchParams(location.hash.slice(1));
  const ticked = new Set(address.get('ticked')?.split(','));
  const compare = button('Compare', () => (location.hash = `compare=${[...ticked].join(',')}`), {
    title: `Tick 2 to ${MOST_COMPARED} jobs`,
  });
  const [list, footer] = [h('div', { class: 'scroll' }, hint('Loading…')), h('footer')];
  const failure = notice('error');
  const changed = changeDetector();
  let page = Math.max(0, (parseInt(address.get('page') ?? '') || 1) - 1);

  /** The address holds the page and the ticks, so that Back returns to them. */
  function remember() {
    compare.disabled = ticked.size < 2 || ticked.size > MOST_COMPARED;
    const parts = [page > 0 && `page=${page + 1}`, ticked.size > 0 && `ticked=${[...ticked].join()}`];
    history.replaceState(null, '', `#${parts.filter(Boolean).join('&')}`);
  }
  remember();

  /** @param {Job} job */
  function row(job) {
    const spent = tenths(job.counts.cost);
    const change = () => {
      if (!ticked.delete(job.id)) ticked.add(job.id);
      remember();
    };
    const tick = { type: 'checkbox', checked: ticked.has(job.id), 'aria-label': `Compare job ${job.id}`, change };
    const why = job.cause === 'budget' ? null : worded(job).message;
    return h(
      'tr',
      {},
      h('td', {}, h('input', { ...tick, 'data-key': `tick ${job.id}` })),
      h(
        'td',
        { class: 'name' },
        h('a', { href: `#job=${job.id}`, 'data-key': job.id }, job.name),
        hint(`Job ${job.id} · ${job.evaluator} · ${job.algorithm}`),
      ),
      h('td', { class: 'state' }, stateBadge(job), why && h('p', { class: 'hint', title: why }, why)),
      h('td', { class: 'progress' }, `${whole(spent)} / ${whole(job.budget)}`, bar(spent / job.budget)),
      ...[whole(job.counts.failed), whole(job.front_size)].map((text) => h('td', { class: 'numeric' }, text)),
      h('td', { class: 'numeric muted' }, moment(job.created_at)),
    );
  }

  async function refresh() {
    const asked = page;
    /** @type {Job[]} */
    const jobs = await json(`v1/jobs?size=${PAGE}&page=${asked}`);
    if (asked !== page || !changed(jobs, page)) return;
    const numeric = ['Failed', 'Front', 'Submitted'].map((name) => h('th', { class: 'numeric' }, name));
    const none = empty('No jobs yet', h('a', { href: '#new' }, 'Start from an example'));
    const headings = [h('th', { 'aria-label': 'Compare' }), 'Job', 'State', 'Evaluations', ...numeric];
    fill(list, jobs.length + page > 0 ? table('Jobs', headings, jobs.map(row)) : none);
    /** @param {number} by */
    const turn = (by) => () => {
      page = Math.max(0, page + by);
      remember();
      // The next poll says what is wrong.
      refresh().catch(() => undefined);
    };
    footer.hidden = page === 0 && jobs.length < PAGE;
    fill(
      footer,
      button('Newer', turn(-1), { disabled: page === 0 }),
      button('Older', turn(1), { disabled: jobs.length < PAGE }),
    );
  }

  void poll(signal, refresh, failure.say);
  const tools = h('div', { class: 'tools' }, compare, h('a', { class: 'button primary', href: '#new' }, 'New job'));
  const heading = h('div', { class: 'heading' }, h('h1', {}, 'Jobs'), tools);
  return h('div', { class: 'narrow' }, heading, failure.element, h('div', { id: 'jobs', class: 'card' }, list, footer));
}
