import { unitScale } from '../charts/scale.js';
import { outputColumn } from '../model/columns.js';
import { h } from '../ui/dom.js';
import { cell, label, number, percent } from '../ui/format.js';

/** @import { Study } from '../model/study.js' */

/** @param {Study} study @param {Design} design */
export function objectiveTiles(study, design) {
  const tiles = study.objectives.map((column) =>
    h(
      'div',
      {},
      h('dt', { title: column.name }, label(column, Infinity)),
      h(
        'dd',
        {},
        h('strong', {}, cell(column, design)),
        doubt(column, design),
        shortfall(study, column, design),
        gain(study, column, design),
      ),
    ),
  );
  return h('dl', { class: 'tiles' }, ...tiles);
}

/** @param {Column} column @param {Design} design */
function doubt(column, design) {
  const sd = design.estimated?.sd[column.name];
  return sd ? h('small', { class: 'muted' }, `± ${number(sd, 2)}, estimated`) : undefined;
}

/** @param {Study} study @param {Column} column @param {Design} design */
function shortfall(study, column, design) {
  const best = study.best(column);
  if (!design.feasible || !design.within || Number.isNaN(best)) return undefined;
  const value = column.value(design);
  return h('small', { class: 'muted' }, value === best ? 'the best on the front' : `${gap(value, best)} from the best`);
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
    `${gap(value, before)} ${better ? 'better' : 'worse'} than start`,
  );
}

/** A percentage, unless the other value is so near zero that one would mean nothing. */
function gap(/** @type {number} */ value, /** @type {number} */ other) {
  const difference = Math.abs(value - other);
  const share = difference / Math.abs(other);
  return share < 2 ? `${number(share * 100, share < 0.1 ? 2 : 3)}%` : number(difference, 3);
}

/** @param {Study} study @param {Design} design */
export function outputList(study, design) {
  // An output that an objective repeats has no column of its own, but a design without objectives still has its value.
  const repeated = study.objectives
    .filter(({ name, value }) => Number.isNaN(value(design)) && !study.outputs.some((output) => output.name === name))
    .map(({ name }) => outputColumn(name));
  const rows = [...repeated, ...study.outputs]
    .filter((column) => Object.hasOwn(design.outputs, column.name))
    .map((column) =>
      h('div', {}, h('dt', { title: column.name }, label(column, Infinity)), h('dd', {}, cell(column, design))),
    );
  return rows.length > 0 && h('div', {}, h('h3', {}, 'Outputs'), h('dl', { class: 'values' }, ...rows));
}

/** Each value with its place in its range, which shows a variable that presses against a bound. */
export function variableList(/** @type {Study} */ study, /** @type {Design} */ design) {
  const rows = study.variables.map((column) =>
    h(
      'div',
      {},
      h('dt', { title: column.name }, label(column, Infinity)),
      h(
        'dd',
        { title: String(design.variables[column.name]) },
        gauge(column, design),
        h('span', {}, cell(column, design)),
      ),
    ),
  );
  return h('div', {}, h('h3', {}, 'Variables'), h('dl', { class: 'values' }, ...rows));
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
