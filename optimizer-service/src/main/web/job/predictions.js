import { extent, linearScale, quantiles } from '../charts/scale.js';
import { Scatter } from '../charts/scatter.js';
import { h } from '../ui/dom.js';
import { label, number, percent } from '../ui/format.js';
import { card, hint } from '../ui/parts.js';
import { describe, layersOf } from './kinds.js';

/** @import { Study } from '../model/study.js' */

/** What the models expected of each design before it ran, against what came. @param {Study} study */
export function predictionsCard(study) {
  const plots = h('div', { class: 'multiples' }, ...study.objectives.map((_, i) => objectivePlot(study, i)));
  const remark = hint();
  const element = card('predictions', 'Predicted against actual', [], plots, remark);
  study.watch('results', () => {
    element.hidden = !study.designs.some((design) => design.ok);
    plots.hidden = !study.designs.some(predicted);
    remark.textContent = plots.hidden
      ? 'No design has come from a model. A first sample does not, and some methods use no model at all.'
      : 'Each prediction was made before its simulation ran. On the dashed line, it was right.';
  });
  return element;
}

/** @param {Design} design */
function predicted(design) {
  return design.ok && design.predicted.length > 0;
}

/** @param {Study} study @param {number} index */
function objectivePlot(study, index) {
  const column = study.objectives[index];
  /** @param {Design} design */
  const expected = (design) => Number(design.predicted[index]);
  /** @type {Scatter<Design>} */
  const plot = new Scatter(
    `Predicted against actual ${column.name}`,
    study.signal,
    (design) => [...describe(design, [column]), ['predicted', number(expected(design))]],
    (design) => study.select(design.number),
  );
  const score = hint();
  study.watch('designs', () => {
    const designs = study.designs.filter(predicted);
    const scale = linearScale(extent([...designs.map(column.value), ...designs.map(expected)]), 0.02, 4);
    const name = label(column, 24);
    plot.show({
      x: { name: `actual ${name}`, scale, value: column.value },
      y: { name: `predicted ${name}`, scale, value: expected },
      layers: layersOf(designs).map((layer) => ({ ...layer, size: layer.size * 0.8 })),
      diagonal: true,
    });
    score.textContent = accuracy(designs, index);
  });
  study.watch('selection', () => plot.pin([{ item: study.selected, kind: 'selected' }]));
  return h('figure', {}, plot.element, h('figcaption', {}, score));
}

/** @param {Design[]} designs @param {number} index */
function accuracy(designs, index) {
  /** @param {Design} design */
  const error = (design) => Math.abs(design.predicted[index] - design.objectives[index]);
  const [median] = quantiles(designs.map(error), [0.5]);
  const bounded = designs.filter((design) => design.deviations.length > index);
  const covered = bounded.filter((design) => error(design) <= 2 * design.deviations[index]);
  const coverage =
    bounded.length > 0 ? ` · ${percent(covered.length / bounded.length)} within 2 standard deviations` : '';
  return `Median error ${number(median, 2)}${coverage}`;
}
