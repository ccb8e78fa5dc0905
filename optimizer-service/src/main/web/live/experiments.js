import { changeDetector, download, fill, h } from '../ui/dom.js';
import { count } from '../ui/format.js';
import { button, card, hint, notice, table } from '../ui/parts.js';
import { jobPath, json, poll, send } from './api.js';
import { fileName } from './controls.js';
import { failureNotice, whileBusy } from './dialog.js';
import { jobKey } from './drafts.js';
import { askResult, titleOf } from './result-form.js';

/** @typedef {{name: string, unit: string | null, labels: string[]}} Setting */
/** @typedef {{number: number, variables: Record<string, string>, defined: Record<string, string>, outdated: boolean}} Waiting */
/** @typedef {{variables: Setting[], cases: string[], outputs: Setting[], lists: boolean, waiting: Waiting[]}} Experiments */
/**
 * @typedef {{number: number, status: string, role: string, reason: string | null, variables: Values, outputs: Values,
 *   lists?: Record<string, (number | string)[]>}} Stored
 */

/** The designs of a manual job that wait for a result, and the way in for it. @param {import('../model/study.js').Study} study */
export function experimentsCard(study) {
  const { id } = study.job;
  const [failure, refusal, news] = [failureNotice(), notice('error'), notice('info')];
  const list = h('div', { class: 'scroll' }, hint('Loading…'));
  const amount = h('input', { type: 'number', min: 1, max: 1000, value: 1, 'aria-label': 'More designs' });
  const changed = changeDetector();
  /** @type {Experiments | undefined} */
  let known;

  /** @param {string} label @param {() => Promise<void>} act */
  function action(label, act, kind = 'writes') {
    const run = () => {
      failure.show();
      news.say(null);
      return act().catch(failure.show);
    };
    const control = button(label, () => void whileBusy(control, run), { class: kind });
    return control;
  }

  /** @param {number} more */
  async function propose(more) {
    const before = known?.waiting.length ?? 0;
    await send(jobPath('v1', id, `/ask?count=${before + more}`), { method: 'POST', patient: true });
    await refresh();
    if ((known?.waiting.length ?? 0) < before + more) {
      news.say('No more designs can be proposed now. Enter the results of those that wait, or raise the budget.');
    }
  }

  /** @param {'v1' | 'dashboard'} api @param {string} route @returns {(told: object) => Promise<void>} */
  const storeBy = (api, route) => async (told) => {
    /** @type {Stored} */
    const row = await json(jobPath(api, id, route), { method: 'POST', body: JSON.stringify(told) });
    const fate = { counts: '', failed: ' as a failure' }[row.role] ?? ', but is not ranked';
    news.say(`Design ${row.number} is stored${fate}. ${row.reason ?? ''}`);
    study.select(row.number);
    void refresh().catch(() => undefined);
  };

  /** @param {Experiments} job @param {Waiting} design */
  function row(job, design) {
    const purpose = {
      heading: `Result of design ${design.number}`,
      key: `result.${jobKey(study.job)}.${design.number}`,
    };
    const enter = button('Enter result…', () => askResult(job, design, purpose, storeBy('v1', '/tell')), {
      class: 'writes',
      'data-key': `enter ${design.number}`,
    });
    const [number, ...values] = cells(job, design);
    return h('tr', {}, h('td', {}, number), h('td', {}, enter), ...values.map((value) => h('td', {}, value)));
  }

  async function correctSelected() {
    const number = study.selected?.number;
    if (!known || !number) return;
    /** @type {{evaluation: Stored}} */
    const { evaluation } = await json(jobPath('v1', id, `/evaluations/${number}`));
    const purpose = {
      heading: `Correct design ${number}`,
      key: `correction.${jobKey(study.job)}.${number}`,
      remark: 'The wrong entry stays on record as withdrawn. The right one gets a new number, and costs no budget.',
    };
    askResult(known, entryOf(evaluation), purpose, storeBy('dashboard', '/correct'));
  }

  const ask = action(
    'Propose',
    async () => void (amount.reportValidity() && (await propose(amount.valueAsNumber || 1))),
  );
  const more = h('span', { class: 'controls writes' }, h('label', {}, 'More designs', amount), ask);
  const save = action('Save list', async () => known && download(fileName(study.job, 'to-test.csv'), csv(known)), '');
  const correct = action('Correct…', correctSelected);
  const outdated = h(
    'div',
    { class: 'notice controls', hidden: true },
    'The job has been amended since these values were given out. Enter the results of tests that ran with them before you propose more or update them.',
    action('Update the values', () => propose(0)),
  );

  async function refresh() {
    /** @type {Experiments} */
    const job = await json(jobPath('dashboard', id, '/experiments'));
    known = job;
    const { state } = study.job;
    if (!changed(job, state)) return;
    more.hidden = state !== 'running';
    save.hidden = job.waiting.length === 0;
    outdated.hidden = !job.waiting.some((design) => design.outdated);
    const [first, ...rest] = headings(job, titleOf);
    const rows = job.waiting.map((design) => row(job, design));
    const none = hint(`No design waits for a result${state === 'running' ? '' : `: the job is ${state}`}.`);
    fill(list, rows.length > 0 ? table(count(rows.length, 'design'), [first, '', ...rest], rows) : none);
  }

  study.watch('selection', () => {
    correct.hidden = !study.selected;
    correct.textContent = `Correct design ${study.selected?.number}…`;
  });
  void poll(study.signal, refresh, refusal.say);
  const notices = [refusal.element, failure.element, news.element, outdated];
  return card('experiments', 'Designs to test', [more, save, correct], ...notices, list);
}

/** @param {Stored} stored */
function entryOf({ number, variables, outputs, lists = {}, role, reason }) {
  /** @param {Values} values */
  const texts = (values) =>
    Object.fromEntries(Object.entries(values).map(([name, value]) => [name, String(value ?? '')]));
  const listed = Object.fromEntries(Object.entries(lists).map(([name, list]) => [name, `[${list.join(', ')}]`]));
  const all = { ...texts(outputs), ...listed };
  // A result that broke `valid` has outputs, and those are what may be wrong.
  const failure = role === 'failed' && Object.keys(all).length === 0 ? (reason ?? '') : undefined;
  return { number, variables: texts(variables), outputs: all, failure };
}

/** @param {Experiments} job */
const definedNames = (job) => [...new Set(job.waiting.flatMap(({ defined }) => Object.keys(defined)))];

/** @param {Experiments} job @param {(setting: Setting) => string} title */
const headings = (job, title) => ['Design', ...job.variables.map(title), ...definedNames(job)];

/** @param {Experiments} job @param {Waiting} design */
function cells(job, { number, variables, defined }) {
  const values = [
    ...job.variables.map(({ name }) => variables[name]),
    ...definedNames(job).map((name) => defined[name]),
  ];
  return [String(number), ...values.map((value) => value ?? '')];
}

/** @param {Experiments} job */
function csv(job) {
  /** A spreadsheet would run text that begins like a formula. @param {string} text */
  const cell = (text) => {
    const inert = /^[=+\-@\t\r]/.test(text) && Number.isNaN(Number(text)) ? `'${text}` : text;
    return /[",;\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
  };
  // An import takes no column for an output if its name begins like this.
  const lines = [headings(job, titleOf).with(0, '_design'), ...job.waiting.map((design) => cells(job, design))];
  // Without the mark, Excel does not read it as UTF-8.
  return new Blob(['\uFEFF', ...lines.map((line) => `${line.map(cell).join(',')}\r\n`)], { type: 'text/csv' });
}
