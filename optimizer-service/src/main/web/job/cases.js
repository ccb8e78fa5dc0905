import { h } from '../ui/dom.js';
import { number } from '../ui/format.js';
import { hint, table } from '../ui/parts.js';
import { fileList } from './files.js';

/** The load cases of a design, side by side. @param {Design} design @param {Detail} detail */
export function caseTable(design, { cases = [], constraints = [] }) {
  if (cases.length === 0) return undefined;
  /** @param {string} name @param {(one: LoadCase) => HTMLElement} cell */
  const row = (name, cell) => h('tr', {}, h('th', { scope: 'row', title: name }, name), ...cases.map(cell));
  /** @param {string} title @param {HTMLElement[]} rows */
  const group = (title, rows) =>
    rows.length > 0 ? [h('tr', { class: 'group' }, h('th', { colspan: cases.length + 1 }, title)), ...rows] : [];
  /** @param {(one: LoadCase) => Values | undefined} valuesOf */
  const values = (valuesOf) =>
    [...new Set(cases.flatMap((one) => Object.keys(valuesOf(one) ?? {})))].map((name) =>
      row(name, (one) => h('td', {}, shown(valuesOf(one)?.[name]))),
    );
  const margins = constraints.map((constraint) => row(constraint.label, (one) => margin(constraint, one.name)));
  const rows = [
    row('Status', ({ status }) => h('td', { class: status === 'failed' && 'bad' }, status)),
    row('Seconds', ({ seconds }) => h('td', {}, number(seconds ?? NaN, 3))),
    ...group(
      'Values',
      values((one) => one.values),
    ),
    ...group(
      'Outputs',
      values((one) => one.outputs),
    ),
    ...group('Margins', margins),
  ];
  return h(
    'div',
    { class: 'cases' },
    h('h3', {}, 'Load cases'),
    h('div', { class: 'scroll' }, table('Load cases', ['Case', ...cases.map(({ name }) => name)], rows)),
    margins.length > 0 && hint('A margin is what the constraint has to spare. The case that decides it is marked.'),
    ...cases.map((one) => record(design, one)),
  );
}

/** @param {number | string | undefined} value */
function shown(value) {
  return typeof value === 'string' ? value : number(value ?? NaN);
}

/** @param {CaseMargins} constraint @param {string} name */
function margin({ margins, deciding_case }, name) {
  const value = Number(margins[name]);
  const text = number(value, 3);
  return h('td', { class: value < 0 && 'bad' }, name === deciding_case ? h('mark', {}, text, ' decides') : text);
}

/** @param {Design} design @param {LoadCase} one */
function record(design, { name, status, reason, worker, log, attachments }) {
  const files = Object.entries(attachments ?? {});
  if (!reason && !log && files.length === 0) return undefined;
  return h(
    'details',
    { open: status === 'failed' },
    h('summary', {}, `Log of ${name}`, worker && `, from ${worker}`),
    reason && h('p', {}, reason),
    log && h('pre', { tabindex: 0 }, log),
    fileList(
      design,
      files.map(([file, text]) => [`${name}-${file}`, text]),
    ),
  );
}
