import { NUMBER, YIELD } from '../model/columns.js';
import { fill, h } from '../ui/dom.js';
import { abbreviate, aligned, cell, label, number, whole } from '../ui/format.js';
import { breakable, button, card, hint, segments, swatch, table } from '../ui/parts.js';
import { hasTolerances, yieldCell } from './built.js';
import { kindOf } from './kinds.js';

const PAGE = 10;
const PRINTED = { rows: 200, columns: 7 };

/** @type {Record<string, (design: Design) => boolean>} */
const SCOPES = {
  Front: (design) => design.onFront,
  Closest: (design) => design.within && Boolean(design.closest),
  All: (design) => design.within,
  Failed: (design) => design.status === 'failed',
};

/** @type {Column} */
const RANK = { key: 'rank', name: 'rank', kind: 'number', value: (design) => design.closest ?? NaN };

/** The designs as a sortable table, a page at a time. @param {import('../model/study.js').Study} study */
export function tableCard(study) {
  const scope = segments('Designs to list', Object.keys(SCOPES), () => list(0));
  const holder = h('div', { class: 'scroll', keydown: (event) => step(/** @type {KeyboardEvent} */ (event)) });
  const footer = h('footer');
  const printed = h('div', { class: 'printed' });
  const element = card('table', 'Designs', [scope.element], holder, footer, printed);
  let [order, descending, page] = [study.objectives[0], Boolean(study.objectives[0].maximize), 0];
  /** @type {Design[]} */
  let rows = [];
  /** @type {Design | undefined} */
  let followed;
  let infeasible = false;

  /** @param {number} wanted the page to show */
  function list(wanted) {
    element.hidden = study.designs.length === 0;
    if (infeasible !== study.resultTable.closest.length > 0) {
      infeasible = !infeasible;
      [order, descending] = infeasible ? [RANK, false] : [study.objectives[0], Boolean(study.objectives[0].maximize)];
    }
    scope.offer([infeasible ? 'Closest' : 'Front', 'All', ...(study.designs.some(SCOPES.Failed) ? ['Failed'] : [])]);
    const keyed = study.designs.filter(SCOPES[scope.value]).map((design) => {
      const value = (descending ? -1 : 1) * order.value(design);
      return { design, key: Number.isNaN(value) ? Infinity : value };
    });
    rows = keyed.sort((a, b) => a.key - b.key || 0).map(({ design }) => design);
    turnTo(wanted);
  }

  /** @param {number} wanted */
  function turnTo(wanted) {
    page = Math.max(0, Math.min(wanted, Math.ceil(rows.length / PAGE) - 1));
    const shown = rows.slice(page * PAGE, (page + 1) * PAGE);
    const { objectives, variables, outputs } = study;
    const columns = [
      ...(infeasible ? [RANK] : []),
      ...objectives,
      ...(hasTolerances(study) ? [YIELD] : []),
      ...variables,
      ...outputs,
    ];
    const headings = [heading(NUMBER), 'Kind', ...columns.map(heading)];
    const lines = shown.map((design) => line(design, columns));
    fill(holder, table('Designs', headings, lines));
    const end = page * PAGE + shown.length;
    fill(
      footer,
      hint(
        rows.length > 0 ? `${whole(page * PAGE + 1)}–${whole(end)} of ${whole(rows.length)}` : 'None.',
        hasTolerances(study) &&
          ' · ± is the standard deviation among built parts. Beside each yield is the least that it may be.',
      ),
      button('Previous', () => turnTo(page - 1), { disabled: page === 0 }),
      button('Next', () => turnTo(page + 1), { disabled: end === rows.length }),
    );
  }

  /** Paper cannot turn pages or scroll, so it gets all rows, in as many tables as the columns need. */
  function print() {
    const title = (/** @type {Column} */ column) => h('th', { class: `numeric ${column.kind}` }, label(column, 40));
    const shown = rows.slice(0, PRINTED.rows);
    const columns = [...study.objectives, ...(hasTolerances(study) ? [YIELD] : []), ...study.variables];
    const width = Math.ceil(columns.length / Math.ceil(columns.length / PRINTED.columns));
    const parts = Array.from({ length: Math.ceil(columns.length / width) }, (_, i) =>
      columns.slice(i * width, (i + 1) * width),
    );
    fill(
      printed,
      hint(
        `${scope.value}: ${whole(shown.length)} of ${whole(rows.length)} designs. Their outputs are in evaluations.csv.`,
      ),
      ...parts.map((part) =>
        table(
          'Designs',
          [title(NUMBER), 'Kind', ...part.map(title)],
          shown.map((design) => line(design, part)),
        ),
      ),
    );
  }

  /** @param {Column} column */
  function heading(column) {
    const sort = () => {
      [order, descending] = [column, column === order && !descending];
      list(0);
    };
    const direction = column === order && (descending ? 'descending' : 'ascending');
    const control = fill(
      button('', sort, { 'data-key': column.key, title: column.name }),
      breakable(label(column, 48)),
    );
    return h('th', { class: `numeric ${column.kind}`, 'aria-sort': direction }, control);
  }

  /** @param {Design} design @param {Column[]} columns */
  function line(design, columns) {
    const kind = kindOf(design);
    const chosen = design === study.selected;
    return h(
      'tr',
      { 'aria-current': chosen && 'true', click: () => study.reveal(design.number) },
      h('td', { class: 'numeric' }, h('button', { 'data-key': design.number }, String(design.number))),
      h(
        'td',
        {},
        swatch(kind.symbol, kind.color),
        design === study.knee ? 'Knee' : kind.name,
        design.repeatOf ? ` of ${design.repeatOf}` : '',
      ),
      ...columns.map((column) => h('td', { class: 'numeric' }, ...entry(column, design))),
    );
  }

  /** @param {KeyboardEvent} event */
  function step(event) {
    const offset = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    const focused = study.design(Number(document.activeElement?.getAttribute('data-key')));
    const next = offset && focused && rows[rows.indexOf(focused) + offset];
    if (!next) return;
    event.preventDefault();
    study.select(next.number);
    /** @type {HTMLElement | null} */ (holder.querySelector('[aria-current] button'))?.focus();
  }

  addEventListener('beforeprint', print, { signal: study.signal });
  addEventListener('afterprint', () => fill(printed), { signal: study.signal });
  study.watch('designs', () => list(page));
  study.watch('selection', () => {
    const design = study.selected;
    // New results announce the selection too, and must not turn the page that the user is reading.
    if (design === followed) return;
    followed = design;
    if (design && !rows.includes(design)) {
      scope.set(['Front', 'Closest', 'Failed'].find((name) => SCOPES[name](design)) ?? 'All');
      list(page);
    }
    turnTo(design && rows.includes(design) ? Math.floor(rows.indexOf(design) / PAGE) : page);
  });
  return element;
}

/** @param {Column} column @param {Design} design */
function entry(column, design) {
  if (column === YIELD) return yieldCell(design);
  if (column.range && design.unused.includes(column.name)) return [h('span', { class: 'muted' }, 'unused')];
  const spread = column.kind === 'objective' && design.built?.spread[column.name];
  return [
    abbreviate(cell(column, design, aligned), 24, column.range?.labels),
    spread ? h('small', { class: 'muted' }, ` ± ${number(spread, 2)}`) : undefined,
  ];
}
