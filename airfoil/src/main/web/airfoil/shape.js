import { savableSvg } from '../charts/picture.js';
import { extent } from '../charts/scale.js';
import { fill, h, svg } from '../ui/dom.js';
import { segments, swatch } from '../ui/parts.js';

/** The attachment by which a design is known to be an airfoil. */
export const AIRFOIL = 'airfoil.dat';

const WIDTH = 480;
const MARGIN = 10;
const CHORD = WIDTH - 2 * MARGIN;
const STRETCH = 3;

/** The points of a file in Selig order; its first line is the name. @param {string} text */
export function outline(text) {
  return text
    .split('\n')
    .slice(1)
    .map((line) => line.trim().split(/\s+/).map(Number))
    .filter((point) => point.length === 2 && point.every(Number.isFinite));
}

/** A design's shape over the baseline's. */
export function airfoilFigure() {
  const drawing = h('div');
  const key = h('div', { class: 'legend' });
  const scale = segments('Vertical scale', ['To scale', `Height ×${STRETCH}`], draw);
  const element = h('figure', { class: 'airfoil', hidden: true }, drawing, h('figcaption', {}, key, scale.element));
  /** @type {number[][][]} */
  let shapes = [];
  // The frame only ever grows, so that the drawing holds still while the shape changes.
  let heights = { min: 0, max: 0 };

  function draw() {
    const rise = CHORD * (scale.value === 'To scale' ? 1 : STRETCH);
    const zero = MARGIN + heights.max * rise;
    const bottom = zero - heights.min * rise + MARGIN;
    const [own, base] = shapes.map((shape) => shape.map(([x, y]) => `${MARGIN + x * CHORD},${zero - y * rise}`));
    const ruler = [0, 0.25, 0.5, 0.75, 1].flatMap((share) => {
      const x = MARGIN + share * CHORD;
      const anchor = share === 0 ? 'start' : share === 1 ? 'end' : 'middle';
      return [
        svg('line', { x1: x, x2: x, y1: 0, y2: bottom }),
        svg('text', { x, y: bottom + 13, 'text-anchor': anchor }, share === 1 ? 'x/c = 1' : String(share)),
      ];
    });
    fill(
      drawing,
      savableSvg(
        svg(
          'svg',
          { viewBox: `0 0 ${WIDTH} ${bottom + 17}`, role: 'img', 'aria-label': "The airfoil's shape" },
          ...ruler,
          svg('line', { x1: MARGIN, x2: MARGIN + CHORD, y1: zero, y2: zero }),
          svg('polygon', { class: 'own', points: own.join(' ') }),
          base && svg('polygon', { class: 'base', points: base.join(' ') }),
        ),
      ),
    );
  }

  return {
    element,
    /** @param {{name: string, text: string}[]} files the design's, and the baseline's if that is another */
    show(files) {
      element.hidden = files.length === 0;
      if (element.hidden) return;
      shapes = files.map((file) => outline(file.text));
      const { min, max } = extent([heights.min, heights.max, ...shapes.flat().map(([, y]) => y)]);
      heights = { min: Math.floor(min * 50 + 1e-9) / 50, max: Math.ceil(max * 50 - 1e-9) / 50 };
      const swatches = [swatch('stroke', 'front'), swatch('stroke dashed', 'ink')];
      fill(key, ...files.map((file, i) => h('span', { class: 'field' }, swatches[i], file.name)));
      draw();
    },
  };
}
