import { download, h, svg } from '../ui/dom.js';
import { button } from '../ui/parts.js';
import { color } from '../ui/theme.js';
import { ramp } from './ramp.js';

const LINE = 20;
const MARGIN = 12;
const FONT_SIZE = 12;
const RAMP_STEPS = 12;
// Pixels of a PNG for each one of the drawing, enough for a slide.
const SHARPNESS = 3;
const PAINT = ['fill', 'fill-opacity', 'stroke', 'stroke-width', 'stroke-dasharray', 'font-size', 'font-weight'];
/** @type {Record<string, string>} */
const SHAPES = {
  circle: 'M-4.5 0a4.5 4.5 0 1 0 9 0a4.5 4.5 0 1 0-9 0',
  triangle: 'M0-5 5 5H-5Z',
  diamond: 'M0-5.5 5.5 0 0 5.5-5.5 0Z',
  cross: 'M-4.5-3-3-4.5 0-1.5 3-4.5 4.5-3 1.5 0 4.5 3 3 4.5 0 1.5-3 4.5-4.5 3-1.5 0Z',
  dashed: 'M-7-.7h5v1.4h-5ZM2-.7h5v1.4h-5Z',
  stroke: 'M-7-1h14v2h-14Z',
};

/**
 * Paper and slides are white, whatever the screen's theme is.
 * @template T @param {() => T} draw
 */
export function inLightTheme(draw) {
  const { dataset } = document.documentElement;
  const { theme } = dataset;
  dataset.theme = 'light';
  try {
    return draw();
  } finally {
    dataset.theme = theme;
  }
}

/**
 * A plot with buttons that save it, under its heading and over its legend.
 * @param {() => Element} drawing an svg with a view box, which needs no style sheet
 * @param {Element[]} shown
 */
export function savable(drawing, ...shown) {
  const save = (/** @type {string} */ kind, /** @type {(picture: Element) => Promise<Blob>} */ encode) =>
    button(
      kind,
      async () => {
        const title = titleOf(frame);
        const picture = inLightTheme(() => captioned(drawing(), title, legendOf(frame)));
        const name = title.toLowerCase().replaceAll(/[^\p{L}\p{N}]+/gu, '-');
        download(
          `${name.slice(0, 60).replaceAll(/^-|-$/g, '') || 'plot'}.${kind.toLowerCase()}`,
          await encode(picture),
        );
      },
      { title: `Save this plot as ${kind}` },
    );
  const tools = h(
    'div',
    { class: 'save', click: (event) => event.stopPropagation() },
    save('SVG', asSvg),
    save('PNG', asPng),
  );
  const frame = h('div', { class: 'frame' }, ...shown, tools);
  return frame;
}

/** A plot that is drawn with the page's own elements and styles. @param {Element} element */
export function savableSvg(element) {
  return savable(() => {
    const copy = /** @type {Element} */ (element.cloneNode(true));
    const copies = copy.querySelectorAll('*');
    element.querySelectorAll('*').forEach((part, i) => {
      const style = getComputedStyle(part);
      for (const name of PAINT) copies[i].setAttribute(name, style.getPropertyValue(name));
    });
    return copy;
  }, element);
}

/** @param {Element} frame */
function titleOf(frame) {
  const own = frame.closest('.multiples figure')?.querySelector('figcaption');
  const card = frame.closest('.card')?.querySelector('h2');
  return [card?.firstChild, own].flatMap((part) => (part ? [words(part)] : [])).join(': ');
}

/** @param {Node} node @returns {string} */
function words(node) {
  const text = node.hasChildNodes() ? [...node.childNodes].map(words).join(' ') : (node.textContent ?? '');
  return text.replaceAll(/\s+/g, ' ').trim();
}

/** The entries that are switched on, of the nearest legend in the plot's own part of the page, or else of its layers. @param {Element} frame */
function legendOf(frame) {
  for (
    let around = frame.parentElement;
    around;
    around = around.matches('.card, .curves, figure') ? null : around.parentElement
  ) {
    const legend = around.querySelector('.legend');
    if (legend) return [...legend.children].filter((entry) => entry.getAttribute('aria-pressed') !== 'false');
  }
  return [...(frame.parentElement?.querySelector('.layers')?.children ?? [])];
}

