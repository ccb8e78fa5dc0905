import { fill, h } from '../ui/dom.js';
import { button, hint, notice } from '../ui/parts.js';
import { jobPath, json, load, Problem, send } from './api.js';
import { ask, menu, sentences } from './dialog.js';
import { draftOf, jobKey } from './drafts.js';
import { jobForm, keepSource, misspelling } from './job-form.js';
import { forBrowser, OLD_RESULTS } from './wording.js';

/** @import { Verdict } from './job-form.js' */
/** @typedef {{text: string, amendment: number, budget: number, written_budget: number, created_at: string}} CurrentFile */
/** @typedef {{amendment: number, budget: number}} Base the state of the job from which a text started */

const CHOICES = {
  '': 'If the simulation changes…',
  guide: `${OLD_RESULTS.guide}, off the front`,
  keep: `${OLD_RESULTS.keep}: they still hold`,
  withdraw: `${OLD_RESULTS.withdraw}: they are wrong`,
};

/** @param {string} id @returns {Promise<CurrentFile>} */
const currentFile = (id) => json(jobPath('dashboard', id, '/file'));

/** @param {string} id @param {AbortSignal} signal */
export function amendPage(id, signal) {
  const failure = notice('error');
  const holder = h('div', {}, hint('Loading…'));
  void load(
    signal,
    async () => void fill(holder, ...amendment(id, await currentFile(id), signal)),
    (message) => {
      failure.say(message);
      holder.hidden = Boolean(message);
    },
  );
  const title = h('h1', {}, 'Amend ', h('a', { href: `#job=${encodeURIComponent(id)}` }, `job ${id}`));
  return h('div', { class: 'narrow' }, h('div', { class: 'heading' }, title), failure.element, holder);
}

/** @param {string} id @param {CurrentFile} file @param {AbortSignal} signal */
function amendment(id, file, signal) {
  /** @type {ReturnType<typeof draftOf<Base & {text: string}>>} */
  const draft = draftOf(`amend.${jobKey({ id, created_at: file.created_at })}`);
  const kept = draft.read();
  /** @type {Base} */
  let base = kept ?? file;
  const oldResults = menu('Old results', CHOICES);
  const news = h('div', { id: 'changed', class: 'notice', role: 'status', hidden: true });
  /** @param {string | undefined} text */
  const keep = (text) =>
    text === undefined ? (draft.drop(), true) : draft.keep({ text, amendment: base.amendment, budget: base.budget });

  /** @param {CurrentFile} now @param {boolean} discard whether the typed text goes */
  function startFrom(now, discard) {
    base = file = now;
    news.hidden = true;
    form.set(discard ? now.text : form.text(), discard);
  }

  /** Shows what has been changed since the text was begun, and leaves the text as it is. @param {CurrentFile} now */
  async function explain(now) {
    /** @type {{events: {kind: string, summary: string}[]}} */
    const { events } = await json(jobPath('v1', id, '/history'));
    const changes = events.filter(({ kind }) => kind === 'amended').slice(base.amendment);
    const lines = changes.map(({ summary }) => summary);
    if (now.budget !== base.budget) lines.push(`The budget was ${base.budget} and is now ${now.budget}.`);
    fill(
      news,
      h('p', {}, h('b', {}, 'The job has changed since you began this text, which would undo that.')),
      sentences(lines),
      h('details', {}, h('summary', {}, "The job's file as it is now"), h('pre', {}, now.text)),
      h(
        'div',
        { class: 'controls' },
        button('I have added this to my text', () => startFrom(now, false)),
        button('Discard my text', () => startFrom(now, true)),
      ),
    );
    news.className = 'notice error';
    news.hidden = false;
    news.scrollIntoView({ block: 'nearest' });
  }

  /** Gives nothing if the job has changed meanwhile. @param {string} body @param {boolean} dryRun */
  async function put(body, dryRun) {
    const now = await currentFile(id);
    // A new budget is no amendment, so If-Match does not see it.
    if (now.amendment === base.amendment && now.budget !== base.budget) return void (await explain(now));
    const choice = oldResults.value && `&old_results=${oldResults.value}`;
    const options = { method: 'PUT', body, headers: { 'If-Match': `"${base.amendment}"` }, patient: true };
    try {
      return /** @type {AmendmentReport} */ (
        await json(jobPath('v1', id, `/spec?dry_run=${dryRun}${choice}`), options)
      );
    } catch (refusal) {
      if (!(refusal instanceof Problem && refusal.status === 412)) throw refusal;
      return void (await explain(await currentFile(id)));
    }
  }

  /** Says what would change before anything does. @param {string} text @param {Verdict} verdict */
  async function review(text, verdict) {
    const report = await put(verdict.job ?? text, true);
    if (!report) return;
    const { changes, rows, counting, remarks } = report;
    // An amendment leaves the budget alone if it is the one that the file had.
    const restoresBudget = verdict.budget === file.written_budget && verdict.budget !== file.budget;
    if (restoresBudget) changes.push(`budget was ${file.budget} and is now ${verdict.budget}`);
    if (changes.length === 0 && text === file.text.replace(/\r\n?/g, '\n'))
      throw new Error('The job file is as it was.');
    const doubt = misspelling(verdict);
    const body = [
      sentences(changes.length > 0 ? changes : ['The job stays as it is, and keeps this text as its file.']),
      h('p', {}, h('b', {}, `${counting} of ${rows} stored rows still count.`)),
      sentences([...remarks.map(forBrowser), ...(doubt ? [doubt] : [])]),
    ];
    ask('Amend this job?', body, 'Amend job', async () => {
      if (!(await put(verdict.job ?? text, false))) return;
      await keepSource(id, text);
      if (restoresBudget) {
        await send(jobPath('v1', id), { method: 'PATCH', body: JSON.stringify({ budget: verdict.budget }) });
      }
      draft.drop();
      if (!signal.aborted) location.hash = `job=${id}`;
    });
  }

  const remark = 'Stored results are judged again, and none is simulated again.';
  const form = jobForm({ verb: 'Review…', remark, tool: oldResults, amended: id, keep, act: review });
  form.set(file.text, true);
  if (kept) {
    form.set(kept.text);
    const discard = button('Discard my text', () => startFrom(file, true));
    fill(news, h('div', { class: 'controls' }, 'This is the text that you began earlier and have not sent.', discard));
    news.hidden = false;
  }
  return [news, form.element];
}
