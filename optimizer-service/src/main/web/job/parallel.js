import { baseOption, Chart } from '../charts/chart.js';
import { spread } from '../ui/lists.js';
import { h } from '../ui/dom.js';
import { whole } from '../ui/format.js';
import { card, hint, key, segments } from '../ui/parts.js';
import { color } from '../ui/theme.js';
import { ParallelAxis } from './parallel-axis.js';

/** @import { ECharts } from 'echarts' */
/** @import { Study } from '../model/study.js' */

const MOST_LINES = 150;
const MOST_AXES = 60;
const AXIS_WIDTH = 54;
const MARGINS = { left: 36, right: 44, top: 58, bottom: 24 };

/** Parallel coordinates. Dragging along an axis sets a limit. @param {Study} study */
export function parallelCard(study) {
  const beside = segments('Axes beside the objectives', ['Variables', 'Outputs'], update);
  const chart = new Chart('Parallel coordinates of the designs', study.signal, render);
  const remark = hint();
  const element = card('parallel', 'Parallel coordinates', [beside.element]);
  element.append(
    h('div', { class: 'scroll' }, chart.element),
    h(
      'div',
      { class: 'legend' },
      key('stroke', 'front', 'Front'),
      key('stroke', 'dominated', 'Others'),
      key('stroke', 'chosen', 'Selected'),
    ),
    remark,
  );
  /** @type {ParallelAxis[]} */
  let axes = [];
  /** @type {Design[][]} */
  let groups = [];

  function update() {
    const successes = study.designs.filter((design) => design.ok && !design.repeatOf);
    const rest = beside.value === 'Variables' ? study.variables : study.outputs;
    axes = [...study.objectives, ...rest]
      .slice(0, MOST_AXES)
      .map((column, dim) => new ParallelAxis(column, dim, successes, study.front));
    const others = successes.filter(
      (design) => design.within && !design.onFront && axes.every((axis) => axis.holds(design)),
    );
    groups = [others, study.front].map((group) => spread(group, MOST_LINES));
    const [drawn, within] = [groups.flat(), successes.filter((design) => design.within)];
    element.hidden = successes.length === 0;
    beside.element.hidden = study.outputs.length === 0;
    chart.element.style.minWidth = `${axes.length * AXIS_WIDTH}px`;
    remark.textContent = [
      'Each line is a design. Drag along an axis to set a limit.',
      drawn.length < within.length ? `${whole(drawn.length)} of ${whole(within.length)} are drawn.` : '',
      study.objectives.length + rest.length > MOST_AXES ? `These are the first ${MOST_AXES} axes.` : '',
    ].join(' ');
    chart.draw();
  }

  /** @param {Design[]} designs @param {string} shade @param {number} width @param {number} opacity */
  function lines(designs, shade, width, opacity) {
    const data = designs.map((design) => axes.map((axis) => axis.place(design)));
    const lineStyle = { color: color(shade), width, opacity };
    return {
      id: shade,
      type: 'parallel',
      progressive: 0,
      activeOpacity: opacity,
      inactiveOpacity: 0.1,
      lineStyle,
      data,
    };
  }

  const selection = () => lines(study.selected?.ok ? [study.selected] : [], 'chosen', 2.5, 1);

  /** @param {ECharts} instance */
  function render(instance) {
    const [others, front] = groups;
    const [left, right] = [Math.max(MARGINS.left, axes[0].reach), Math.max(MARGINS.right, axes[axes.length - 1].reach)];
    const pitch = (instance.getWidth() - left - right) / Math.max(1, axes.length - 1);
    const series = [lines(others, 'dominated', 1, 0.2), lines(front, 'front', 1.2, front.length > 60 ? 0.3 : 0.55)];
    const parallelAxis = axes.map((axis) => axis.option(pitch, axes.length));
    const ends = [MARGINS.top - 10, instance.getHeight() - MARGINS.bottom + 12];
    const graphic = axes.flatMap((axis, dim) => axis.endLabels(left + dim * pitch, ends));
    instance.off('axisareaselected').off('click');
    instance.setOption(
      {
        ...baseOption(),
        parallel: { ...MARGINS, left, right },
        parallelAxis,
        graphic,
        series: [...series, selection()],
      },
      true,
    );
    for (const axis of axes) {
      const limit = study.limits.get(axis.column);
      if (limit) instance.dispatchAction(axis.brush(limit));
    }
    // An axis takes that action for its own doing, and shows the brush only when it is drawn again.
    if (study.limits.size > 0) instance.setOption({});
    // A brush that was set by an action has ECharts' own opaque grey, which would hide the lines.
    for (const shape of instance.getZr().storage.getDisplayList(true)) {
      if (shape.name === 'main') shape.setStyle({ fill: color('knee'), stroke: color('knee'), opacity: 0.35 });
    }
    instance.on('axisareaselected', (event) => {
      const { parallelAxisId, intervals } = /** @type {{parallelAxisId: string, intervals: number[][]}} */ (event);
      const axis = axes[Number(parallelAxisId)];
      study.setLimit(axis.column, axis.limit(intervals.at(-1)));
    });
    instance.on('click', 'series', ({ seriesIndex = 0, dataIndex }) => {
      const design = groups.at(seriesIndex)?.[dataIndex];
      if (design) study.select(design.number);
    });
  }

  study.watch('designs', update);
  study.watch('selection', () => chart.instance && chart.draw());
  return element;
}
