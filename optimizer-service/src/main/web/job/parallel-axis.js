import { extent, quantiles, unitScale } from '../charts/scale.js';
import { abbreviate, label, number } from '../ui/format.js';
import { color } from '../ui/theme.js';

const CHARACTER_WIDTH = 6.6;
const LONGEST_NAME = 22;
// A share of the axis, by which a brush overshoots so that it holds the values at its very ends.
const SLACK = 0.005;
// A share of the distance between two labels, within which a brush holds one.
const LABEL_REACH = 0.15;

/** One axis of the parallel coordinates, which the chart sees as running from 0 to 1. */
export class ParallelAxis {
  /** @param {Column} column @param {number} dim its place @param {Design[]} designs @param {Design[]} front */
  constructor(column, dim, designs, front) {
    this.column = column;
    this.dim = dim;
    this.labels = column.range?.labels ?? [];
    // A few very poor designs must not squeeze the front into a corner of an objective's axis.
    const values = () =>
      column.kind === 'objective' && front.length > 1
        ? [...front.map(column.value), ...quantiles(designs.map(column.value), [0.1, 0.9])]
        : designs.map(column.value);
    this.scale = unitScale(column.range ?? extent(values()));
  }

  /** @param {Design} design */
  holds(design) {
    return !(Math.abs(this.scale.to(this.column.value(design)) - 0.5) > 0.5 + SLACK);
  }

  /** @param {Design} design */
  place(design) {
    return Math.min(1, Math.max(0, this.scale.to(this.column.value(design))));
  }

  /** With its unit, where there is room for that. @param {number} room in characters */
  name(room = LONGEST_NAME) {
    const most = Math.min(LONGEST_NAME, room);
    const rest = most - (this.column.unit ? this.column.unit.length + 3 : 0);
    return rest >= Math.min(8, this.column.name.length)
      ? label(this.column, rest)
      : abbreviate(this.column.name, most, this.column.beside);
  }

  /** How many pixels its name takes to each side. */
  get reach() {
    return (this.name().length * CHARACTER_WIDTH * 1.1) / 2;
  }

  /** @param {number} pitch the pixels between two axes @param {number} count of all axes */
  option(pitch, count) {
    const room = Math.floor(pitch / CHARACTER_WIDTH);
    const objective = this.column.kind === 'objective';
    const inner = this.labels.length > 2 && this.labels.length <= 12;
    return {
      id: String(this.dim),
      dim: this.dim,
      min: 0,
      max: 1,
      interval: inner ? 1 / (this.labels.length - 1) : 1,
      realtime: false,
      name: this.name(room * 2 - 1),
      nameTruncate: { maxWidth: Infinity },
      // Crowded names alternate between two lines, which gives each twice the room.
      nameGap: (count - this.dim) % 2 === 0 && room <= LONGEST_NAME ? 38 : 23,
      nameTextStyle: { color: color('ink'), fontSize: 12, fontWeight: objective ? 'bold' : 'normal' },
      axisLine: { lineStyle: { color: color('muted'), width: objective ? 1.5 : 0.7 } },
      axisTick: { show: false },
      axisLabel: {
        show: inner,
        showMinLabel: false,
        showMaxLabel: false,
        formatter: (/** @type {number} */ unit) => this.#text(unit),
        margin: 0,
        align: 'center',
        fontSize: 10.5,
        color: color('muted'),
        backgroundColor: color('card'),
        padding: 2,
      },
      areaSelectStyle: { width: 16, color: color('knee'), borderColor: color('knee'), opacity: 0.35 },
    };
  }

  /** The greatest and least value, clear of the lines. @param {number} x @param {number[]} heights of each */
  endLabels(x, heights) {
    return heights.map((y, end) => {
      const style = {
        text: this.#text(1 - end),
        fill: color('muted'),
        fontSize: 10.5,
        align: 'center',
        verticalAlign: 'middle',
      };
      return { type: 'text', silent: true, x, y, style };
    });
  }

  /** The chart's action that shows a limit. @param {Wanted} limit */
  brush({ min, max, places }) {
    const spans = places?.map((place) => [place - LABEL_REACH, place + LABEL_REACH]) ?? [[min, max]];
    const intervals = spans
      .map((span) => span.map(this.scale.to))
      .map(([low, high]) => [(low > 0 ? low : 0) - SLACK, (high < 1 ? high : 1) + SLACK]);
    return { type: 'axisAreaSelect', parallelAxisId: String(this.dim), intervals };
  }

  /** What a brush means. One that touches an end leaves that side open. @param {number[] | undefined} interval */
  limit(interval) {
    if (!interval) return undefined;
    const [low, high] = interval;
    if (this.labels.length > 0) {
      const [from, to] = interval.map(this.scale.from);
      const crossed = this.labels.flatMap((_, place) =>
        place >= from - LABEL_REACH && place <= to + LABEL_REACH ? [place] : [],
      );
      const nearest = Math.round(this.scale.from(Math.min(1, Math.max(0, (low + high) / 2))));
      return { min: -Infinity, max: Infinity, places: crossed.length > 0 ? crossed : [nearest] };
    }
    const [min, max] = interval.map((unit) => Number(this.scale.from(unit).toPrecision(this.column.digits ?? 5)));
    return { min: low > SLACK ? min : -Infinity, max: high < 1 - SLACK ? max : Infinity };
  }

  /** @param {number} unit */
  #text(unit) {
    const value = this.scale.from(unit);
    const text = this.labels.at(Math.round(value));
    return text === undefined ? number(value, (this.column.digits ?? 5) - 2) : abbreviate(text, 14, this.labels);
  }
}
