import { growthPlot } from '../charts/growth.js';
import { extent, linearScale } from '../charts/scale.js';
import { Scatter } from '../charts/scatter.js';
import { columnMenu } from '../job/column-menu.js';
import { describe } from '../job/kinds.js';
import { changeDetector, fill, h } from '../ui/dom.js';
import { number, shorten, title, whole } from '../ui/format.js';
import { card, hint, notice, stateBadge, swatch, table } from '../ui/parts.js';
import { jobPath, json, poll, Problem } from './api.js';
import { follower } from './follow.js';

/** @import { Study } from '../model/study.js' */
/** @typedef {{study: Study, design: Design}} Mark */

const SYMBOLS = ['circle', 'triangle', 'diamond', 'rect', 'circle', 'triangle'];
export const MOST_COMPARED = SYMBOLS.length;

/** @param {number} index */
const look = (index) => ({ symbol: SYMBOLS[index], color: `series-${index + 1}` });

/** @param {Study} study @param {Column} column */
const namesake = (study, column) =>
  study.objectives.find(({ name, maximize }) => name === column.name && maximize === column.maximize);

/** Several jobs on one plot. Objectives are matched by name and direction. */
export function comparePage(/** @type {string[]} */ ids, /** @type {AbortSignal} */ signal) {
  const followers = ids.slice(0, MOST_COMPARED).map((id) => follower(id, signal));
  const [failure, list] = [notice('error'), h('div', { class: 'card scroll' }, hint('Loading…'))];
  const [fronts, growth] = [frontsCard(signal), growthCard(signal)];
  const changed = changeDetector();
  const gone = notice('info');
  fronts.element.hidden = growth.element.hidden = true;
  async function refresh() {
    /** @type {Study[]} */
    const studies = [];
    // One after the other, as a browser has only a few connections to a service.
    for (const follow of followers) {
      try {
        studies.push(await follow());
      } catch (refusal) {
        if (!(refusal instanceof Problem && refusal.status === 404)) throw refusal;
      }
    }
    const missing = ids
      .slice(0, MOST_COMPARED)
      .filter((id) => !studies.some(({ job }) => Number(job.id) === Number(id)));
    gone.say(missing.map((id) => `There is no job ${shorten(id, 20)}; it may have been deleted.`).join(' '));
    list.hidden = studies.length === 0;
    if (list.hidden) fronts.element.hidden = growth.element.hidden = true;
    if (
      list.hidden ||
      !changed(studies.map(({ job, resultTable }) => [job.id, job.state, job.budget, resultTable.revision]))
    )
      return;
    fronts.element.hidden = growth.element.hidden = false;
    const shared = studies[0].objectives.filter((column) => studies.every((study) => namesake(study, column)));
    fronts.show(studies, shared);
    const volumes = await growth.show(studies, shared).catch((refusal) => {
      // So that the next poll tries again.
      changed();
      throw refusal;
    });
    const numeric = ['Evaluations', 'Front', 'Hypervolume'].map((name) => h('th', { class: 'numeric' }, name));
    const rows = studies.map(({ job }, i) => row(job, i, volumes[i] ?? NaN));
    fill(list, table('Compared jobs', ['Job', 'Method', 'State', ...numeric], rows));
  }
  void poll(signal, refresh, failure.say);
  const heading = h('div', { class: 'heading' }, h('h1', {}, 'Compare jobs'));
  const cards = h('div', { id: 'compare', class: 'stack' }, list, fronts.element, growth.element);
  return h('div', { class: 'narrow' }, heading, failure.element, gone.element, cards);
}

/** @param {Job} job @param {number} index @param {number} volume */
function row(job, index, volume) {
  const { symbol, color } = look(index);
  const figures = [whole(job.counts.ok + job.counts.failed), whole(job.front_size), number(volume)];
  return h(
    'tr',
    {},
    h('td', {}, swatch(symbol, color), h('a', { href: `#job=${job.id}` }, `${job.id} · ${shorten(job.name, 60)}`)),
    h('td', {}, job.algorithm),
    h('td', {}, stateBadge(job)),
    ...figures.map((text) => h('td', { class: 'numeric' }, text)),
  );
}

/** @param {AbortSignal} signal */
function frontsCard(signal) {
  /** @type {Scatter<Mark>} */
  const plot = new Scatter(
    "The jobs' fronts",
    signal,
    ({ study, design }) => [
      [shorten(study.job.name, 30), `job ${study.job.id}`],
      ...describe(design, study.objectives),
    ],
    ({ study, design }) => (location.hash = `job=${study.job.id}&design=${design.number}`),
  );
  /** @type {Study[]} */
  let studies = [];
  const menus = ['X', 'Y'].map((label) => columnMenu(`${label} axis`, undefined, undefined, draw));
  const tools = menus.map((menu, i) => h('label', {}, 'XY'[i], menu.element));
  const remark = hint();

  function draw() {
    const layers = studies.map((study, i) => ({
      ...look(i),
      items: study.front.map((design) => ({ study, design })),
      size: 9,
      stroke: study.objectives.length === 2 ? 1 : 0,
    }));
    const [x, y] = menus.map((menu) => {
      const column = /** @type {Column} */ (menu.column());
      /** @param {Mark} mark */
      const value = ({ study, design }) => namesake(study, column)?.value(design) ?? NaN;
      return {
        name: title(column),
        value,
        scale: linearScale(extent(layers.flatMap(({ items }) => items.map(value)))),
      };
    });
    plot.show({ x, y, layers });
  }

  return {
    element: card('fronts', 'Fronts', tools, plot.element, remark),
    /** @param {Study[]} current @param {Column[]} shared */
    show(current, shared) {
      studies = current;
      for (const part of [plot.element, ...tools]) part.hidden = shared.length < 2;
      remark.textContent =
        shared.length < 2
          ? 'These jobs have fewer than two objectives in common, by name and direction.'
          : 'Click a design to open it in its job.';
      if (shared.length < 2) return;
      menus.forEach((menu, i) => {
        menu.offer(shared);
        menu.element.value ||= shared[i].key;
      });
      draw();
    },
  };
}

/** @param {AbortSignal} signal */
function growthCard(signal) {
  const plot = growthPlot(signal);
  const remark = hint();
  return {
    element: card('history', 'Progress', [], plot.element, remark),
    /** Returns each job's hypervolume at the common reference point. @param {Study[]} studies @param {Column[]} shared */
    async show(studies, shared) {
      const alike = studies.every(({ objectives }) => objectives.length === shared.length);
      plot.element.hidden = !alike || studies.every(({ job }) => job.reference.length === 0);
      remark.textContent = alike ? 'No design has succeeded.' : 'Hypervolumes compare only for the same objectives.';
      if (plot.element.hidden) return [];
      remark.textContent = 'Loading…';
      /** The most lenient of the jobs' own values. @param {Column} column */
      const reference = (column) => {
        const span = extent(
          studies.map(({ job, objectives }) => job.reference[objectives.findIndex(({ key }) => key === column.key)]),
        );
        return column.maximize ? span.min : span.max;
      };
      /** @type {Step[][]} */
      const histories = await Promise.all(
        studies.map(({ job, objectives }) =>
          json(
            jobPath('dashboard', job.id, `/history?reference=${encodeURIComponent(objectives.map(reference).join())}`),
          ),
        ),
      );
      plot.show(histories.map((steps, i) => ({ steps, ...look(i) })));
      remark.textContent = `All are measured up to the same reference point (${shared.map((column) => number(reference(column))).join(', ')}).`;
      return histories.map((steps) => steps.at(-1)?.hypervolume);
    },
  };
}
