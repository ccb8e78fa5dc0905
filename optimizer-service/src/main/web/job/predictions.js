import { extent, linearScale, quantiles } from '../charts/scale.js';
import { Scatter } from '../charts/scatter.js';
import { predictionErrors } from '../model/designs.js';
import { h } from '../ui/dom.js';
import { amount, label, number, percent } from '../ui/format.js';
import { card, hint } from '../ui/parts.js';
import { describe, KINDS, layersOf } from './kinds.js';

/** @import { Study } from '../model/study.js' */

/** What the models expected of each design before it ran, against what came. @param {Study} study */
export function predictionsCard(study) {
  const modelled = study.resultTable.objectives.flatMap(({ exact }, i) => (exact ? [] : [objectivePlot(study, i)]));
  const remark = hint('Each prediction was made before its simulation ran. On the dashed line, it was right.');
  const element = card(
    'predictions',
    'Predicted against actual',
    [],
    h('div', { class: 'multiples' }, ...modelled),
    remark,
  );
  study.watch('results', () => (element.hidden = modelled.length === 0 || !study.designs.some(predicted)));
  return element;
}

/** @param {Design} design */
function predicted(design) {
  return design.ok && design.predicted.length > 0;
}

/** @param {Study} study @param {number} index */
function objectivePlot(study, index) {
  /** What the run gave, and not what the models have made of it since. @type {Column} */
  const column = { ...study.objectives[index], value: (design) => design.seen.objectives[index] };
  /** @param {Design} design */
  const expected = (design) => Number(design.predicted[index]);
  /** @type {Scatter<Design>} */
  const plot = new Scatter(
    `Predicted against actual ${column.name}`,
    study.signal,
    (design) => [...describe(design, [column]), ['predicted', number(expected(design), column.digits)]],
    (design) => study.select(design.number),
  );
  const score = hint();
  study.watch('designs', () => {
    const designs = study.designs.filter(predicted);
    const scale = linearScale(extent([...designs.map(column.value), ...designs.map(expected)]), 0.02, 4);
    const name = label(column, 24);
    const repeats = { ...KINDS.dominated, items: designs.filter((design) => design.repeatOf) };
    plot.show({
      x: { name: `actual ${name}`, scale, value: column.value },
      y: { name: `predicted ${name}`, scale, value: expected },
      layers: [repeats, ...layersOf(designs)].map((layer) => ({ ...layer, size: layer.size * 0.8 })),
      diagonal: true,
    });
    score.textContent = accuracy(designs, index, column.unit);
  });
  study.watch('selection', () => plot.pin([{ item: study.selected, kind: 'selected' }]));
  return h('figure', {}, plot.element, h('figcaption', {}, score));
}

/** @param {Design[]} designs @param {number} index @param {string} [unit] */
function accuracy(designs, index, unit) {
  const errors = predictionErrors(designs, index);
  const [median] = quantiles(
    errors.map(({ error }) => error),
    [0.5],
  );
  const bounded = errors.filter(({ deviation }) => deviation !== undefined);
  const covered = bounded.filter(({ error, deviation = 0 }) => error <= 2 * deviation);
  const coverage =
    bounded.length > 0 ? ` · ${percent(covered.length / bounded.length)} within 2 standard deviations` : '';
  return `Median error ${amount(median, unit, 2)}${coverage}`;
}
