import { extent } from '../charts/scale.js';

/**
 * An objective or a constraint, with a curve for each variable. The two halves of `1 <= t <= 2` are one.
 * @typedef {{name: string, unit?: string | null, constraint: boolean, curves: ResponseCurve[]}} ResponseGoal
 * @typedef {{mean: number[], sd: number[], limits: {upper: boolean, values: number[]}[]}} ResponseCurve
 */

/** The band reaches so many standard deviations to each side. */
export const REACH = 2;

/** @param {Responses} responses @param {Column[]} objectives @returns {ResponseGoal[]} */
export function goalsOf({ constraints, variables }, objectives) {
  /** @type {ResponseGoal[]} */
  const goals = objectives.map(({ name, unit }, i) => ({
    name,
    unit,
    constraint: false,
    curves: variables.map((sweep) => curveOf(sweep, sweep.objectives[i])),
  }));
  constraints.forEach(({ name, unit, upper, relative }, i) => {
    const curves = variables.map((sweep) => curveOf(sweep, sweep.constraints[i], upper));
    const before = constraints[i - 1];
    const half = before?.name === name && before.upper !== upper && !before.relative && !relative && goals.at(-1);
    if (half) half.curves.forEach(({ limits }, place) => limits.push(...curves[place].limits));
    else goals.push({ name: relative ? `${name}, less its limit` : name, unit, constraint: true, curves });
  });
  return goals;
}

/** What all of a goal's plots show: its curves, its limits, and its bands unless they would dwarf those. @param {ResponseGoal} goal */
export function spanOf({ curves }) {
  const core = extent(curves.flatMap(({ mean, limits }) => [...mean, ...limits.flatMap(({ values }) => values)]));
  const bands = extent(
    curves.flatMap(({ mean, sd }) => mean.flatMap((y, i) => [y - REACH * sd[i], y + REACH * sd[i]])),
  );
  const room = (core.max - core.min) / 4 || Infinity;
  return {
    min: Math.max(Math.min(core.min, bands.min), core.min - room, core.min >= 0 && room < Infinity ? 0 : -Infinity),
    max: Math.min(Math.max(core.max, bands.max), core.max + room),
  };
}

/** @param {Sweep} sweep @param {SweptValues} swept @param {boolean} upper @returns {ResponseCurve} */
function curveOf({ x }, { mean, sd, limit }, upper = false) {
  /** @param {(number | null)[]} list */
  const whole = (list) => x.map((_, i) => list[list.length === 1 ? 0 : i] ?? NaN);
  return { mean: whole(mean), sd: whole(sd), limits: limit ? [{ upper, values: whole(limit) }] : [] };
}
