import { fill, h } from '../ui/dom.js';
import { groupBy } from '../ui/lists.js';
import { key } from '../ui/parts.js';
import { color } from '../ui/theme.js';
import { Chart, plane } from './chart.js';
import { stillPin } from './still-pin.js';

const REACH = 24;
// Beyond this many, a layer's marks are small and drawn in one go, which is far faster.
const CROWD = 600;

/** @template T @typedef {{name: string, scale: Scale, value: (item: T) => number}} Axis */
/** @template T @typedef {{x: Axis<T>, y: Axis<T>, layers: Layer<T>[], diagonal?: boolean, bars?: Bars<T>[]}} Scene */
/** @template T @typedef {{item: T, x: number, y: number}} Bars how far an item's error bars reach to each side */
/** @template T @typedef {{item: T | undefined, kind: string, label?: string}} Pin */

/**
 * Points on a plane, of which the pointer picks the nearest. Pins and the tooltip are elements above the canvas, so
 * moving a selection redraws nothing.
 * @template T
 */
export class Scatter {
  /** @type {Scene<T> | undefined} */
  #scene;
  /** @type {Pin<T>[]} */
  #pins = [];
  #box = { left: 0, bottom: 0, width: 0, height: 0 };
  #pinned = h('div', { 'aria-hidden': 'true' });
  #hovered = h('div', { 'aria-hidden': 'true' });
  #layers = h('div', { class: 'layers', hidden: true });

