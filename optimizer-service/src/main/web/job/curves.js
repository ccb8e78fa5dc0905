import { extent, linearScale, logScale } from '../charts/scale.js';
import { Scatter } from '../charts/scatter.js';
import { fill, h } from '../ui/dom.js';
import { count, number, shorten } from '../ui/format.js';
import { hint, swatch } from '../ui/parts.js';

/** @typedef {{key: string, name: string, values: number[]}} List */
/** @typedef {List & {label: string, measured?: List, at?: List}} Choice */
/** @typedef {{x: number, y: number, of: string}} Point */

// A line through more points than this needs no marks.
const FEW = 40;

/** The lists of the selected design. What the user chooses holds for the next design too. @param {AbortSignal} signal */
export function curvesPanel(signal) {
  /** @type {Choice[]} */
  let choices = [];
  /** @type {List[]} */
  let lists = [];
  let chosen = '';
  let across = '';
  /** The axis that the user has chosen for each list. @type {Map<string, string>} */
  const against = new Map();
  const yMenu = h('select', { 'aria-label': 'List to draw', change: () => draw((chosen = yMenu.value)) });
  const xMenu = h('select', { 'aria-label': 'Drawn against', change: chooseAxis });
  const [logX, logY] = [logChoice('x', () => draw(yMenu.value)), logChoice('y', () => draw(yMenu.value))];
  /** @type {Scatter<Point>} */
  const plot = new Scatter('A list of the selected design', signal, describe, () => undefined);
  const legend = h('div', { class: 'legend' });
  const menus = [h('label', {}, 'Draw', yMenu), h('label', {}, 'against', xMenu), logX.element, logY.element];
  const parts = [h('h3', {}, 'Curves'), h('div', { class: 'menus' }, ...menus), plot.element, legend];
  const element = h('div', { class: 'curves', hidden: true }, ...parts);

  function chooseAxis() {
    against.set(yMenu.value, xMenu.value);
    draw(yMenu.value);
  }

  /** @param {Point} point @returns {[string, string][]} */
  function describe({ x, y, of }) {
    return [
      [across, number(x)],
      [of, number(y)],
    ];
  }

  /** @param {string} key */
  function draw(key) {
    const y = choices.find((choice) => choice.key === key) ?? firstChoice(choices, lists);
    const axes = axesFor(y, lists);
    const x = axes.find((axis) => axis.key === against.get(y.key)) ?? axes[0];
    offer(xMenu, axes, x);
    yMenu.value = y.key;
    across = x.name;
    const [own, measured] = [points(x, y), y.measured ? points(x, y.measured) : []];
    const all = [...own, ...measured];
    plot.show({
      x: { name: shorten(x.name, 40), scale: logX.scale(all.map((point) => point.x)), value: (point) => point.x },
      y: { name: shorten(y.name, 28), scale: logY.scale(all.map((point) => point.y)), value: (point) => point.y },
      layers: [
        { items: measured, color: 'series-2', symbol: 'circle', size: measured.length > FEW ? 5 : 8, opacity: 0.4 },
        { items: own, color: 'series-1', symbol: 'rect', size: own.length > FEW ? 0 : 6, stroke: 1.5, onTop: true },
      ],
    });
    const lacking = y.values.length - own.length;
    fill(
      legend,
      y.measured && h('span', { class: 'field' }, swatch('rect', 'series-1'), 'Simulated'),
      y.measured && h('span', { class: 'field' }, swatch('circle', 'series-2'), `Measured: ${y.measured.name}`),
      hint(count(y.values.length, 'point'), lacking > 0 && `, of which ${lacking} cannot be drawn`),
    );
  }

  return {
    element,
    /** @param {Detail | undefined} detail */
    show(detail) {
      lists = Object.entries(detail?.evaluation?.lists ?? {}).map(([name, values]) => list('list', name, values));
      choices = [...(detail?.curves ?? []).map(comparison), ...lists.map((one) => ({ ...one, label: one.name }))];
      element.hidden = choices.length === 0;
      if (element.hidden) return;
      fill(yMenu, ...choices.map(({ key, label }) => h('option', { value: key }, shorten(label, 40))));
      draw(chosen);
    },
  };
}

/** @param {string} kind @param {string} name @param {(number | string)[]} values @returns {List} */
function list(kind, name, values) {
  return { key: `${kind}:${name}`, name, values: values.map(Number) };
}

/** @param {Curve} curve @param {number} place @returns {Choice} */
function comparison(curve, place) {
  return {
    ...list(`fit ${place}`, curve.simulated_name, curve.simulated),
    label: `${curve.simulated_name} and ${curve.measured_name}`,
    measured: list('data', curve.measured_name, curve.measured),
    at: curve.at_name ? list('data', curve.at_name, curve.at) : undefined,
  };
}

/** A comparison, or else the first list that is not what another is drawn against. @param {Choice[]} choices @param {List[]} lists */
function firstChoice(choices, lists) {
  const isAxis = (/** @type {List} */ one) =>
    lists.find((other) => other.values.length === one.values.length && rises(other.values))?.key === one.key;
  return choices.find((choice) => choice.measured || !isAxis(choice)) ?? choices[0];
}

/** What a list can be drawn against, the likeliest first: one that rises, as time does, and is of the same case. @param {Choice} y @param {List[]} lists */
function axesFor(y, lists) {
  const group = (/** @type {List} */ one) => one.name.slice(0, one.name.indexOf('.') + 1);
  const others = lists.filter((one) => one.name !== y.name && one.values.length === y.values.length);
  const rising = others.filter((one) => rises(one.values) && group(one) === group(y));
  const order = { key: 'order', name: 'point number', values: y.values.map((_, place) => place + 1) };
  return y.at ? [y.at, order] : [...rising, order, ...others.filter((one) => !rising.includes(one))];
}

/** @param {number[]} values */
function rises(values) {
  return values[0] < values[values.length - 1] && values.every((value, i) => i === 0 || value >= values[i - 1]);
}

/** @param {List} x @param {List} y @returns {Point[]} */
function points(x, y) {
  return y.values
    .map((value, place) => ({ x: x.values[place], y: value, of: y.name }))
    .filter((point) => Number.isFinite(point.x) && Number.isFinite(point.y));
}

/** @param {HTMLSelectElement} menu @param {List[]} lists @param {List} selected */
function offer(menu, lists, selected) {
  fill(menu, ...lists.map(({ key, name }) => h('option', { value: key }, shorten(name, 30)))).value = selected.key;
}

/** It is offered where the values are positive and span two decades. @param {string} axis @param {() => void} change */
function logChoice(axis, change) {
  const box = h('input', { type: 'checkbox', 'aria-label': `Logarithmic ${axis} axis of the curve`, change });
  const element = h('label', {}, box, `log ${axis}`);
  return {
    element,
    /** @param {number[]} values */
    scale(values) {
      const span = extent(values);
      element.hidden = span.min <= 0 || span.max < 100 * span.min;
      return box.checked && !element.hidden ? logScale(span) : linearScale(span, 0, 5);
    },
  };
}
