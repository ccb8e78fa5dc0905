import { changeDetector, fill, h, messageOf } from '../ui/dom.js';
import { share } from '../ui/format.js';
import { empty, hint, swatch } from '../ui/parts.js';
import { viewers } from '../viewers.js';
import { builtParts } from './built.js';
import { caseTable } from './cases.js';
import { compareButton } from './comparison.js';
import { curvesPanel } from './curves.js';
import { designLink } from './design-link.js';
import { fileList } from './files.js';
import { kindOf } from './kinds.js';
import { breaches, marginTable } from './margins.js';
import { objectiveTiles, outputList, variableList } from './values.js';

/** @import { Study } from '../model/study.js' */

/** All about the selected design. @param {Study} study @param {Source} source @param {DesignTool} [tool] */
export function designPanel(study, source, tool) {
  const heading = h('h2', { 'aria-live': 'polite' });
  const [verdict, values, cases, outputs, log] = [
    h('div', { class: 'verdict' }),
    h('div'),
    h('div'),
    h('div'),
    h('div'),
  ];
  const curves = curvesPanel(study.signal);
  const extensions = viewers.map((viewer) => viewer());
  const more = h(
    'div',
    { class: 'more' },
    ...extensions.map((viewer) => viewer.plots),
    curves.element,
    cases,
    outputs,
    log,
  );
  const changed = changeDetector();

  /** @param {Design} design */
  async function loadDetail(design) {
    const { baseline } = study;
    // Until the answer comes, these parts are still those of the last design.
    more.ariaBusy = 'true';
    const [own, base] = await Promise.allSettled([design, baseline ?? design].map((one) => source.detail(one.number)));
    if (study.selected !== design) return;
    more.ariaBusy = null;
    const detail = own.status === 'fulfilled' ? own.value : undefined;
    const compared =
      baseline && baseline !== design && base.status === 'fulfilled'
        ? { number: baseline.number, isStart: Boolean(study.start), attachments: base.value.attachments }
        : undefined;
    const attachments = detail?.attachments ?? {};
    for (const viewer of extensions)
      viewer.show({ design, attachments, baseline: compared, amendments: study.job.amendments });
    curves.show(detail);
    fill(outputs, outputList(study, design, detail?.cases ?? []));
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
    const judged = design && [
      design.number,
      kindOf(design),
      design.objectives,
      design.margins,
      design.built,
      design.closest,
    ];
    if (!changed(judged, isKnee, study.start?.objectives, study.resultTable.baseline, best)) return;
    if (!design) {
      for (const viewer of extensions) viewer.show(undefined);
      for (const part of [values, cases, outputs, log]) fill(part);
      curves.show(undefined);
      more.ariaBusy = null;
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
    fill(verdict, problem(study, design), repetition(study, design));
    fill(
      values,
      design.objectives.length > 0 && objectiveTiles(study, design),
      builtParts(study, design),
      design.status !== 'failed' && marginTable(study, design),
      variableList(study, design),
    );
    void loadDetail(design);
  });
  const tools = h(
    'div',
    { class: 'tools' },
    ...extensions.map((viewer) => viewer.tools),
    compareButton(study),
    tool?.control,
  );
  const element = h(
    'aside',
    { id: 'design', class: 'card', 'aria-label': 'The selected design', tabindex: 0 },
    h('div', { class: 'lead' }, h('header', {}, heading, tools), tool?.outcome, verdict, values),
    h('div', { class: 'drawing' }, ...extensions.map((viewer) => viewer.figure)),
    more,
  );
  study.watch('reveal', () => {
    if (getComputedStyle(element).position !== 'sticky') element.scrollIntoView();
  });
  return element;
}

/** @param {Study} study @param {Design} design */
function repetition(study, { repeatOf, repeats }) {
  if (repeatOf)
    return hint(
      'This is one more result of design ',
      designLink(study, repeatOf),
      ', and counts towards its estimates.',
    );
  if (repeats.length === 0) return undefined;
  return hint(
    `It was simulated ${repeats.length + 1} times, also as `,
    ...repeats.slice(0, 12).map((number) => designLink(study, number)),
  );
}

/** @param {Study} study @param {Design} design */
function problem(study, design) {
  if (design.feasible || design.repeatOf) return undefined;
  if (design.status === 'coarse')
    return hint('It ran at a coarse level, so it teaches the models but cannot be on the front.');
  const text = design.ok ? shortcoming(study.resultTable, design) : design.reason;
  return h('p', { class: `notice ${design.status === 'failed' ? 'error' : 'info'}` }, text || 'No reason was given.');
}

/** @param {ResultTable} resultTable @param {Design} design */
function shortcoming(resultTable, design) {
  const { constraints, limits, robust, closest } = resultTable;
  const others = constraints.filter((text) => !limits.some((bound) => bound.text === text));
  const rank = design.closest
    ? ` No design is feasible, and this is number ${design.closest} of the ${closest.length} that come closest.`
    : '';
  if (design.missesYield) return `It is not known to meet the yield of ${share(robust ?? 1)}.${rank}`;
  if (design.violation === 0) return 'Its first result is too far from the front for it to get an estimate.';
  const unnamed = others.length > 0 ? `It breaks ${others.join(', or ')}.` : 'It does not meet all constraints.';
  return (breaches(resultTable, design) ?? unnamed) + rank;
}

/** @param {Detail} detail */
function records({ log, setbacks = [] }) {
  const attempts = setbacks.map(({ worker, reason }) => h('li', {}, worker ? `${worker}: ${reason}` : reason));
  return [
    log && h('div', {}, h('h3', {}, 'Log'), h('pre', { tabindex: 0 }, log)),
    attempts.length > 0 && h('div', {}, h('h3', {}, 'Earlier attempts'), h('ul', {}, ...attempts)),
  ];
}
