const DIGITS = 5;
const MOST_DIGITS = 13;

/** @type {Column} */
export const NUMBER = { key: 'number', name: 'design', kind: 'number', value: (design) => design.number };

/** @type {Column} */
export const YIELD = {
  key: 'yield',
  name: 'yield',
  kind: 'output',
  value: (design) => design.built?.yield ?? NaN,
};

/** @param {Job} job @returns {Column[]} */
export function objectiveColumns(job) {
  return job.objectives.map(({ name, maximize }, i) => ({
    key: `objective:${name}`,
    name,
    kind: 'objective',
    maximize,
    value: (design) => design.objectives[i] ?? NaN,
  }));
}

/** @param {VariableRange} range @returns {Column} */
export function variableColumn(range) {
  const { name, labels } = range;
  /** @type {Column['value']} */
  const value =
    labels.length > 0
      ? (design) => labels.indexOf(String(design.variables[name]))
      : (design) => Number(design.variables[name]);
  return { key: `variable:${name}`, name, kind: 'variable', range, value };
}

/** An output that a constraint limits has that constraint's value, which may be an estimate. @param {string} name @param {Bound[]} bounds @returns {Column} */
export function outputColumn(name, bounds = []) {
  const place = bounds.findIndex((bound) => bound.output === name);
  /** @type {Column['value']} */
  const value = (design) => Number((design.estimated && design.margins[place]?.value) ?? design.outputs[name] ?? NaN);
  return { key: `output:${name}`, name, kind: 'output', value };
}

/** Values that lie close together, far from zero, need more digits to tell them apart. @param {Limit} span */
export function digitsFor({ min, max }) {
  const hidden = Math.ceil(Math.log10(Math.max(Math.abs(min), Math.abs(max)) / (max - min)));
  return Number.isFinite(hidden) ? Math.min(MOST_DIGITS, Math.max(DIGITS, hidden + 3)) : DIGITS;
}
