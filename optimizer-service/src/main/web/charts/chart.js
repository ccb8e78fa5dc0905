import { h } from '../ui/dom.js';
import { color } from '../ui/theme.js';

/** @import { ECharts, EChartsOption } from 'echarts' */

/** An ECharts canvas that follows its size and the theme. It is first drawn when it comes near the screen. */
export class Chart {
  /** @type {ECharts | undefined} */
  instance;
  #frame = 0;
  #near = false;

  /**
   * @param {string} label what a screen reader says
   * @param {AbortSignal} signal ends it
   * @param {(instance: ECharts) => void} render
   */
  constructor(label, signal, render) {
    this.element = h('div', { class: 'chart', role: 'img', 'aria-label': label });
    this.render = render;
    const size = new ResizeObserver(() => this.draw());
    const sight = new IntersectionObserver(
      (entries) => {
        this.#near ||= entries.some((entry) => entry.isIntersecting);
        if (this.#near && !this.instance) this.#drawNow();
      },
      { rootMargin: '300px' },
    );
    size.observe(this.element);
    sight.observe(this.element);
    addEventListener('themechange', () => this.draw(), { signal });
    addEventListener('beforeprint', () => this.#drawNow(), { signal });
    signal.addEventListener('abort', () => {
      size.disconnect();
      sight.disconnect();
      cancelAnimationFrame(this.#frame);
      this.instance?.dispose();
      this.#near = false;
    });
  }

  /** Several calls before the next frame draw once. */
  draw() {
    cancelAnimationFrame(this.#frame);
    if (this.#near) this.#frame = requestAnimationFrame(() => this.#drawNow());
  }

  #drawNow() {
    const { clientWidth: width, clientHeight: height } = this.element;
    if (width === 0) return;
    this.instance ??= echarts.init(this.element);
    if (this.instance.getWidth() !== width || this.instance.getHeight() !== height) this.instance.resize();
    this.render(this.instance);
    this.element.dataset.drawn = '';
  }
}

/** @returns {EChartsOption} */
export function baseOption() {
  return { animation: false, textStyle: { fontFamily: getComputedStyle(document.body).fontFamily } };
}

/** A grid with two axes. @param {{name: string, scale: Scale}} x @param {{name: string, scale: Scale}} y */
export function plane(x, y) {
  const labels = Array.from({ length: y.scale.ticks + 1 }, (_, tick) => y.scale.label(tick).length);
  const gap = Math.max(...labels) * 6.8 + 18;
  return {
    ...baseOption(),
    grid: { left: gap + 18, right: 24, top: 12, bottom: 46 },
    xAxis: axis(x.name, x.scale, 29),
    yAxis: axis(y.name, y.scale, gap),
  };
}

/** @param {string} name @param {Scale} scale @param {number} nameGap */
function axis(name, scale, nameGap) {
  return /** @type {const} */ ({
    type: 'value',
    min: 0,
    max: scale.ticks,
    interval: 1,
    name,
    nameGap,
    nameLocation: 'middle',
    nameTextStyle: { color: color('ink'), fontSize: 12.5 },
    axisLabel: { color: color('muted'), hideOverlap: true, padding: [2, 4], margin: 6, formatter: scale.label },
    axisLine: { lineStyle: { color: color('border') } },
    axisTick: { show: false },
    splitLine: { lineStyle: { color: color('grid') } },
  });
}
