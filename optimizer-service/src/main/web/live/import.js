import { fill, h } from '../ui/dom.js';
import { count, whole } from '../ui/format.js';
import { hint, table } from '../ui/parts.js';
import { jobPath, json } from './api.js';
import { ask, failureNotice, fileButton, menu, sentences } from './dialog.js';
import { forBrowser, OLD_RESULTS } from './wording.js';

/** @typedef {{line: number, reason: string}} Remark */
/**
 * @typedef {object} ImportReport
 * @property {number} imported
 * @property {number} already_known
 * @property {number} skipped_count
 * @property {Remark[]} skipped
 * @property {number} partial_count
 * @property {Remark[]} partial
 * @property {string | null} note
 * @property {{role: string, values: Record<string, string>}[]} [preview]
 */

const MOST_LISTED = 50;
const MOST_COLUMNS = 60;
const CHOICES = {
  '': 'These are results of this job’s own problem',
  guide: `${OLD_RESULTS.guide}: they are of a related problem`,
  keep: `${OLD_RESULTS.keep}: they hold even with other settings`,
};

/** Imports a table, after a dry run of the same import. @param {Job} job @param {(text: string) => void} tell */
export function askImport({ id, evaluator }, tell) {
  const choice = menu('Old results', CHOICES);
  const failure = failureNotice();
  const [name, preview] = [hint(), h('div', { id: 'preview', class: 'stack', 'aria-live': 'polite' })];
  /** Read once, so that what is stored is what was shown. @type {{name: string, content: Promise<ArrayBuffer>} | undefined} */
  let file;
  /** @type {((dryRun: boolean) => Promise<ImportReport>) | undefined} */
  let previewed;
  let turn = 0;

  async function show() {
    if (!file) return;
    const [{ name: study, content }, own] = [file, ++turn];
    const query = {
      ...(choice.value ? { old_results: choice.value } : evaluator === 'manual' && { answer: 'true' }),
      ...(choice.value === 'guide' && { study }),
    };
    /** @param {boolean} dryRun @returns {Promise<ImportReport>} */
    const post = async (dryRun) =>
      json(jobPath('v1', id, `/import?${new URLSearchParams({ ...query, dry_run: String(dryRun) })}`), {
        method: 'POST',
        body: await content,
        patient: true,
      });
    previewed = undefined;
    name.textContent = study;
    failure.show();
    fill(preview, hint('Reading…'));
    try {
      const report = await post(true);
      if (own !== turn) return;
      previewed = post;
      fill(preview, ...describe(report));
    } catch (refusal) {
      if (own !== turn) return;
      fill(preview, hint('Nothing was read. Choose the file again to try once more.'));
      failure.show(refusal);
    }
  }

  choice.addEventListener('change', show);
  const open = fileButton('Choose a file…', (chosen) => {
    file = { name: chosen.name, content: chosen.arrayBuffer() };
    void show();
  });
  const body = [
    hint(
      'Save the sheet as CSV, with a column for each variable and output. Nothing is stored until you choose Import.',
    ),
    h('div', { class: 'controls' }, open, name),
    choice,
    failure.element,
    preview,
  ];
  const dialog = ask('Import results', body, 'Import', async () => {
    if (!previewed) throw new Error('Choose a file, and look at what is read from it first.');
    const report = await previewed(false);
    const skipped = report.skipped_count > 0 ? `, and left out ${whole(report.skipped_count)}` : '';
    tell(`Imported ${count(report.imported, 'row')}${skipped}. ${forBrowser(report.note ?? '')}`);
  });
  dialog.classList.add('broad');
}

/** @param {ImportReport} report */
function describe({ imported, already_known: known, preview: rows = [], note, ...report }) {
  const names = [...new Set(rows.flatMap(({ values }) => Object.keys(values)))];
  const shown = names.slice(0, MOST_COLUMNS);
  const lines = rows.map(({ role, values }) =>
    h('tr', {}, h('td', {}, role), ...shown.map((column) => h('td', {}, values[column] ?? ''))),
  );
  return [
    h(
      'p',
      {},
      h('b', {}, `${count(imported, 'row')} will be imported.`),
      known > 0 && ` The job already has ${whole(known)}.`,
    ),
    rows.length > 0 && h('div', { class: 'scroll' }, table('Rows as they are read', ['Role', ...shown], lines)),
    (rows.length < imported || shown.length < names.length) &&
      hint(`These are the first ${count(rows.length, 'row')} and ${count(shown.length, 'column')}.`),
    remarks('will be left out', report.skipped_count, report.skipped),
    remarks('will be stored, but stay off the front', report.partial_count, report.partial),
    note && h('p', { class: 'notice' }, forBrowser(note)),
  ];
}

/** @param {string} fate @param {number} total @param {Remark[]} listed */
function remarks(fate, total, listed) {
  const lines = listed.slice(0, MOST_LISTED).map(({ line, reason }) => `Line ${line}: ${reason}.`);
  if (total > lines.length) lines.push(`And ${whole(total - lines.length)} more.`);
  return total > 0 && h('div', {}, h('b', {}, `${count(total, 'row')} ${fate}:`), sentences(lines));
}
