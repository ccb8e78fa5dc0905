/** A row as it was simulated, which `judge` completes. @param {SheetRow} row @returns {Design} */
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
  const seen = {
    objectives: objectives ?? [],
    violation: violation ?? 0,
    margins: limits.map(([value, limit, margin]) => ({
      value: Number(value),
      limit: Number(limit),
      margin: Number(margin),
    })),
  };
  return {
    number,
    imported,
    ok,
    seen,
    ...seen,
    feasible: false,
    variables,
    outputs: outputs ?? {},
    predicted: predicted ?? [],
    deviations: sd ?? [],
    reason: reason ?? '',
    status,
    unused,
    repeats: [],
    within: true,
    onFront: false,
  };
}

/**
 * Gives each design the one value that the service judges it by. The views read no other.
 * @param {Map<number, Design>} designs by number @param {ResultTable} resultTable
 */
export function judge(designs, { estimated, estimates, limits, yields, closest, robust }) {
  const known = new Map(estimates.map((estimate) => [estimate.number, estimate]));
  const firsts = new Map(estimates.flatMap(({ number, repeats }) => repeats.map((repeat) => [repeat, number])));
  for (const design of designs.values()) {
    const { number, seen, ok } = design;
    const estimate = known.get(number);
    design.objectives = estimate?.objectives ?? seen.objectives;
    design.violation = estimate?.violation ?? seen.violation;
    design.margins = seen.margins.map((own, i) => withMargin(own, limits[i], estimate?.margins[i]));
    design.estimated = estimate && { sd: estimate.sd };
    design.repeats = estimate?.repeats ?? [];
    design.repeatOf = firsts.get(number);
    design.built = yields[number];
    design.closest = closest.indexOf(number) + 1 || undefined;
    design.feasible = ok && design.violation === 0 && (!estimated || Boolean(estimate));
    design.missesYield = robust !== null && ok && !design.feasible && seen.violation === 0;
  }
}

/** @param {Margin} seen @param {Bound} bound @param {number | null | undefined} margin @returns {Margin} */
function withMargin(seen, { upper }, margin) {
  if (typeof margin !== 'number' || Number.isNaN(seen.margin)) return seen;
  return { value: seen.limit + (upper ? -margin : margin), limit: seen.limit, margin };
}

/** How far off what the models expected before each run was from what that run gave. @param {Design[]} designs @param {number} index of the objective */
export function predictionErrors(designs, index) {
  return designs.map(({ predicted, deviations, seen }) => ({
    error: Math.abs(predicted[index] - seen.objectives[index]),
    deviation: deviations.at(index),
  }));
}
