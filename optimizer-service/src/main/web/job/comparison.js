import { changeDetector, fill, h } from '../ui/dom.js';
import { cell, label } from '../ui/format.js';
import { breakable, button, card, hint, swatch, table } from '../ui/parts.js';
import { hasTolerances, yieldCell } from './built.js';
import { kindOf } from './kinds.js';
import { halfOf, limitText, marginCell } from './margins.js';
import { deviations } from './values.js';

/** @import { Study } from '../model/study.js' */

/** Keeps the selected design for comparison, or lets it go. @param {Study} study */
export function compareButton(study) {
  const flip = () => study.selected && study.keep(toggled(study.kept, study.selected.number));
  const element = button('Compare', flip, { title: 'Keep this design, to set others beside it' });
  study.watch('selection', () => {
    element.hidden = !study.selected || study.designs.length < 2;
    element.ariaPressed = String(study.kept.includes(study.selected?.number ?? 0));
  });
  return element;
}

/** @param {number[]} numbers @param {number} number */
function toggled(numbers, number) {
  return numbers.includes(number) ? numbers.filter((other) => other !== number) : [...numbers, number];
}

/** Up to three designs side by side. @param {Study} study */
export function comparisonCard(study) {
  const [holder, remark] = [h('div', { class: 'scroll' }), hint()];
  const element = card('comparison', 'Comparison', [button('Clear', () => study.keep([]))], remark, holder);
  const changed = changeDetector();
  study.watch('selection', () => {
    const { compared, kept, resultTable } = study;
    element.hidden = compared.length === 0;
    if (
      !changed(
        compared.map((design) => [design.number, kindOf(design).name]),
        kept,
        resultTable.revision,
      )
    )
      return;
    remark.hidden = compared.length > 1;
    remark.textContent = 'Select another design to see it beside this one.';
    const headings = compared.map((design) => heading(study, design));
    fill(holder, table('Comparison', ['', ...headings], rows(study, compared)));
  });
  return element;
}

/** @param {Study} study @param {Design} design */
function heading(study, design) {
  const { number } = design;
  const { symbol, color, name } = kindOf(design);
  const kept = study.kept.includes(number);
  const flip = button(kept ? '×' : 'Keep', () => study.keep(toggled(study.kept, number)), {
    class: 'quiet',
    'data-key': number,
    'aria-label': `${kept ? 'Remove' : 'Keep'} design ${number}`,
  });
  return h(
    'th',
    { class: 'numeric' },
    h('b', {}, `Design ${number}`),
    flip,
    h('div', {}, swatch(symbol, color), ` ${name}`),
  );
}

/** @param {Study} study @param {Design[]} designs */
function rows(study, designs) {
  /** @param {string} name @param {(design: Design) => HTMLElement} entry */
  const row = (name, entry) => h('tr', {}, h('th', { scope: 'row' }, breakable(name)), ...designs.map(entry));
  /** @param {string} title @param {HTMLElement[]} lines */
  const group = (title, lines) =>
    lines.length > 0 ? [h('tr', { class: 'group' }, h('th', { colspan: designs.length + 1 }, title)), ...lines] : [];
  /** @param {Column} column */
  const values = (column) => {
    const differ = new Set(designs.map(column.value)).size > 1;
    const best = (column.maximize ? Math.max : Math.min)(...designs.map(column.value).filter(Number.isFinite));
    return row(label(column, Infinity), (design) => {
      const text = design.unused.includes(column.name) && column.range ? 'unused' : cell(column, design);
      const wins = differ && column.kind === 'objective' && column.value(design) === best;
      const doubts = deviations(column, design).map((doubt) => h('small', { class: 'muted' }, doubt));
      return h(
        'td',
        { class: differ || designs.length === 1 ? 'numeric' : 'numeric muted' },
        wins ? h('mark', { title: 'The best of these' }, text) : text,
        ...doubts,
      );
    });
  };
  const margins = study.resultTable.limits.map((bound, i) => {
    const limits = new Set(designs.flatMap(({ margins }) => (margins[i] ? [limitText(bound, margins[i])] : [])));
    const name =
      bound.name && limits.size === 1
        ? `${bound.name} ${[...limits][0]}`
        : bound.text + halfOf(bound, study.resultTable.limits);
    return row(name, (design) => marginCell(bound, design.margins[i]));
  });
  const yields = hasTolerances(study)
    ? [row('yield', (design) => h('td', { class: 'numeric' }, ...yieldCell(design)))]
    : [];
  return [
    ...group('Objectives', [...study.objectives.map(values), ...yields]),
    ...group('Margins', margins),
    ...group('Variables', study.variables.map(values)),
    ...group('Outputs', study.outputs.map(values)),
  ];
}
