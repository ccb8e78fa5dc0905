import { baseOption } from '../charts/chart.js';
import { fontFamily } from '../charts/picture.js';
import { extent, linearScale, logScale } from '../charts/scale.js';
import { REACH, spanOf } from '../model/responses.js';
import { abbreviate, label } from '../ui/format.js';
import { color } from '../ui/theme.js';

/** @import { ResponseCurve, ResponseGoal } from '../model/responses.js' */
/** @typedef {{goal: ResponseGoal, curve: ResponseCurve, sweep: Sweep, column: Column}} Panel */

const LEAST_WIDTH = 135;
const LEAST_WIDTH_ALONE = 165;
// More labels than this cannot all be written under a plot.
const MOST_LABELS = 6;
const CHARACTER_WIDTH = 6.4;
const [ABOVE, BELOW, GAP] = [26, 42, 24];

/** Breaks groups of panels into lines of equal length. @param {Panel[][]} groups @param {number} width */
export function linesOf(groups, width) {
  const most = Math.max(2, Math.floor((width - 40) / (sharesAxis(groups[0]) ? LEAST_WIDTH : LEAST_WIDTH_ALONE)));
  return groups.flatMap((panels) => {
    const count = Math.ceil(panels.length / most);
    const length = Math.ceil(panels.length / count);
    return Array.from({ length: count }, (_, line) => panels.slice(line * length, (line + 1) * length));
  });
}

/** @param {Panel[]} panels */
function sharesAxis(panels) {
  return panels.every(({ goal }) => goal === panels[0].goal);
}

/** One chart of small plots. All those of one goal have the same upright axis, so that their slopes compare. */
export function panelsOption(
  /** @type {Panel[][]} */ groups,
  /** @type {number} */ width,
  /** @type {number} */ height,
) {
  const lines = linesOf(groups, width);
  const shared = sharesAxis(groups[0]);
  const goals = [...new Set(groups.flat().map(({ goal }) => goal))];
  const scales = new Map(goals.map((goal) => [goal, linearScale(spanOf(goal), 0.03, 4)]));
  const texts = [...scales.values()].flatMap((scale) =>
    Array.from({ length: scale.ticks + 1 }, (_, i) => scale.label(i)),
  );
  const gutter = Math.max(...texts.map((text) => text.length)) * CHARACTER_WIDTH + 12;
  const [pitch, tall] = [(width - (shared ? gutter : 0)) / lines[0].length, height / lines.length];
  const wide = pitch - GAP - (shared ? 0 : gutter);
  const names = goals.map(({ name }) => name);
  const placed = lines.flatMap((line, row) =>
    line.map((panel, place) => ({
      ...panel,
      row,
      place,
      y: /** @type {Scale} */ (scales.get(panel.goal)),
      x: across(panel, wide),
    })),
  );
  return {
    ...baseOption(),
    grid: placed.map(({ row, place }) => ({
      left: gutter + place * pitch,
      top: row * tall + ABOVE,
      width: wide,
      height: tall - ABOVE - BELOW,
      outerBoundsMode: 'none',
    })),
    xAxis: placed.map(({ x, column, sweep }, i) => ({
      ...axis(x, i, true, !sweep.labels || sweep.labels.length > MOST_LABELS),
      name: label(column, Math.floor(pitch / CHARACTER_WIDTH) - (column.unit ? column.unit.length + 5 : 2)),
      nameLocation: 'middle',
      nameGap: 22,
      nameMoveOverlap: false,
      nameTextStyle: { color: color('ink'), fontSize: 11.5 },
    })),
    yAxis: placed.map(({ y, place }, i) => axis(y, i, !shared || place === 0, true)),
    graphic: placed
      .filter(({ place }) => !shared || place === 0)
      .map(({ goal: { name, unit }, row, place }) => {
        const after = unit ? ` [${unit}]` : '';
        const text = abbreviate(name, Math.floor((shared ? width : pitch) / 7.5) - after.length, names) + after;
        const style = {
          text,
          fill: color('ink'),
          fontSize: 12.5,
          fontWeight: 600,
          fontFamily: fontFamily(),
        };
        return { type: 'text', silent: true, x: place * pitch + 2, y: row * tall + 4, style };
      }),
    series: placed.flatMap((panel, i) =>
      series(panel, panel.x, panel.y).map((one) => ({
        silent: true,
        xAxisIndex: i,
        yAxisIndex: i,
        ...one,
      })),
    ),
  };
}

