import { Study } from '../../main/web/model/study.js';

// The theme asks for this as it loads.
globalThis.matchMedia = () => ({});

export const ANY = { min: -Infinity, max: Infinity };
export const HEAT = { text: 'temp <= 80', name: 'heat', unit: 'K', upper: true, output: 'temp' };

/** A row as the service sends it. Each limit is its value, its limit and its margin. */
export function row(number, objectives, { variables = {}, outputs = {}, limits = [], predicted = [] } = {}) {
  const violation = limits.reduce((sum, [, , margin]) => sum + Math.max(0, -margin), 0);
  const values = { x: number, alloy: 'steel', ...variables };
  return [number, false, true, violation, objectives, values, outputs, predicted, [], null, 'ok', limits, []];
}

/** A study of these rows, whose objectives f1, f2 and so on are minimised unless `job` says otherwise. */
export function studyOf(rows, table = {}, job = {}) {
  const objectives = rows[0][4].map((_, i) => ({ name: `f${i + 1}`, maximize: false }));
  const variables = [
    { name: 'x', min: 0, max: 10, log: false, labels: [], pinned: false },
    { name: 'alloy', min: 0, max: 2, log: false, labels: ['steel', 'aluminium', 'titanium & co'], pinned: false },
  ];
  const resultTable = {
    revision: 1,
    variables,
    objectives: objectives.map(() => ({ exact: false, output: null })),
    constraints: [],
    limits: [],
    units: {},
    knee: null,
    front: [],
    closest: [],
    baseline: null,
    stride: 1,
    estimated: false,
    estimates: [],
    tolerances: {},
    robust: null,
    yields: {},
    rows,
    ...table,
  };
  return new Study({ objectives, fidelity: null, ...job }, resultTable, new AbortController().signal);
}

export function column(study, name) {
  return study.columns.find((one) => one.name === name);
}

export function numbers(designs) {
  return designs.map(({ number }) => number);
}