  /**
   * @param {string} label @param {AbortSignal} signal
   * @param {(item: T) => [string, string][]} describe the tooltip's lines, as name and value
   * @param {(item: T) => void} pick
   */
  constructor(label, signal, describe, pick) {
    this.chart = new Chart(label, signal, (instance, still) => this.#render(instance, still));
    this.element = h('div', { class: 'plot' }, this.chart.element, this.#pinned, this.#hovered, this.#layers);
    this.element.addEventListener('pointermove', (event) => this.#hover(this.#nearest(event), describe));
    this.element.addEventListener('pointerleave', () => fill(this.#hovered));
    this.element.addEventListener('click', (event) => {
      const item = this.#nearest(event);
      if (item) pick(item);
    });
  }

  /** @param {Scene<T>} scene its layers from the bottom up */
  show(scene) {
    this.#scene = scene;
    fill(
      this.#layers,
      ...scene.layers.map((layer) => 'name' in layer && key(layer.symbol, layer.color, String(layer.name))),
    );
    this.chart.draw();
  }

  /** @param {Pin<T>[]} pins */
  pin(pins) {
    this.#pins = pins;
    fill(this.#pinned, ...pins.map(({ item, kind, label }) => item && this.#marker(item, `pin ${kind}`, label)));
  }

  /** @param {T} item */
  inView(item) {
    const { x, y } = /** @type {Scene<T>} */ (this.#scene);
    const [across, up] = this.#place(item);
    return across >= 0 && across <= x.scale.ticks && up >= 0 && up <= y.scale.ticks;
  }

  /** @param {T} item */
  #place(item) {
    const { x, y } = /** @type {Scene<T>} */ (this.#scene);
    return [x.scale.to(x.value(item)), y.scale.to(y.value(item))];
  }

  /** @param {T} item */
  #pixel(item) {
    const [across, up] = this.#place(item);
    return [this.#box.left + across * this.#box.width, this.#box.bottom - up * this.#box.height];
  }

  /** @param {import('echarts').ECharts} instance @param {boolean} still */
  #render(instance, still) {
    if (!this.#scene) return;
    const { x, y, layers, diagonal, bars = [] } = this.#scene;
    const corners = [0, x.scale.ticks].map((tick) => [tick, tick]);
    const series = [
      ...(diagonal ? [line(corners, { color: color('muted'), width: 1, type: 'dashed' })] : []),
      line(
        bars.flatMap((reach) => this.#cross(reach)),
        { color: color('front'), width: 1, opacity: 0.7 },
      ),
      ...layers.flatMap((layer) => this.#series(layer)),
      ...(still ? this.#pins : []).flatMap(({ item, ...pin }) =>
        item && this.inView(item) ? [stillPin(pin, this.#place(item), x.scale.ticks)] : [],
      ),
    ];
    instance.setOption({ ...plane(x, y), series }, true);
    if (still) return;
    const [origin, unit] = [0, 1].map((tick) => instance.convertToPixel({ gridIndex: 0 }, [tick, tick]));
    this.#box = { left: origin[0], bottom: origin[1], width: unit[0] - origin[0], height: origin[1] - unit[1] };
    this.pin(this.#pins);
  }

  /** Two strokes, each ended by a gap. @param {Bars<T>} bars */
  #cross({ item, x: wide, y: tall }) {
    const { x, y } = /** @type {Scene<T>} */ (this.#scene);
    /** @param {number} across @param {number} up */
    const end = (across, up) => [x.scale.to(x.value(item) + across), y.scale.to(y.value(item) + up)];
    const gap = [NaN, NaN];
    return [end(-wide, 0), end(wide, 0), gap, end(0, -tall), end(0, tall), gap];
  }

  /** @param {Layer<T>} layer */
  #series(layer) {
    const items = layer.items.filter((item) => this.inView(item));
    const [plain, crowded] = [color(layer.color), items.length > CROWD];
    const { symbol, size, stroke, tint = () => plain, opacity = 1 } = layer;
    const border = { borderColor: color('card'), borderWidth: opacity < 1 || crowded ? 0 : 0.7 };
    const marks = [...groupBy(size > 0 ? items : [], tint)].map(([shade, members]) => ({
      type: 'scatter',
      silent: true,
      clip: false,
      progressive: 0,
      large: crowded,
      largeThreshold: 1,
      symbol,
      symbolSize: crowded ? (opacity < 1 ? 3 : size / 2) : size,
      itemStyle: { color: shade, opacity, ...border },
      data: members.map((item) => this.#place(item)),
    }));
    const path = () =>
      line(
        items.map((item) => this.#place(item)),
        { color: plain, width: stroke, opacity },
      );
    return stroke ? [{ ...path(), z: layer.onTop ? 3 : 1 }, ...marks] : marks;
  }

  /** @param {MouseEvent} event */
  #nearest(event) {
    const { left, top } = this.element.getBoundingClientRect();
    let [best, least] = [/** @type {T | undefined} */ (undefined), REACH];
    for (const layer of this.#scene?.layers ?? []) {
      // An upper layer wins a close call.
      least = Math.min(REACH, least + 1.5);
      for (const item of layer.items) {
        const [x, y] = this.#pixel(item);
        const distance = Math.hypot(left + x - event.clientX, top + y - event.clientY);
        if (distance <= least && this.inView(item)) [best, least] = [item, distance];
      }
    }
    return best;
  }

  /** @param {T | undefined} item @param {(item: T) => [string, string][]} describe */
  #hover(item, describe) {
    this.element.classList.toggle('pointing', Boolean(item));
    const marker = item && this.#marker(item, 'pin hovered');
    fill(this.#hovered, marker);
    if (!item || !marker) return;
    const [x, y] = this.#pixel(item);
    const side = `${x > this.element.clientWidth / 2 ? 'left' : ''} ${y > this.element.clientHeight / 2 ? 'up' : ''}`;
    const lines = describe(item).map(([name, value]) => h('div', {}, h('span', {}, name), h('span', {}, value)));
    marker.append(h('div', { class: `tooltip ${side}` }, ...lines));
  }

  /** @param {T} item @param {string} classes @param {string} [label] */
  #marker(item, classes, label) {
    if (!this.#scene || this.#box.width === 0 || !this.inView(item)) return undefined;
    const marker = h('div', { class: classes }, label && h('span', { class: 'flag' }, label));
    const [x, y] = this.#pixel(item);
    marker.style.translate = `${x}px ${y}px`;
    return marker;
  }
}

/** @param {number[][]} data @param {object} lineStyle */
function line(data, lineStyle) {
  return { type: 'line', silent: true, symbol: 'none', z: 1, lineStyle, data };
}
