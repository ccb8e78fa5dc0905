import { extent, linearScale } from '../charts/scale.js';
import { Scatter } from '../charts/scatter.js';
import { changeDetector, fill, h } from '../ui/dom.js';
import { number, shorten, tenths, whole } from '../ui/format.js';
import { card, hint, table } from '../ui/parts.js';

/** @import { Study } from '../model/study.js' */

const MOST_PLOTS = 4;

/** What each level of fidelity has cost, and how well it agrees with the last. @param {Study} study */
export function levelsCard(study) {
  const [costs, plots] = [h('div', { class: 'scroll' }), h('div', { class: 'multiples' })];
  const remark = hint(
    'Each mark is a design that ran at the last level: a dot ran at the coarse one too, and for a diamond a model of the coarse runs stands in. ',
    'A level helps if the marks lie on a rising line. That need not be the dashed one, as the method learns an offset.',
  );
  const element = card('levels', 'Levels', [], costs, plots, remark);
  const changed = changeDetector();
  let life = new AbortController();
  element.hidden = !study.job.fidelity;

  /** @param {Agreement[]} agreements */
  function show(agreements) {
    const { fidelity } = study.job;
    if (!fidelity || !changed(fidelity, agreements)) return;
    const rows = fidelity.levels.map(({ value, cost, learnt, runs, seconds }) => {
      const figures = [
        whole(runs),
        number(cost, 2) + (learnt ? ', learnt' : ''),
        whole(tenths(runs * cost)),
        seconds === null ? '–' : `${number(seconds, 3)} s`,
      ];
      return h(
        'tr',
        {},
        h('td', {}, shorten(value, 24)),
        ...figures.map((text) => h('td', { class: 'numeric' }, text)),
      );
    });
    const numeric = ['Runs', 'Cost of a run', 'Cost in all', 'Mean time'].map((name) =>
      h('th', { class: 'numeric' }, name),
    );
    fill(costs, table('Levels', [fidelity.name, ...numeric], rows));
    life.abort();
    life = new AbortController();
    const signal = AbortSignal.any([study.signal, life.signal]);
    const figures = agreements.flatMap((agreement) =>
      agreement.goals
        .filter((goal) => goal.pairs.length > 0)
        .slice(0, MOST_PLOTS)
        .map((goal) => agreementPlot(study, agreement, goal, signal)),
    );
    remark.hidden = figures.length === 0;
    fill(plots, ...figures);
  }

  return { element, show };
}

/** @param {Study} study @param {Agreement} agreement @param {Agreement['goals'][0]} goal @param {AbortSignal} signal */
function agreementPlot(study, { level, needed }, { name, objective, correlation, pairs }, signal) {
  /** @type {Scatter<Pair>} */
  const plot = new Scatter(
    `${name} at the level ${level} against the last level`,
    signal,
    (pair) => [
      [`Design ${pair.number}`, ''],
      [`at ${level}`, number(pair.coarse)],
      ['at the last level', number(pair.last)],
    ],
    (pair) => study.select(pair.number),
  );
  const scale = linearScale(extent(pairs.flatMap((pair) => [pair.coarse, pair.last])), 0.02, 4);
  const unit = objective && study.resultTable.units[`objective:${name}`];
  const axis = shorten(name, 24) + (unit ? ` [${unit}]` : '');
  plot.show({
    x: { name: `${axis} at ${shorten(level, 12)}`, scale, value: (pair) => pair.coarse },
    y: { name: `${axis} at the last level`, scale, value: (pair) => pair.last },
    layers: [
      { items: pairs.filter((pair) => !pair.simulated), color: 'dominated', symbol: 'diamond', size: 8 },
      { items: pairs.filter((pair) => pair.simulated), color: 'front', symbol: 'circle', size: 8 },
    ],
    diagonal: true,
  });
  const caption =
    correlation === null
      ? 'Too few designs to say how well they agree'
      : `Correlation ${correlation.toFixed(2)} · worth its cost from ${needed.toFixed(2)}`;
  return h('figure', {}, plot.element, h('figcaption', {}, hint(caption)));
}
