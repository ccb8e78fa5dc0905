import { savableSvg } from '../charts/picture.js';
import { extent, linearScale } from '../charts/scale.js';
import { fill, h, svg } from '../ui/dom.js';
import { hint } from '../ui/parts.js';
import { outline } from './shape.js';

/** The attachment with the points that a design's evaluation solved, in XFOIL's format. */
export const POLAR = 'polar.txt';

const SIZE = { width: 240, height: 190, left: 40, right: 12, top: 18, bottom: 30 };
const [ALPHA, CL, CD, CM] = [0, 1, 2, 4];
/** Past this many times the least drag, the stall would squeeze the rest of the polar into a line. */
const DRAG_SPAN = 3;
const CURVATURE_SPAN = 2;

/** @typedef {{shape: string, polar?: string}} Section */
/**
 * How `infill verify` found an airfoil beside its baseline. Polars are in XFOIL's format.
 * @typedef {{polar: string, worse: string[], fine: string[], baseline: string, baseline_polar: string}} Verified
 */

/** The rows below the line of dashes. @param {string | undefined} text */
function polarRows(text = '') {
  const table = text.split(/^ *-{6} .*$/m)[1] ?? '';
  return table
    .split('\n')
    .map((line) => line.trim().split(/\s+/).map(Number))
    .filter((row) => row.length > CM && row.every(Number.isFinite));
}

/** Of each surface, from the circle through three points; positive where it is convex. @param {string} shape */
function curvature(shape) {
  const points = outline(shape);
  const nose = points.reduce((front, [x], i) => (x < points[front][0] ? i : front), 0);
  const values = points.slice(1, -1).map(([x, y], i) => {
    const [[ax, ay], [cx, cy]] = [points[i], points[i + 2]];
    const sides = Math.hypot(x - ax, y - ay) * Math.hypot(cx - x, cy - y) * Math.hypot(cx - ax, cy - ay);
    return [x, (2 * ((x - ax) * (cy - y) - (y - ay) * (cx - x))) / sides];
  });
  return [values.slice(0, nose - 1), values.slice(nose)].map((side) => side.filter(([x]) => x > 0.01 && x < 0.985));
}

/**
 * A small plot of the design's curve over the baseline's.
 * @param {string} title @param {string} across the horizontal axis
 * @param {number[][][]} curves the design's points, and then the baseline's
 * @param {(point: number[]) => boolean} shown which points the axes must hold
 */
function plot(title, across, curves, shown = () => true) {
  const held = curves.flat().filter(shown);
  const [x, y] = [0, 1].map((axis) => linearScale(extent(held.map((point) => point[axis])), 0, 4));
  const [width, height] = [SIZE.width - SIZE.left - SIZE.right, SIZE.height - SIZE.top - SIZE.bottom];
  const left = (/** @type {number} */ tick) => (tick / x.ticks) * width;
  const top = (/** @type {number} */ tick) => (1 - tick / y.ticks) * height;
  const ticks = (/** @type {Scale} */ scale) => Array.from({ length: scale.ticks + 1 }, (_, tick) => tick);
  const lines = curves.map((curve, i) =>
    svg('polyline', {
      class: i === 0 ? 'own' : 'base',
      points: curve.map(([a, b]) => `${left(x.to(a)).toFixed(1)},${top(y.to(b)).toFixed(1)}`).join(' '),
    }),
  );
  return svg(
    'svg',
    { viewBox: `${-SIZE.left} ${-SIZE.top} ${SIZE.width} ${SIZE.height}`, role: 'img', 'aria-label': title },
    svg('text', { x: -SIZE.left, y: -8, class: 'title' }, title),
    svg('text', { x: width / 2, y: height + 26, 'text-anchor': 'middle' }, across),
    ...ticks(x).flatMap((tick) => [
      svg('line', { x1: left(tick), x2: left(tick), y1: 0, y2: height }),
      svg('text', { x: left(tick), y: height + 13, 'text-anchor': 'middle' }, x.label(tick)),
    ]),
    ...ticks(y).flatMap((tick) => [
      svg('line', { x1: 0, x2: width, y1: top(tick), y2: top(tick) }),
      svg('text', { x: -4, y: top(tick) + 4, 'text-anchor': 'end' }, y.label(tick)),
    ]),
    // An svg of its own cuts off what lies outside the axes.
    svg('svg', { width, height }, ...lines),
  );
}

/** @param {Section[]} sections */
function polarPlots(sections) {
  const polars = sections.map(({ polar }) => polarRows(polar));
  if (polars[0].length < 2) return [];
  /** @param {number} across @param {number} up */
  const curves = (across, up, factor = 1) => polars.map((rows) => rows.map((row) => [factor * row[across], row[up]]));
  const least = extent(polars.flat().map((row) => 1000 * row[CD])).min;
  return [
    plot('Polar: cl', 'cd × 1000', curves(CD, CL, 1000), ([cd]) => cd <= DRAG_SPAN * least),
    plot('Lift curve: cl', 'alpha (°)', curves(ALPHA, CL)),
    plot('Moment: cm', 'cl', curves(CL, CM)),
  ];
}

/** @param {Section[]} sections */
function curvaturePlots(sections) {
  const surfaces = sections.map(({ shape }) => curvature(shape));
  return ['upper', 'lower'].map((name, side) =>
    plot(
      `Curvature of the ${name} side`,
      'x/c',
      surfaces.map((both) => both[side]),
      ([, bend]) => Math.abs(bend) <= CURVATURE_SPAN,
    ),
  );
}

/** @param {string | undefined} polar */
function flowOf(polar = '') {
  const [, reynolds, ncrit] = /Re = *(\S+) e 6 +Ncrit = *(\S+)/.exec(polar) ?? [];
  const name = polar.includes('1/sqrt(CL)') ? 'Re·√cl' : 'Re';
  return reynolds
    ? `At ${name} ${Math.round(Number(reynolds) * 1e6).toLocaleString('en')}, Ncrit ${Number(ncrit)}.`
    : '';
}

/** @param {Verified} verified */
function findings({ baseline, worse, fine }) {
  const list = (/** @type {string[]} */ texts) => h('ul', {}, ...texts.map((text) => h('li', {}, text)));
  return [
    worse.length > 0
      ? h('div', { class: 'notice error' }, `Worse than ${baseline}:`, list(worse))
      : h('p', { class: 'notice info' }, `Verified: nowhere clearly worse than ${baseline}.`),
    h('details', {}, h('summary', {}, 'What else was compared'), list(fine)),
  ];
}

/** An airfoil's polar, lift curve, moment and curvature over the baseline's. */
export function polarFigure() {
  const element = h('div', { class: 'polars' });
  return {
    element,
    /**
     * @param {Section[]} sections the design's, and the baseline's if that is another; none if it is no airfoil
     * @param {Verified | undefined} verified
     */
    show(sections, verified) {
      if (sections.length === 0) return fill(element);
      const swept = verified
        ? [verified.polar, verified.baseline_polar].map((polar) => ({ shape: '', polar }))
        : sections;
      const source = verified
        ? `The dashed polars are those of ${verified.baseline}.`
        : '“infill verify” adds whole polars to the report of a results folder.';
      return fill(
        element,
        h('div', { class: 'plots' }, ...[...polarPlots(swept), ...curvaturePlots(sections)].map(savableSvg)),
        hint(`${flowOf(swept[0].polar)} ${source}`),
        ...(verified ? findings(verified) : []),
      );
    },
  };
}
