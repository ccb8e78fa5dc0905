// The service does the same for a job as a whole. src/test/resources/fronts.json holds both to the same answers.
import { extent } from '../charts/scale.js';

// Both are shares of an objective's range on the front: how far a knee must stand out, and how far out it may lie.
const BULGE = 0.02;
const EDGE = 0.8;

/** @param {Column[]} objectives @returns {(design: Design) => number[]} */
function minimised(objectives) {
  return (design) => objectives.map((column) => (column.maximize ? -1 : 1) * column.value(design));
}

/** @param {number[]} a @param {number[]} b */
function dominates(a, b) {
  return a.every((value, i) => value <= b[i]) && a.some((value, i) => value < b[i]);
}

/** The designs that no other dominates. @param {Design[]} designs @param {Column[]} objectives */
export function nondominated(designs, objectives) {
  const point = minimised(objectives);
  const sorted = designs.map((design) => ({ design, point: point(design) }));
  sorted.sort((a, b) => a.point.reduce((order, value, i) => order || value - b.point[i], 0));
  /** @type {typeof sorted} */
  const front = [];
  for (const candidate of sorted) {
    if (!front.findLast((member) => dominates(member.point, candidate.point))) front.push(candidate);
  }
  return front.map((member) => member.design);
}

/** Best first in the first objective, and then by number. @param {Design[]} front @param {Column[]} objectives */
export function inOrder(front, [first]) {
  return front.toSorted((a, b) => (first.maximize ? -1 : 1) * (first.value(a) - first.value(b)) || a.number - b.number);
}

/**
 * With each objective scaled to the front's range, the design with the least sum: the point of greatest bulge in Das,
 * "On characterizing the knee of the Pareto curve" (1999). A front that has no bulge gets its most balanced design.
 * @param {Design[]} front in order @param {Column[]} objectives
 */
export function knee(front, objectives) {
  if (front.length < 3 || objectives.length < 2) return undefined;
  const points = front.map(minimised(objectives));
  const columns = objectives.map((_, i) => points.map((point) => point[i]));
  const spans = columns.map(extent);
  const units = points.map((point) => spans.map(({ min, max }, i) => (max > min ? (point[i] - min) / (max - min) : 0)));
  const sums = units.map((unit) => unit.reduce((sum, value) => sum + value));
  const worst = units.map((unit) => Math.max(...unit));
  const bulge = least(sums);
  const standsOut = columns.every((values) => sums[bulge] < sums[least(values)] - BULGE);
  return front[standsOut && worst[bulge] < EDGE ? bulge : least(worst)];
}

/** How many designs are at a constraint's limit. @param {Design[]} front @param {number} place @param {number} near */
export function binding(front, place, near) {
  return front.filter((design) => design.margins[place]?.margin <= near).length;
}

/** @param {number[]} values */
function least(values) {
  return values.indexOf(extent(values).min);
}
