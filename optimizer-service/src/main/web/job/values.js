import { unitScale } from '../charts/scale.js';
import { outputColumn } from '../model/columns.js';
import { h } from '../ui/dom.js';
import { amount, cell, gap, label, number, percent } from '../ui/format.js';
import { breakable } from '../ui/parts.js';

/** @import { Study } from '../model/study.js' */

/** @param {Study} study @param {Design} design */
export function objectiveTiles(study, design) {
  const tiles = study.objectives.map((column) =>
    h(
      'div',
      {},
      h('dt', {}, breakable(label(column, Infinity))),
      h(
        'dd',
        {},
        h('strong', {}, cell(column, design)),
        ...deviations(column, design).map((text) => h('small', { class: 'muted' }, text)),
        shortfall(study, column, design),
        gain(study, column, design),
      ),
    ),
  );
  return h('dl', { class: 'tiles' }, ...tiles);
}

/** How unsure an objective's value is, and how it scatters among built parts. @param {Column} column @param {Design} design */
export function deviations({ kind, name, unit }, { estimated, built }) {
  if (kind !== 'objective') return [];
  const [sd, spread] = [estimated?.sd[name], built?.spread[name]];
  return [
    ...(sd ? [`estimated, ± ${amount(sd, unit, 2)}`] : []),
    ...(spread ? [`parts scatter by ± ${amount(spread, unit, 2)}`] : []),
  ];
}

/** @param {Study} study @param {Column} column @param {Design} design */
function shortfall(study, column, design) {
  const best = study.best(column);
  if (!design.feasible || !design.within || Number.isNaN(best)) return undefined;
  const value = column.value(design);
  return h(
    'small',
    { class: 'muted' },
    value === best ? 'the best on the front' : `${amount(Math.abs(value - best), column.unit, 3)} from the best`,
  );
}

/** @param {Study} study @param {Column} column @param {Design} design */
function gain({ start }, column, design) {
  if (!start) return undefined;
  const [value, before] = [design, start].map(column.value);
  if (value === before) return h('small', { class: 'muted' }, start === design ? 'the start' : 'as at the start');
  const better = value > before === Boolean(column.maximize);
  return h(
    'small',
    { class: better ? 'good' : 'bad' },
    `${gap(column, value, before)} ${better ? 'better' : 'worse'} than start`,
  );
}

/** As they were simulated, but for those that the table of cases has. @param {Study} study @param {Design} design @param {LoadCase[]} cases */
export function outputList(study, design, cases) {
  const tabled = new Set(
    cases.flatMap(({ name, outputs }) => Object.keys(outputs ?? {}).map((output) => `${name}.${output}`)),
  );
  const columns = new Map(study.outputs.map((column) => [column.name, column]));
  // An output that an objective repeats has no column. It is listed where the objective does not show its value.
  const all = design.objectives.length === 0 || design.estimated;
  const rows = Object.keys(design.outputs)
    .filter((name) => !tabled.has(name) && (all || columns.has(name)))
    .map((name) => columns.get(name) ?? { ...outputColumn(name), unit: study.resultTable.units[`output:${name}`] })
    .map((column) =>
      h(
        'div',
        {},
        h('dt', {}, breakable(label(column, Infinity))),
        h('dd', {}, number(Number(design.outputs[column.name]), column.digits)),
      ),
    );
  const heading = design.estimated ? 'Outputs of this run' : 'Outputs';
  return rows.length > 0 && h('div', {}, h('h3', {}, heading), h('dl', { class: 'values' }, ...rows));
}

/** Each value with its place in its range, which shows a variable that presses against a bound. */
export function variableList(/** @type {Study} */ study, /** @type {Design} */ design) {
  const long = study.variables.some(
    (column) => label(column, Infinity).length > 16 || cell(column, design).length > 16,
  );
  const rows = study.variables.map((column) =>
    h(
      'div',
      {},
      h('dt', {}, breakable(label(column, Infinity))),
      h(
        'dd',
        { title: String(design.variables[column.name]) },
        gauge(column, design),
        h('span', {}, cell(column, design)),
      ),
    ),
  );
  return h('div', {}, h('h3', {}, 'Variables'), h('dl', { class: long ? 'values long' : 'values' }, ...rows));
}

/** @param {Column} column @param {Design} design */
function gauge({ name, range, value }, design) {
  if (design.unused.includes(name)) return h('small', { class: 'muted' }, 'unused');
  if (range && range.min === range.max) return h('small', { class: 'muted' }, 'pinned');
  if (!range || range.labels.length > 0) return undefined;
  const dot = h('span');
  dot.style.left = percent(unitScale(range).to(value(design)), 1);
  return h('span', { class: 'gauge', title: `from ${number(range.min)} to ${number(range.max)}` }, dot);
}
