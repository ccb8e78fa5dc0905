import { fill, h } from '../ui/dom.js';
import { color } from '../ui/theme.js';
import { fontFamily, inLightTheme, savable } from './picture.js';

/** @import { ECharts, EChartsOption } from 'echarts' */

const LEAST_SAVED = { width: 560, height: 320 };

/**
 * An ECharts canvas that follows its size and the theme. It is first drawn when it comes near the screen. For paper and
 * for files it is drawn again as an SVG, at a size that does not depend on the window.
 */
export class Chart {
  /** @type {ECharts | undefined} */
  instance;
  #frame = 0;
  #near = false;
  #canvas;
  #printed = h('div', { class: 'printed' });

  /**
   * @param {string} label what a screen reader says
   * @param {AbortSignal} signal ends it
   * @param {(instance: ECharts, still: boolean) => void} render a still picture must hold its own marks
   */
  constructor(label, signal, render) {
    this.#canvas = h('div', { class: 'chart', role: 'img', 'aria-label': label });
    const saved = () =>
      this.#picture(
        Math.max(LEAST_SAVED.width, this.#canvas.clientWidth),
        Math.max(LEAST_SAVED.height, this.#canvas.clientHeight),
      );
    this.element = savable(saved, this.#canvas, this.#printed);
    this.render = render;
    const size = new ResizeObserver(() => this.draw());
    const sight = new IntersectionObserver(
      (entries) => {
        this.#near ||= entries.some((entry) => entry.isIntersecting);
        if (this.#near && !this.instance) this.#drawNow();
      },
      { rootMargin: '300px' },
    );
    size.observe(this.#canvas);
    sight.observe(this.#canvas);
    addEventListener('themechange', () => this.draw(), { signal });
    addEventListener('beforeprint', () => this.#print(), { signal });
    addEventListener('afterprint', () => fill(this.#printed), { signal });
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
    const { clientWidth: width, clientHeight: height } = this.#canvas;
    if (width === 0) return;
    this.instance ??= echarts.init(this.#canvas);
    if (this.instance.getWidth() !== width || this.instance.getHeight() !== height) this.instance.resize();
    this.render(this.instance, false);
    this.#canvas.dataset.drawn = '';
  }

  #print() {
    if (!this.element.isConnected || this.element.closest('[hidden]')) return;
    const style = getComputedStyle(this.element);
    const [width, height] = ['width', 'height'].map((side) => Number(style.getPropertyValue(`--printed-${side}`)));
    const least = Number.parseFloat(this.element.style.minWidth) || 0;
    fill(
      this.#printed,
      inLightTheme(() => this.#picture(Math.max(width, least), height)),
    );
  }

  /** @param {number} width @param {number} height */
  #picture(width, height) {
    const instance = echarts.init(null, null, { renderer: 'svg', ssr: true, width, height });
    this.render(instance, true);
    const text = instance.renderToSVGString();
    instance.dispose();
    return new DOMParser().parseFromString(withoutStyles(text), 'image/svg+xml').documentElement;
  }
}

/** The page's policy forbids inline styles, so they become attributes. In users' text, quotes and < are escaped. @param {string} text */
function withoutStyles(text) {
  return text
    .replaceAll(/<style[^]*?<\/style>/g, '')
    .replaceAll(/ style="([^"]*)"/g, (_, /** @type {string} */ rules) =>
      [...rules.matchAll(/(font-(?:size|weight|style|family)):([^;]*)/g)]
        .map(([, name, value]) => ` ${name}="${value}"`)
        .join(''),
    );
}

/** @returns {EChartsOption} */
export function baseOption() {
  return { animation: false, textStyle: { fontFamily: fontFamily() } };
}

/** A grid with two axes. @param {{name: string, scale: Scale}} x @param {{name: string, scale: Scale}} y */
export function plane(x, y) {
  const labels = Array.from({ length: y.scale.ticks + 1 }, (_, tick) => y.scale.label(tick).length);
  const gap = Math.max(...labels) * 6.8 + 18;
  return {
    ...baseOption(),
    grid: {
      left: gap + 18,
      right: Math.max(24, x.scale.label(x.scale.ticks).length * 3.8),
      top: 12,
      bottom: 46,
      outerBoundsMode: /** @type {const} */ ('none'),
    },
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
    nameMoveOverlap: false,
    nameTextStyle: { color: color('ink'), fontSize: 12.5 },
    axisLabel: { color: color('muted'), hideOverlap: true, padding: [2, 4], margin: 6, formatter: scale.label },
    axisLine: { lineStyle: { color: color('border') } },
    axisTick: { show: false },
    splitLine: { lineStyle: { color: color('grid') } },
  });
}
