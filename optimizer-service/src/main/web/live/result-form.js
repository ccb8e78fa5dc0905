import { h } from '../ui/dom.js';
import { hint } from '../ui/parts.js';
import { ask } from './dialog.js';
import { draftOf } from './drafts.js';

/** @import { Experiments, Setting } from './experiments.js' */
/**
 * @typedef {object} Entry a design, and what is on record of it
 * @property {number} number
 * @property {Record<string, string>} variables
 * @property {Record<string, string>} [defined]
 * @property {Record<string, string>} [outputs] with standard errors as `_sd.NAME`
 * @property {string} [failure]
 */

const ERROR = '_sd.';

/** @param {Setting} setting */
export const titleOf = ({ name, unit }) => (unit ? `${name} [${unit}]` : name);

/**
 * The service reads the numbers, so that it refuses a decimal comma and does not guess.
 * @param {string} text a number, or a list in brackets, which may be a column pasted from a spreadsheet
 */
function valueOf(text) {
  const inner = text.match(/^\[(.*)\]$/)?.[1].trim();
  if (inner === undefined) return text;
  return inner.split(/[\s;]/.test(inner) ? /,?[\s;]+/ : ',').filter(Boolean);
}

/**
 * The form for one design's result or failure.
 * @param {Experiments} job @param {Entry} entry
 * @param {{heading: string, key: string, remark?: string}} purpose `key` names its draft
 * @param {(told: object) => Promise<void>} store
 */
export function askResult(job, entry, { heading, key, remark }, store) {
  /** @type {ReturnType<typeof draftOf<Record<string, string>>>} */
  const draft = draftOf(key);
  const kept = draft.read() ?? {};
  /** @type {Map<string, HTMLInputElement | HTMLSelectElement>} */
  const fields = new Map();
  /** @param {string} label @param {string} value @param {string[]} labels */
  function field(label, value = '', labels = []) {
    const options =
      labels.length > 0 && [...new Set([...labels, value])].map((each) => h('option', { value: each }, each));
    const control = options ? h('select', {}, ...options) : h('input', { type: 'text', autocomplete: 'off' });
    control.ariaLabel = label;
    control.value = Object.hasOwn(kept, label) ? kept[label] : value;
    fields.set(label, control);
    return control;
  }
  /** @param {string} label */
  const typed = (label) => fields.get(label)?.value.trim() ?? '';

  const stored = new Map(Object.entries(entry.outputs ?? {}));
  const others = [...stored.keys()].filter(
    (name) => !name.startsWith(ERROR) && !job.outputs.some((own) => own.name === name),
  );
  const outputs = [...job.outputs, ...others.map((name) => ({ name, unit: null, labels: [] }))];
  /** @param {string} name */
  const caseOf = (name) => job.cases.find((each) => name.startsWith(`${each}.`)) ?? '';
  /** @param {string} group a load case, or none */
  function measured(group) {
    const own = outputs.filter(({ name }) => caseOf(name) === group);
    const plain = (/** @type {string} */ name) => name.slice(group ? group.length + 1 : 0);
    const values = Object.entries(entry.defined ?? {}).filter(([name]) => caseOf(name) === group);
    const at = values.map(([name, value]) => `${plain(name)} = ${value}`).join(', ');
    const rows = own.flatMap((output) => [
      h('span', {}, plain(titleOf(output))),
      field(`Value of ${output.name}`, stored.get(output.name)),
      field(`Standard error of ${output.name}`, stored.get(ERROR + output.name)),
    ]);
    const headings = [h('span'), hint('Value'), hint('Standard error, if known')];
    return [
      group && h('h3', {}, `Case ${group}`),
      at && hint(`With ${at}`),
      own.length > 0 && h('div', { class: 'fields errors' }, ...headings, ...rows),
    ];
  }

  const outcome = field('Outcome', entry.failure === undefined ? 'It gave results' : 'It failed', [
    'It gave results',
    'It failed',
  ]);
  const lists = job.lists && hint('Write a list in brackets, as [1.2, 3.4]. You can paste a column between them.');
  const results = h('div', { class: 'stack' }, ...['', ...job.cases].flatMap(measured), lists);
  const reason = h('div', { class: 'fields' }, h('span', {}, 'Why?'), field('Why it failed', entry.failure));
  const used = job.variables.flatMap((variable) => [
    h('span', {}, titleOf(variable)),
    field(`Used ${variable.name}`, entry.variables[variable.name], variable.labels),
  ]);
  const failed = () => outcome.value === 'It failed';
  const arrange = () => ([results.hidden, reason.hidden] = [failed(), !failed()]);
  arrange();

  function told() {
    const changed = job.variables
      .map(({ name }) => [name, typed(`Used ${name}`)])
      .filter(([name, value]) => value !== (entry.variables[name] ?? ''));
    const design = { number: entry.number, variables: Object.fromEntries(changed) };
    if (failed() && !typed('Why it failed')) throw new Error('Say why it failed.');
    if (failed()) return { ...design, failure: typed('Why it failed') };
    const given = outputs
      .flatMap(({ name }) => [
        [name, typed(`Value of ${name}`)],
        [ERROR + name, typed(`Standard error of ${name}`)],
      ])
      .filter(([, text]) => text);
    return { ...design, outputs: Object.fromEntries(given.map(([name, text]) => [name, valueOf(text)])) };
  }

  const body = [
    remark && hint(remark),
    outcome,
    results,
    reason,
    h('h3', {}, 'Values actually used'),
    hint('Change those that were not as asked.'),
    h('div', { class: 'fields' }, ...used),
  ];
  const dialog = ask(heading, body, 'Store', async () => {
    await store(told());
    draft.drop();
  });
  dialog.classList.add('result');
  dialog.addEventListener('input', () => {
    arrange();
    draft.keep(Object.fromEntries([...fields].map(([label, control]) => [label, control.value])));
  });
  (failed() ? reason : results).querySelector('input')?.focus();
}
