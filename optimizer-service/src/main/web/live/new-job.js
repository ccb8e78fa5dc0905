import { fill, h, messageOf } from '../ui/dom.js';
import { hint, notice } from '../ui/parts.js';
import { json, Problem } from './api.js';

export function newJobPage() {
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
  const send = h('button', { class: 'primary' }, 'Submit');
  const failure = notice('error');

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
      /** @type {Job} */
      const job = await json('v1/jobs', { method: 'POST', body: text.value });
      location.hash = `job=${job.id}`;
    } catch (refusal) {
      failure.say(messageOf(refusal));
      mark(refusal instanceof Problem ? refusal.line : undefined);
    }
    send.disabled = false;
  }

  /** @param {{name: string, text: string}[]} files */
  const offer = (files) => examples.append(...files.map(({ name, text: value }) => h('option', { value }, name)));
  examples.append(h('option', { value: '' }, 'Start from an example…'));
  json('dashboard/examples').then(offer, (refusal) => failure.say(messageOf(refusal)));
  mark();
  const form = h(
    'form',
    { class: 'card', submit },
    h('div', { class: 'controls' }, examples, h('label', { class: 'button' }, 'Open a file…', file)),
    h('div', { class: 'editor' }, gutter, text),
    failure.element,
    h('footer', {}, hint('The job starts once a worker offers its evaluator.'), send),
  );
  return h('div', { class: 'narrow' }, h('div', { class: 'heading' }, h('h1', {}, 'New job')), form);
}
