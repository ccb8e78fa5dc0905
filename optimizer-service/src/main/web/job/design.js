import { changeDetector, fill, h, messageOf } from '../ui/dom.js';
import { number } from '../ui/format.js';
import { empty, hint, swatch } from '../ui/parts.js';
import { AIRFOIL, airfoilFigure } from './airfoil.js';
import { fileList, saveButton } from './files.js';
import { kindOf } from './kinds.js';
import { POLAR, polarFigure } from './polars.js';
import { objectiveTiles, outputList, variableList } from './values.js';

/** @import { Study } from '../model/study.js' */

/** All about the selected design. @param {Study} study @param {Source} source */
export function designPanel(study, source) {
  const [heading, files] = [h('h2', { 'aria-live': 'polite' }), h('div', { class: 'tools' })];
  const [verdict, values, log] = [h('div'), h('div'), h('div')];
  const figure = airfoilFigure();
  const polars = polarFigure();
  const changed = changeDetector();

  /** @param {Design} design */
  async function loadDetail(design) {
    const { baseline } = study;
    const [own, base] = await Promise.allSettled([design, baseline ?? design].map((one) => source.detail(one.number)));
    if (study.selected !== design) return;
    const detail = own.status === 'fulfilled' ? own.value : undefined;
    const [shape, baseShape] = [own, base].map((one) => one.status === 'fulfilled' && one.value.attachments[AIRFOIL]);
    const baseName = study.start ? 'Starting airfoil' : `First success (design ${baseline?.number})`;
    const under = baseShape && baseline && baseline !== design ? [{ name: baseName, text: baseShape }] : [];
    figure.show(shape ? [{ name: `Design ${design.number}`, text: shape }, ...under] : []);
    const sections = (shape ? [own, ...under.map(() => base)] : []).flatMap((one) =>
      one.status === 'fulfilled'
        ? [{ shape: one.value.attachments[AIRFOIL], polar: one.value.attachments[POLAR] }]
        : [],
    );
    polars.show(sections, detail?.verified);
    fill(files, shape ? saveButton(design, 'Download .dat', AIRFOIL, shape) : undefined);
    const others = Object.entries(detail?.attachments ?? {}).filter(([name]) => name !== AIRFOIL);
    fill(
      log,
      fileList(design, others),
      own.status === 'rejected' && hint(messageOf(own.reason)),
      ...(detail ? records(detail) : []),
    );
  }

  study.watch('selection', () => {
    const design = study.selected;
    const isKnee = design === study.knee;
    const best = study.objectives.map((column) => study.best(column));
    if (
      !changed(design?.number, design && kindOf(design), isKnee, study.resultTable.baseline, best, design?.objectives)
    )
      return;
    if (!design) {
      figure.show([]);
      polars.show([], undefined);
      for (const part of [files, values, log]) fill(part);
      fill(heading, 'Design');
      fill(verdict, empty('No design is selected', 'Pick one in a plot or in the table to see its values.'));
      return;
    }
    const kind = kindOf(design);
    fill(
      heading,
      `Design ${design.number} `,
      h('span', { class: 'badge' }, swatch(kind.symbol, kind.color), kind.name),
      isKnee && h('span', { class: 'badge knee' }, 'Knee'),
      design.imported && !/imported/i.test(kind.name) && h('span', { class: 'badge' }, 'Imported'),
    );
    fill(verdict, problem(study, design));
    fill(
      values,
      design.objectives.length > 0 && objectiveTiles(study, design),
      polars.element,
      outputList(study, design),
      variableList(study, design),
    );
    void loadDetail(design);
  });
  const parts = [h('header', {}, heading, files), verdict, figure.element, values, log];
  return h('aside', { id: 'design', class: 'card', 'aria-label': 'The selected design', tabindex: 0 }, ...parts);
}

/** @param {Study} study @param {Design} design */
function problem(study, design) {
  if (design.feasible) return undefined;
  if (design.status === 'coarse')
    return hint('It ran at a coarse level, so it teaches the models but cannot be on the front.');
  const rules = study.resultTable.constraints.join('; ');
  const text = design.ok
    ? `It misses the constraints by ${number(design.violation, 3)} in all: ${rules}`
    : design.reason;
  return h('p', { class: `notice ${design.status === 'failed' ? 'error' : 'info'}` }, text || 'No reason was given.');
}

/** @param {Detail} detail */
function records({ log, setbacks = [] }) {
  const attempts = setbacks.map(({ worker, reason }) => h('li', {}, worker ? `${worker}: ${reason}` : reason));
  return [
    log && h('div', {}, h('h3', {}, 'Log'), h('pre', { tabindex: 0 }, log)),
    attempts.length > 0 && h('div', {}, h('h3', {}, 'Earlier attempts'), h('ul', {}, ...attempts)),
  ];
}
