import { extent, unitScale } from '../charts/scale.js';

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

/**
 * With each objective scaled to the front's range, the design with the least sum: the point of greatest bulge in Das,
 * "On characterizing the knee of the Pareto curve" (1999). A front that has no bulge gets its most balanced design.
 * @param {Design[]} front @param {Column[]} objectives
 */
export function knee(front, objectives) {
  if (front.length < 3 || objectives.length < 2) return undefined;
  const points = front.map(minimised(objectives));
  const scales = objectives.map((_, i) => unitScale(extent(points.map((point) => point[i]))));
  const units = points.map((point) => point.map((value, i) => scales[i].to(value)));
  const sums = units.map((unit) => unit.reduce((sum, value) => sum + value));
  const worst = units.map((unit) => Math.max(...unit));
  const [least, balanced] = [sums, worst].map((scores) => scores.indexOf(extent(scores).min));
  const ends = objectives.map((_, i) => sums[units.findIndex((unit) => unit[i] === 0)]);
  return front[sums[least] < extent(ends).min - BULGE && worst[least] < EDGE ? least : balanced];
}