/** @param {Element} drawing @param {string} title @param {Element[]} legend */
function captioned(drawing, title, legend) {
  const [, , width, height] = (drawing.getAttribute('viewBox') ?? '').split(' ').map(Number);
  const heading = wrapped(title, width * 0.85);
  const top = MARGIN + LINE * heading.length;
  for (const [name, value] of Object.entries({ x: MARGIN, y: top, width, height }))
    drawing.setAttribute(name, String(value));
  let [x, y] = [0, top + height + (legend.length > 0 ? LINE * 0.75 : 0)];
  const keys = legend
    .flatMap((entry) => keysOf(entry, width))
    .map(({ parts, length }) => {
      if (x > 0 && x + length > width) [x, y] = [0, y + LINE];
      x += length + LINE;
      return svg('g', { transform: `translate(${MARGIN + x - length - LINE} ${y})` }, ...parts);
    });
  const size = { width: width + 2 * MARGIN, height: y + MARGIN };
  return svg(
    'svg',
    { ...size, viewBox: `0 0 ${size.width} ${size.height}`, 'font-family': fontFamily(), 'font-size': FONT_SIZE },
    svg('rect', { ...size, fill: color('card') }),
    ...heading.map((line, i) =>
      svg('text', { x: MARGIN, y: MARGIN + 10 + i * LINE, 'font-weight': 700, fill: color('ink') }, line),
    ),
    drawing,
    svg('g', { fill: color('ink') }, ...keys),
  );
}

/** One entry of a legend, or each line of a long remark. @param {Element} entry @param {number} room */
function keysOf(entry, room) {
  if (!entry.querySelector('.swatch, .ramp')) {
    return wrapped(words(entry), room).map((line) => ({ parts: [svg('text', {}, line)], length: textWidth(line) }));
  }
  let length = 0;
  const parts = [...entry.childNodes].flatMap((node) => {
    const x = length;
    if (node instanceof HTMLElement && node.matches('.swatch')) {
      length += 19;
      const d = Object.entries(SHAPES).find(([name]) => node.classList.contains(name))?.[1] ?? 'M-4.5-4.5h9v9h-9Z';
      const { color: fill, opacity } = getComputedStyle(node);
      return [svg('path', { d, fill, opacity, transform: `translate(${x + 7} -4)` })];
    }
    if (node instanceof HTMLElement && node.matches('.ramp')) {
      length += 7 * RAMP_STEPS + 6;
      return Array.from({ length: RAMP_STEPS }, (_, i) =>
        svg('rect', { x: x + 7 * i, y: -8, width: 7.5, height: 8, fill: ramp(i / (RAMP_STEPS - 1)) }),
      );
    }
    length += textWidth(words(node)) + 6;
    return [svg('text', { x }, words(node))];
  });
  return [{ parts, length }];
}

/** @param {string} text @param {number} room */
function wrapped(text, room) {
  /** @type {string[]} */
  const lines = [];
  for (const word of text.split(' ')) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && textWidth(longer) <= room) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}

export function fontFamily() {
  return getComputedStyle(document.body).fontFamily.replaceAll('"', "'");
}

/** @param {string} text */
function textWidth(text) {
  const pen = /** @type {CanvasRenderingContext2D} */ (h('canvas').getContext('2d'));
  pen.font = `${FONT_SIZE}px ${fontFamily()}`;
  return pen.measureText(text).width;
}

/** @param {Element} picture */
async function asSvg(picture) {
  return new Blob([new XMLSerializer().serializeToString(picture)], { type: 'image/svg+xml' });
}

/** @param {Element} picture @returns {Promise<Blob>} */
async function asPng(picture) {
  // The page's policy allows images from data, and not from blobs.
  const image = h('img', { src: `data:image/svg+xml,${encodeURIComponent(await (await asSvg(picture)).text())}` });
  await image.decode();
  const canvas = h('canvas', { width: SHARPNESS * image.width, height: SHARPNESS * image.height });
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return new Promise((resolve) => canvas.toBlob((blob) => resolve(/** @type {Blob} */ (blob))));
}