/** @param {Panel} panel @param {number} width @returns {Scale} */
function across({ sweep: { x, labels }, column }, width) {
  if (!labels) return column.range?.log ? logScale(extent(x)) : linearScale(extent(x), 0, 4);
  const room = Math.max(3, Math.floor(width / labels.length / 6.6));
  // Each label stands in the middle of two steps.
  return {
    ticks: 2 * labels.length,
    to: (place) => 2 * place + 1,
    label: (tick) => (tick % 2 === 1 ? abbreviate(labels[(tick - 1) / 2], room, labels) : ''),
  };
}

/** @param {Scale} scale @param {number} gridIndex @param {boolean} labelled @param {boolean} hideOverlap */
function axis(scale, gridIndex, labelled, hideOverlap) {
  return {
    type: 'value',
    gridIndex,
    min: 0,
    max: scale.ticks,
    interval: 1,
    axisLabel: {
      show: labelled,
      color: color('muted'),
      fontSize: 10.5,
      hideOverlap,
      margin: 5,
      formatter: scale.label,
    },
    axisLine: { lineStyle: { color: color('border') } },
    axisTick: { show: false },
    splitLine: { lineStyle: { color: color('grid') } },
  };
}

/** @param {Panel} panel @param {Scale} x @param {Scale} y */
function series({ sweep, curve: { mean, sd, limits } }, x, y) {
  /** @param {number} value */
  const inside = (value) => Math.min(y.ticks, Math.max(0, y.to(value)));
  const places = sweep.x.map(x.to);
  const [low, high] = [-REACH, REACH].map((reach) => mean.map((value, i) => inside(value + reach * sd[i])));
  /** @param {number[]} heights */
  const points = (heights) => heights.map((height, i) => [places[i], height]);
  const line = { type: 'line', symbol: 'none' };
  const [front, bad] = [color('front'), color('infeasible')];
  const walls = limits.map(({ upper, values }) => {
    const wall = points(values.map(y.to));
    return {
      ...line,
      lineStyle: { color: bad, width: 1.3, type: 'dashed' },
      areaStyle: { color: bad, opacity: 0.1, origin: upper ? 'end' : 'start' },
      data: sweep.labels ? wall.flatMap(([at, height]) => [-1, 1].map((side) => [at + side, height])) : wall,
    };
  });
  const curve = points(mean.map(y.to));
  const outline = [...points(high), ...points(low).reverse()].filter(([, height]) => Number.isFinite(height));
  const model = sweep.labels
    ? [
        {
          ...line,
          lineStyle: { color: front, width: 7, opacity: 0.25 },
          data: places.flatMap((at, i) => [
            [at, low[i]],
            [at, high[i]],
            [NaN, NaN],
          ]),
        },
        { type: 'scatter', symbolSize: 6, itemStyle: { color: front, opacity: 1 }, data: curve },
      ]
    : [
        { ...line, lineStyle: { opacity: 0 }, areaStyle: { color: front, opacity: 0.22 }, data: outline },
        { ...line, lineStyle: { color: front, width: 1.8 }, data: curve },
      ];
  const itemStyle = { color: color('chosen'), borderColor: color('card'), opacity: 1 };
  const own = {
    type: 'scatter',
    symbol: 'diamond',
    symbolSize: 11,
    z: 5,
    clip: false,
    itemStyle,
    data: [curve[sweep.x.indexOf(sweep.at)]],
  };
  return [...walls, ...model, own];
}
