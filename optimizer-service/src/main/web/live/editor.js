import { fill, h, messageOf } from '../ui/dom.js';
import { hint, notice } from '../ui/parts.js';
import { jobPath, json, Problem } from './api.js';
import { ask } from './controls.js';

/** The editor, for a new job or to amend one. @param {string} [amended] the job's id */
export function editorPage(amended) {
  const gutter = h('div', { class: 'gutter', 'aria-hidden': 'true' });
  const text = h('textarea', {
    'aria-label': 'Job file',
    placeholder: 'Paste a job file, as YAML or JSON, or choose an example.',
    wrap: 'off',
    spellcheck: 'false',
    required: true,
    input: () => mark(),
    scroll: () => (gutter.scrollTop = text.scrollTop),
  });
  const examples = h('select', { 'aria-label': 'Example', change: () => load(examples.value) });
  const file = h('input', { type: 'file', class: 'unseen', change: async () => load(await file.files?.[0]?.text()) });
  const send = h('button', { class: 'primary' }, amended ? 'Review…' : 'Submit');
  const failure = notice('error');
  const choices = {
    '': 'If the simulation changes…',
    guide: 'Learn from the old results, off the front',
    keep: 'Keep the old results: they still hold',
    withdraw: 'Withdraw the old results: they are wrong',
  };
  const oldResults = h(
    'select',
    { 'aria-label': 'Old results' },
    ...Object.entries(choices).map(([value, name]) => h('option', { value }, name)),
  );

  /** @param {string} [content] */
  function load(content = '') {
    text.value = content;
    failure.say(null);
    mark();
  }

  /** Numbers the lines, and highlights a wrong one. @param {number} [wrong] */
  function mark(wrong) {
    const lines = text.value.split('\n', 5000);
    fill(gutter, ...lines.map((_, i) => h('div', { class: i + 1 === wrong && 'wrong' }, String(i + 1))));
    text.ariaInvalid = String(Boolean(wrong));
    if (wrong && wrong <= lines.length) {
      const start = lines.slice(0, wrong - 1).reduce((length, line) => length + line.length + 1, 0);
      text.focus();
      text.setSelectionRange(start, start + lines[wrong - 1].length);
      text.scrollTop = (wrong - 6) * parseFloat(getComputedStyle(text).lineHeight);
    }
    gutter.scrollTop = text.scrollTop;
  }

  /** @param {Event} event */
  async function submit(event) {
    event.preventDefault();
    send.disabled = true;
    try {
      await (amended ? confirmAmendment(amended, text.value, oldResults.value) : create(text.value));
    } catch (refusal) {
      failure.say(messageOf(refusal));
      mark(refusal instanceof Problem ? refusal.line : undefined);
    }
    send.disabled = false;
  }

  /** @param {{name: string, text: string}[]} files */
  const offer = (files) => examples.append(...files.map(({ name, text: value }) => h('option', { value }, name)));
  examples.append(h('option', { value: '' }, 'Start from an example…'));
  /** @param {{text: string}} current */
  const edit = (current) => load(current.text);
  const loading = amended
    ? json(jobPath('dashboard', amended, '/file')).then(edit)
    : json('dashboard/examples').then(offer);
  loading.catch((refusal) => failure.say(messageOf(refusal)));
  mark();
  const form = h(
    'form',
    { class: 'card', submit },
    h(
      'div',
      { class: 'controls' },
      amended ? oldResults : examples,
      h('label', { class: 'button' }, 'Open a file…', file),
    ),
    h('div', { class: 'editor' }, gutter, text),
    failure.element,
    h(
      'footer',
      {},
      hint(
        amended
          ? 'Stored results are judged again, and none is simulated again.'
          : 'The job starts once a worker offers its evaluator.',
      ),
      send,
    ),
  );
  return h(
    'div',
    { class: 'narrow' },
    h('div', { class: 'heading' }, h('h1', {}, amended ? `Amend job ${amended}` : 'New job')),
    form,
  );
}

/** @param {string} file */
async function create(file) {
  /** @type {Job} */
  const job = await json('v1/jobs', { method: 'POST', body: file });
  location.hash = `job=${job.id}`;
}

/** Says what would change before anything does. @param {string} id @param {string} file @param {string} oldResults */
async function confirmAmendment(id, file, oldResults) {
  /** @param {boolean} dryRun @returns {Promise<AmendmentReport>} */
  const put = (dryRun) =>
    json(jobPath('v1', id, `/spec?dry_run=${dryRun}${oldResults && `&old_results=${oldResults}`}`), {
      method: 'PUT',
      body: file,
    });
  const { changes, rows, counting, remarks } = await put(true);
  if (changes.length === 0) throw new Error('The job file is as it was.');
  /** @param {string[]} lines */
  const list = (lines) => h('ul', { class: 'sentences' }, ...lines.map((line) => h('li', {}, line)));
  const body = [
    list(changes),
    h('p', {}, h('b', {}, `${counting} of ${rows} stored rows still count.`)),
    list(remarks),
  ];
  ask('Amend this job?', body, 'Amend job', async () => {
    await put(false);
    location.hash = `job=${id}`;
  });
}
