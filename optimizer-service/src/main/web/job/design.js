import { changeDetector, fill, h, messageOf } from '../ui/dom.js';
import { number } from '../ui/format.js';
import { empty, hint, swatch } from '../ui/parts.js';
import { viewers } from '../viewers.js';
import { caseTable } from './cases.js';
import { curvesPanel } from './curves.js';
import { fileList } from './files.js';
import { kindOf } from './kinds.js';
import { objectiveTiles, outputList, variableList } from './values.js';

/** @import { Study } from '../model/study.js' */

/** All about the selected design. @param {Study} study @param {Source} source */
export function designPanel(study, source) {
  const heading = h('h2', { 'aria-live': 'polite' });
  const [verdict, objectives, cases, values, log] = [h('div'), h('div'), h('div'), h('div'), h('div')];
  const curves = curvesPanel(study.signal);
  const extensions = viewers.map((viewer) => viewer());
  const changed = changeDetector();

  /** @param {Design} design */
  async function loadDetail(design) {
    const { baseline } = study;
    const [own, base] = await Promise.allSettled([design, baseline ?? design].map((one) => source.detail(one.number)));
    if (study.selected !== design) return;
    const detail = own.status === 'fulfilled' ? own.value : undefined;
    const compared =
      baseline && baseline !== design && base.status === 'fulfilled'
        ? { number: baseline.number, isStart: Boolean(study.start), attachments: base.value.attachments }
        : undefined;
    const attachments = detail?.attachments ?? {};
    for (const viewer of extensions)
      viewer.show({ design, attachments, baseline: compared, amendments: study.job.amendments });
    curves.show(detail);
    fill(
      cases,
      detail?.left_out &&
        hint(`To stay small, this report leaves out the ${detail.left_out.join(' and ')} of this design.`),
      detail && caseTable(design, detail),
    );
    const others = Object.entries(attachments).filter(
      ([name]) => !extensions.some(({ files }) => files.includes(name)),
    );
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
      for (const viewer of extensions) viewer.show(undefined);
      for (const part of [objectives, cases, values, log]) fill(part);
      curves.show(undefined);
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
    fill(objectives, design.objectives.length > 0 && objectiveTiles(study, design));
    fill(values, ...extensions.map((viewer) => viewer.plots), outputList(study, design), variableList(study, design));
    void loadDetail(design);
  });
  const header = h('header', {}, heading, ...extensions.map((viewer) => viewer.tools));
  const figures = extensions.map((viewer) => viewer.figure);
  const parts = [header, verdict, ...figures, objectives, curves.element, cases, values, log];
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
