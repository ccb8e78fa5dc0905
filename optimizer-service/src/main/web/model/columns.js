/** @type {Column} */
export const NUMBER = { key: 'number', name: 'design', kind: 'number', value: (design) => design.number };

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

/** @param {string} name @returns {Column} */
export function outputColumn(name) {
  return { key: `output:${name}`, name, kind: 'output', value: (design) => Number(design.outputs[name] ?? NaN) };
}

/** @param {SheetRow} row @returns {Design} */
export function designOf(row) {
  const [
    number,
    imported,
    ok,
    violation,
    objectives,
    variables,
    outputs,
    predicted,
    sd,
    reason,
    status,
    limits,
    unused,
  ] = row;
  return {
    number,
    imported,
    ok,
    feasible: ok && violation === 0,
    violation: violation ?? 0,
    objectives: objectives ?? [],
    variables,
    outputs: outputs ?? {},
    predicted: predicted ?? [],
    deviations: sd ?? [],
    reason: reason ?? '',
    status,
    limits,
    unused,
    within: true,
    onFront: false,
  };
}
