import { extent, linearScale } from '../charts/scale.js';
import { Scatter } from '../charts/scatter.js';
import { changeDetector, fill, h } from '../ui/dom.js';
import { number, shorten, tenths, whole } from '../ui/format.js';
import { card, hint, table } from '../ui/parts.js';

/** @import { Study } from '../model/study.js' */

const MOST_PLOTS = 4;

/** What each level has cost, and how well each coarse level and related study agrees. @param {Study} study */
export function sourcesCard(study) {
  const [costs, verdicts] = [h('div', { class: 'scroll' }), h('div', { class: 'scroll' })];
  const plots = h('div', { class: 'multiples' });
  const remark = hint(
    'Each mark is a design with a real result: a dot ran in the source too, and for a diamond a model of the source stands in. ',
    'A source helps if the marks lie on a rising line. That need not be the dashed one, as the models learn an offset and a scale. ',
    'Marks from a small part of the range can show any slope, and so give no verdict.',
  );
  const element = card('levels', 'Levels and related studies', [], costs, verdicts, plots, remark);
  const changed = changeDetector();
  let life = new AbortController();
  element.hidden = !study.job.fidelity;

  /** @param {Agreement[]} agreements */
  function show(agreements) {
    const { fidelity } = study.job;
    if (!changed(fidelity, agreements)) return;
    element.hidden = !fidelity && agreements.length === 0;
    costs.hidden = !fidelity;
    fill(costs, fidelity && costTable(fidelity));
    fill(verdicts, agreements.length > 0 && verdictTable(agreements));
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

/** @param {NonNullable<Job['fidelity']>} fidelity */
function costTable(fidelity) {
  const rows = fidelity.levels.map(({ value, cost, learnt, runs, seconds }) => {
    const figures = [
      whole(runs),
      number(cost, 2) + (learnt ? ', learnt' : ''),
      whole(tenths(runs * cost)),
      seconds === null ? '–' : `${number(seconds, 3)} s`,
    ];
    return h('tr', {}, h('td', {}, shorten(value, 24)), ...figures.map((text) => h('td', { class: 'numeric' }, text)));
  });
  const numeric = ['Runs', 'Cost of a run', 'Cost in all', 'Mean time'].map((name) =>
    h('th', { class: 'numeric' }, name),
  );
  return table('Levels', [fidelity.name, ...numeric], rows);
}

/** @param {Agreement[]} agreements */
function verdictTable(agreements) {
  const rows = agreements.flatMap((agreement) => {
    const { level, coarse, runs, goals } = agreement;
    const lines =
      goals.length > 0 ? goals.map((goal) => [goal.name, verdict(agreement, goal)]) : [['–', 'Not compared']];
    return lines.map(([name, words], i) =>
      h(
        'tr',
        {},
        h('td', { title: level }, i === 0 && (coarse ? 'Level ' : '') + shorten(level, 40)),
        h('td', { class: 'numeric' }, i === 0 && whole(runs)),
        h('td', { title: name }, shorten(name, 32)),
        h('td', {}, words),
      ),
    );
  });
  const results = h('th', { class: 'numeric' }, 'Results');
  return table('Agreement', ['Source', results, 'For', 'Agreement with the real results'], rows);
}

/** @param {Agreement} agreement @param {Agreement['goals'][0]} goal */
function verdict({ coarse, needed }, { correlation, interval: [low, high], verdict: kind }) {
  const range = `${low.toFixed(2)} to ${high.toFixed(2)}`;
  const worth = coarse ? ` · worth its cost from ${needed.toFixed(2)}` : '';
  if (correlation === null) return `Too little evidence${high - low < 1 ? `: correlation ${range}${worth}` : ''}`;
  const word = kind === 'AGREES' ? 'Agrees' : kind === 'MISLEADS' ? 'Misleading' : 'Weak';
  return `${word}: correlation ${correlation.toFixed(2)} (${range})${worth}`;
}

/** @param {Study} study @param {Agreement} agreement @param {Agreement['goals'][0]} goal @param {AbortSignal} signal */
function agreementPlot(study, agreement, goal, signal) {
  const { level, coarse } = agreement;
  const { name, objective, pairs } = goal;
  const [there, here] = coarse ? ['at', 'at the last level'] : ['in', 'in this job'];
  /** @type {Scatter<Pair>} */
  const plot = new Scatter(
    `${name} ${there} ${level} against its value ${here}`,
    signal,
    (pair) => [
      [`Design ${pair.number}`, ''],
      [`${there} ${shorten(level, 32)}`, number(pair.coarse)],
      [here, number(pair.last)],
    ],
    (pair) => study.select(pair.number),
  );
  const scale = linearScale(extent(pairs.flatMap((pair) => [pair.coarse, pair.last])), 0.02, 4);
  const unit = objective && study.resultTable.units[`objective:${name}`];
  const axis = shorten(name, 24) + (unit ? ` [${unit}]` : '');
  plot.show({
    x: { name: `${axis} ${there} ${shorten(level, 20)}`, scale, value: (pair) => pair.coarse },
    y: { name: `${axis} ${here}`, scale, value: (pair) => pair.last },
    layers: [
      { items: pairs.filter((pair) => !pair.simulated), color: 'dominated', symbol: 'diamond', size: 8 },
      { items: pairs.filter((pair) => pair.simulated), color: 'front', symbol: 'circle', size: 8 },
    ],
    diagonal: true,
  });
  return h('figure', {}, plot.element, h('figcaption', {}, hint(verdict(agreement, goal))));
}
