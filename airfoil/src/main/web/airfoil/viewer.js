import { saveButton } from '../job/files.js';
import { fill, h } from '../ui/dom.js';
import { POLAR, polarFigure } from './polars.js';
import { AIRFOIL, airfoilFigure } from './shape.js';

/** @import { Verified } from './polars.js' */

/**
 * What `infill verify` has added to a report.
 * @type {{amendment: number, designs: Record<number, Verified>} & Pick<Verified, 'baseline' | 'baseline_polar'> | null}
 */
const verification = JSON.parse(document.getElementById('verified')?.textContent ?? 'null');

/** What it found for a design, unless the job has changed since. @param {Viewed} viewed */
function verified({ design, amendments }) {
  const found = verification?.amendment === amendments ? verification.designs[design.number] : undefined;
  return verification && found
    ? { ...found, baseline: verification.baseline, baseline_polar: verification.baseline_polar }
    : undefined;
}

/** The design's airfoil, and then the baseline's. @param {Viewed} viewed */
function sections({ design, attachments, baseline }) {
  const own = { name: `Design ${design.number}`, attachments };
  const under = baseline && {
    name: baseline.isStart ? 'Starting airfoil' : `First success (design ${baseline.number})`,
    attachments: baseline.attachments,
  };
  return (attachments[AIRFOIL] ? [own, under] : []).flatMap((one) =>
    one?.attachments[AIRFOIL]
      ? [{ name: one.name, shape: one.attachments[AIRFOIL], polar: one.attachments[POLAR] }]
      : [],
  );
}

/** An airfoil's shape and polars. @returns {Viewer} */
export function airfoilViewer() {
  const figure = airfoilFigure();
  const polars = polarFigure();
  const tools = h('div', { class: 'tools' });
  return {
    figure: figure.element,
    plots: polars.element,
    tools,
    files: [AIRFOIL],
    show(viewed) {
      const shown = viewed ? sections(viewed) : [];
      figure.show(shown.map(({ name, shape }) => ({ name, text: shape })));
      polars.show(shown, viewed && verified(viewed));
      fill(tools, viewed && shown.length > 0 && saveButton(viewed.design, 'Download .dat', AIRFOIL, shown[0].shape));
    },
  };
}
