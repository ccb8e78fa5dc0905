import { ramp, rampGradient } from '../charts/ramp.js';
import { extent, unitScale } from '../charts/scale.js';
import { Scatter } from '../charts/scatter.js';
import { NUMBER } from '../model/columns.js';
import { fill, h } from '../ui/dom.js';
import { count, label, number, whole } from '../ui/format.js';
import { button, card, empty, segments, swatch } from '../ui/parts.js';
import { axisChoice } from './axis-choice.js';
import { columnMenu } from './column-menu.js';
import { describe, estimateNote, KINDS, layersOf, plotted } from './kinds.js';
import { limitsBar, limitsInWords } from './limits.js';
import { frontWalk } from './walk.js';

/** @import { Study } from '../model/study.js' */

/** The front among all evaluations. @param {Study} study */
export function tradeoffCard(study) {
  const [first, second, third] = study.objectives;
  const x = axisChoice('X', second ? first : NUMBER, draw);
  const y = axisChoice('Y', second ?? first, draw);
  const shade = columnMenu('Colour of the front', 'none', third, draw);
  const zoom = segments('Zoom', ['Near the front', 'All designs'], draw);
  /** @type {Scatter<Design>} */
  const plot = new Scatter(
    'The designs by their objectives. The table of designs has the same values.',
    study.signal,
    (design) => describe(design, [...study.objectives.slice(0, 8), x.column(), y.column(), shade.column() ?? first]),
    (design) => study.select(design.number),
  );
  const hidden = new Set();
  const legend = h('div', { class: 'legend' });
  const absent = h('div');
  const axes = h('div', { class: 'controls' }, x.element, y.element, h('label', {}, 'Colour', shade.element));
  const body = h('div', {}, axes, plot.element, legend, frontWalk(study), limitsBar(study));

  function draw() {
    const successes = study.designs.filter(plotted);
    body.hidden = zoom.element.hidden = successes.length === 0;
    fill(absent, body.hidden && nothingYet(study));
    for (const menu of [x, y, shade]) menu.offer([...study.columns, NUMBER]);
    const within = successes.filter((design) => design.within);
    const start = study.start?.within ? [study.start] : [];
    const focus = zoom.value === 'Near the front' && study.front.length > 1 ? [...study.front, ...start] : [];
    const colors = coloring(shade.column(), study.front);
    const traced = study.objectives.length === 2 && [x, y].every((axis) => axis.column().kind === 'objective');
    const layers = layersOf(successes).map((layer) => ({
      ...layer,
      tint: layer.color === 'front' ? colors?.tint : undefined,
    }));
    const line = { ...KINDS.front, items: traced ? study.front : [], size: 0, stroke: 1.2, opacity: 0.55 };
    const shown = [line, ...layers].filter((layer) => !hidden.has(layer.name));
    const pool = focus.length > 0 ? within : successes;
    const bars = study.front
      .filter((design) => design.estimated && !hidden.has(KINDS.front.name))
      .map((item) => ({ item, x: deviation(item, x.column()), y: deviation(item, y.column()) }));
    plot.show({ x: x.axis(pool, focus), y: y.axis(pool, focus), layers: shown, bars });
    const beyond = within.filter((design) => !plot.inView(design)).length;
    const remark = beyond > 0 && h('span', { class: 'hint' }, `${count(beyond, 'design')} out of view`);
    const note = estimateNote(study.resultTable);
    const noise = note && h('span', { class: 'hint' }, note);
    fill(legend, ...layers.toReversed().map(toggle), colors?.legend, remark, noise, limitsInWords(study));
  }

  /** @param {Layer<Design> & {name: string}} layer */
  function toggle({ name, symbol, color, items }) {
    const flip = () => {
      if (!hidden.delete(name)) hidden.add(name);
      draw();
    };
    const element = button(name, flip, { class: 'quiet', 'aria-pressed': String(!hidden.has(name)) });
    return fill(element, swatch(symbol, color), name, h('span', { class: 'muted' }, whole(items.length)));
  }

  study.watch('designs', draw);
  study.watch('job', () => body.hidden && draw());
  study.watch('selection', () =>
    plot.pin([
      { item: study.start, kind: 'start', label: 'Start' },
      { item: study.knee, kind: 'knee', label: 'Knee' },
      { item: study.selected, kind: 'selected' },
    ]),
  );
  return card('tradeoff', 'Trade-off', [zoom.element], absent, body);
}

/** @param {Design} design @param {Column} column */
function deviation(design, column) {
  return (column.kind === 'objective' ? design.estimated?.sd[column.name] : undefined) ?? 0;
}

/** @param {Column | undefined} column @param {Design[]} front */
function coloring(column, front) {
  if (!column || front.length === 0) return undefined;
  const span = extent(front.map(column.value));
  const scale = unitScale(span);
  const strip = h('span', { class: 'ramp' });
  strip.style.background = rampGradient();
  const [low, high] = [span.min, span.max].map(
    (value) => column.range?.labels[value] ?? number(value, (column.digits ?? 5) - 2),
  );
  return {
    /** @param {Design} design */
    tint: (design) => ramp(scale.to(column.value(design))),
    legend: h('span', { class: 'field' }, h('b', {}, label(column, 24)), low, strip, high),
  };
}

/** @param {Study} study */
function nothingYet({ designs, job }) {
  if (designs.some(({ status }) => status !== 'failed'))
    return empty(
      'No result counts',
      'Each has failed, is withdrawn, or does not fit the job. The table lists them under All.',
    );
  if (designs.length > 0) return empty('No design has succeeded', 'The failures below give the reasons and the logs.');
  if (job.ended_at) return empty('No results', 'The job ended before any design was evaluated.');
  return empty('Waiting for the first result', 'Designs appear here as they finish.');
}
