import { changeDetector, fill, h } from '../ui/dom.js';
import { count, moment } from '../ui/format.js';
import { bar, empty, hint, notice, table } from '../ui/parts.js';
import { json, poll } from './api.js';

/** @param {AbortSignal} signal */
export function workersPage(signal) {
  const list = h('div', { id: 'workers', class: 'card scroll' }, hint('Loading…'));
  const failure = notice('error');
  const changed = changeDetector();
  async function refresh() {
    /** @type {FleetWorker[]} */
    const workers = await json('v1/workers');
    if (!changed(workers)) return;
    const none = empty('No worker is connected', 'Start one with "infill worker --service HOST:PORT".');
    const headings = ['Worker', 'Busy slots', 'Runs', 'Offers'];
    fill(list, workers.length > 0 ? table('Workers', headings, workers.map(row)) : none);
  }
  void poll(signal, refresh, failure.say);
  return h('div', { class: 'narrow' }, h('div', { class: 'heading' }, h('h1', {}, 'Workers')), failure.element, list);
}

/** @param {FleetWorker} worker */
function row({ name, slots, running, evaluators, set_aside: setAside, draining, connected_at: since }) {
  const jobs = [...new Set(running.map(({ job }) => job))].map((id) => {
    const numbers = running.filter(({ job }) => job === id).map(({ number }) => number);
    const designs = numbers.length > 6 ? count(numbers.length, 'design') : `design ${numbers.join(', ')}`;
    return h('div', {}, h('a', { href: `#job=${id}`, 'data-key': `${name} ${id}` }, `Job ${id}`), `: ${designs}`);
  });
  const offers = evaluators.map((offer) =>
    setAside.includes(offer)
      ? h('span', { class: 'badge failed', title: 'It failed designs that others solved' }, `${offer}: set aside`)
      : h('span', { class: 'badge' }, offer),
  );
  return h(
    'tr',
    {},
    h('td', { class: 'name' }, h('b', {}, name), hint(`${draining ? 'Leaving · ' : ''}since ${moment(since)}`)),
    h('td', { class: 'progress' }, `${running.length} / ${slots}`, bar(running.length / slots)),
    h('td', {}, ...(jobs.length > 0 ? jobs : [hint('Idle')])),
    h('td', {}, h('div', { class: 'offers' }, ...offers)),
  );
}
