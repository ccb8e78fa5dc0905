import { fill, h, messageOf } from '../ui/dom.js';
import { hint, notice } from '../ui/parts.js';
import { jobPath, json, Problem, send } from './api.js';
import { ask, failureNotice, fileButton, sentences, whileBusy } from './dialog.js';
import { textEditor, textOf } from './text-editor.js';
import { forBrowser } from './wording.js';

/** @typedef {{table: string, path: string, columns: string[]}} DataFile */
/**
 * @typedef {object} Verdict
 * @property {{line: number, detail: string}[]} mistakes
 * @property {DataFile[]} missing
 * @property {string | null} job what to send in the place of a text that names data files
 * @property {number} budget
 * @property {string} evaluator
 * @property {string | null} meant
 */

/**
 * The editor that a new job and an amendment share. It checks the text, and gathers the data files that it names.
 * @param {object} purpose
 * @param {string} purpose.verb @param {string} purpose.remark @param {HTMLElement} purpose.tool
 * @param {string} [purpose.amended] the job's id
 * @param {(text: string | undefined) => boolean} purpose.keep keeps a draft or drops it, and says whether it could
 * @param {(text: string, verdict: Verdict) => Promise<void>} purpose.act
 */
export function jobForm({ verb, remark, tool, amended, keep, act }) {
  const [failure, unkept] = [failureNotice(), notice('info')];
  const mistakes = h('div', { class: 'notice error', role: 'alert', hidden: true });
  const wanted = h('div', { id: 'data-files', class: 'notice', hidden: true });
  /** By the path that the text gives. @type {Map<string, {name: string, content: ArrayBuffer}>} */
  const opened = new Map();
  /** The text as it can be had again, from an example or from the job. */
  let replaceable = '';
  const editor = textEditor(changed);
  const submitButton = h('button', { class: 'primary writes' }, verb);

  function changed() {
    failure.show();
    // The other mistakes are still to be mended, but their lines may move.
    mistakes.classList.add('earlier');
    const kept = keep(editor.text() === replaceable || !editor.text() ? undefined : editor.text());
    unkept.say(kept ? null : 'This browser cannot keep a draft of this text, so copy it before you leave the page.');
  }

  /** @param {string} text */
  function set(text, canBeHadAgain = false) {
    editor.set(text);
    if (canBeHadAgain) replaceable = editor.text();
    mistakes.hidden = wanted.hidden = true;
    changed();
  }

  /** Asks before it replaces what was typed. @param {string} text @param {string} name */
  function replace(text, name, canBeHadAgain = false) {
    if (['', replaceable, fromFile, text].includes(editor.text())) return set(text, canBeHadAgain);
    const warning = h('p', {}, `What you have typed will be lost, and ${name} takes its place.`);
    ask('Replace your text?', [warning], 'Replace', async () => set(text, canBeHadAgain));
  }

  let fromFile = '';
  /** @param {File} file */
  const open = (file) =>
    textOf(file).then((read) => {
      const text = read.replace(/\r\n?/g, '\n');
      replace(text, file.name);
      fromFile = text;
    }, failure.show);

  /** @param {DataFile} file */
  function dataRow({ path, columns }) {
    const state = hint(
      opened.has(path) ? `Read from ${opened.get(path)?.name}.` : `The job reads ${columns.join(', ')}.`,
    );
    /** @param {File} file */
    const take = async (file) => {
      opened.set(path, { name: file.name, content: await file.arrayBuffer() });
      state.textContent = `Read from ${file.name}. Now choose ${verb.replace('…', '')} again.`;
      failure.show();
    };
    return h(
      'div',
      { class: 'controls' },
      fileButton(`Open ${path}…`, (file) => void take(file).catch(failure.show)),
      state,
    );
  }

  /** @param {DataFile} file @returns {Promise<[string, unknown][]>} */
  async function columnsOf({ table, path, columns }) {
    const file = opened.get(path);
    if (!file) return [];
    const names = new URLSearchParams(columns.map((name) => ['name', name]));
    const read = json(`v1/data/columns?${names}`, { method: 'POST', body: file.content, patient: true });
    return [[table, await read.catch((refusal) => Promise.reject(inFile(file.name, refusal)))]];
  }

  async function check() {
    const text = editor.text();
    /** @type {{files: DataFile[]}} */
    const { files } = await json('v1/data/files', { method: 'POST', body: text });
    wanted.hidden = files.length === 0;
    const lead = amended
      ? 'The job keeps its measured data unless you open them anew.'
      : 'The job names measured data.';
    fill(wanted, h('p', {}, lead), ...files.map(dataRow));
    const data = Object.fromEntries((await Promise.all(files.map(columnsOf))).flat());
    /** @type {Verdict} */
    const verdict = await json(`dashboard/check${amended ? `?amended=${encodeURIComponent(amended)}` : ''}`, {
      method: 'POST',
      body: JSON.stringify({ text, data }),
    });
    if (verdict.missing.length > 0)
      throw new Error(`Open ${verdict.missing.map(({ path }) => path).join(' and ')} first.`);
    if (verdict.mistakes.length === 0) return act(text, verdict);
    fill(mistakes, sentences(verdict.mistakes.map(({ detail }) => forBrowser(detail))));
    mistakes.className = 'notice error';
    mistakes.hidden = false;
    editor.mark(verdict.mistakes.map(({ line }) => line));
  }

  /** @param {Event} event */
  function submit(event) {
    event.preventDefault();
    void whileBusy(submitButton, async () => {
      failure.show();
      mistakes.hidden = true;
      await check().catch((refusal) => {
        failure.show(new Problem({ status: refusal.status, detail: messageOf(refusal).replace(/^line/, 'Line') }));
        editor.mark([refusal.line]);
      });
      if (!mistakes.hidden || !failure.element.hidden) submitButton.scrollIntoView({ block: 'nearest' });
    });
  }

  const element = h(
    'form',
    { class: 'card', submit },
    h('p', { class: 'notice reads' }, 'Your token can only read, so this text cannot be sent.'),
    h('div', { class: 'controls' }, tool, fileButton('Open a file…', open)),
    editor.element,
    unkept.element,
    wanted,
    mistakes,
    failure.element,
    h('footer', {}, hint(remark), submitButton),
  );
  return { element, set, replace, text: editor.text };
}

/** The line of a data file is none of the editor's. @param {string} name @param {unknown} refusal */
function inFile(name, refusal) {
  return refusal instanceof Problem && refusal.status === 0 ? refusal : new Error(`${name}: ${messageOf(refusal)}`);
}

/** A job that was sent with its data does not show the user's text by itself. @param {string} id @param {string} text */
export async function keepSource(id, text) {
  // The job is in, whatever comes of this.
  await send(jobPath('v1', id, '/source'), { method: 'PUT', body: text }).catch(() => undefined);
}

/** @param {Verdict} verdict */
export function misspelling({ evaluator, meant }) {
  return meant ? `No worker offers '${evaluator}'. Did you mean '${meant}'?` : undefined;
}
