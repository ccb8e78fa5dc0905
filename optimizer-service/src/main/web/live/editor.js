import { h } from '../ui/dom.js';
import { notice } from '../ui/parts.js';
import { json, load, Problem } from './api.js';
import { ask } from './dialog.js';
import { draftOf } from './drafts.js';
import { jobForm, keepSource, misspelling } from './job-form.js';

/** @import { Verdict } from './job-form.js' */

// crypto.randomUUID needs HTTPS.
const newKey = () => crypto.getRandomValues(new Uint32Array(4)).join('-');

/** The editor for a new job. @param {AbortSignal} signal */
export function newJobPage(signal) {
  /** @type {ReturnType<typeof draftOf<{text: string, key: string}>>} */
  const draft = draftOf('new');
  const kept = draft.read();
  /** It stays with the draft, so that a submission whose answer was lost makes no second job. */
  let key = kept?.key ?? newKey();
  const failure = notice('error');
  const examples = h('select', { 'aria-label': 'Example' }, h('option', { value: '' }, 'Start from an example…'));
  examples.addEventListener('change', () => {
    if (examples.value) form.replace(examples.value, examples.selectedOptions[0].text, true);
    examples.value = '';
  });

  /** @param {string} text @param {Verdict} verdict */
  async function create(text, verdict) {
    draft.keep({ text, key });
    /** @type {Job} */
    const job = await json('v1/jobs', {
      method: 'POST',
      body: verdict.job ?? text,
      headers: { 'Idempotency-Key': key },
      patient: true,
    }).catch((refusal) => {
      if (!(refusal instanceof Problem && refusal.status === 422)) throw refusal;
      key = newKey();
      draft.keep({ text, key });
      const made = refusal.message.match(/job \d+/)?.[0];
      throw new Error(`Your earlier text did arrive, and is ${made}. Submit again to make a second job of this one.`);
    });
    if (verdict.job) await keepSource(job.id, text);
    if (signal.aborted) return;
    draft.drop();
    location.hash = `job=${job.id}`;
  }

  const form = jobForm({
    verb: 'Submit',
    remark: 'The job starts once a worker offers its evaluator.',
    tool: examples,
    keep: (text) => (text === undefined ? (draft.drop(), true) : draft.keep({ text, key })),
    async act(text, verdict) {
      const doubt = misspelling(verdict);
      if (!doubt) return create(text, verdict);
      ask('Is the evaluator right?', [h('p', {}, doubt)], 'Submit as it is', () => create(text, verdict));
    },
  });
  if (kept) form.set(kept.text);

  async function offer() {
    /** @type {{name: string, text: string}[]} */
    const files = await json('dashboard/examples');
    examples.append(...files.map(({ name, text }) => h('option', { value: text }, name)));
  }
  void load(signal, offer, failure.say);
  const heading = h('div', { class: 'heading' }, h('h1', {}, 'New job'));
  return h('div', { class: 'narrow' }, heading, failure.element, form.element);
}
