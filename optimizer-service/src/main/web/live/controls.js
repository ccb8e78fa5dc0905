import { changeDetector, download, fill, h, messageOf } from '../ui/dom.js';
import { tenths, whole } from '../ui/format.js';
import { button, hint, notice } from '../ui/parts.js';
import { jobPath, json, send } from './api.js';

/** The buttons that change a job or save its results. @param {import('../model/study.js').Study} study */
export function jobControls(study) {
  const { id } = study.job;
  const failure = notice('error');
  const element = h('div', { class: 'tools' });
  const changed = changeDetector();

  /** @param {string} rest @param {RequestInit} options */
  const change = async (rest, options = { method: 'POST' }) =>
    study.setJob(await json(jobPath('v1', id, rest), options));

  /** @param {string} name @param {string} rest @param {string} type */
  const save = async (name, rest, type) =>
    download(name, await (await send(jobPath('v1', id, rest), { headers: { Accept: type } })).blob());

  /** @param {string} label @param {() => Promise<void>} act */
  function action(label, act, key = label) {
    const run = async () => {
      control.ariaBusy = 'true';
      failure.say(await act().then(() => null, messageOf));
      control.ariaBusy = null;
    };
    const control = button(label, run, { 'data-key': key });
    return control;
  }

  function askBudget() {
    const { budget, counts } = study.job;
    const field = h('input', { type: 'number', min: 1, required: true, value: budget, 'aria-label': 'Budget' });
    const spent = hint(
      `${whole(tenths(counts.cost))} evaluations are spent. A larger budget continues a finished job.`,
    );
    const patch = () => change('', { method: 'PATCH', body: JSON.stringify({ budget: field.valueAsNumber }) });
    ask('Change the budget', [field, spent], 'Set budget', patch);
    field.select();
  }

  function askCancel() {
    const warning = h('p', {}, 'Its running simulations end, and it cannot be resumed. Its results stay.');
    ask('Cancel this job?', [warning], 'Cancel job', () => change('/cancel'));
  }

  function askDelete() {
    const warning = h('p', {}, 'All its results are removed. That cannot be undone.');
    ask('Delete this job?', [warning], 'Delete job', async () => {
      await send(jobPath('v1', id), { method: 'DELETE' });
      location.hash = '';
    });
  }

  function askWithdraw() {
    const design = study.selected;
    if (!design) return failure.say('Select a design first.');
    const undo = design.status === 'withdrawn';
    const why = h('input', { type: 'text', placeholder: 'Why?', 'aria-label': 'Reason' });
    const body = undo
      ? [h('p', {}, 'It counts again, unless it repeats an earlier result. In that case, withdraw the earlier one.')]
      : [why, hint('It leaves the front and the models, and stays on record. You can restore it.')];
    const verb = undo ? 'Restore' : 'Withdraw';
    const route = jobPath('v1', id, `/evaluations/${design.number}/${verb.toLowerCase()}`);
    ask(`${verb} design ${design.number}?`, body, verb, async () => {
      await send(route, { method: 'POST', body: JSON.stringify({ why: why.value }) });
      study.select(design.number);
    });
  }

  const withdraw = button('Withdraw…', askWithdraw);
  study.watch('selection', () => {
    withdraw.hidden = !study.selected;
    withdraw.textContent = study.selected?.status === 'withdrawn' ? 'Restore…' : 'Withdraw…';
  });

  study.watch('job', () => {
    const { state } = study.job;
    if (!changed(state)) return;
    fill(
      element,
      state === 'running' && action('Pause', () => change('/pause'), 'run'),
      (state === 'paused' || state === 'failed') && action('Resume', () => change('/resume'), 'run'),
      state !== 'cancelled' && button('Budget…', askBudget),
      h('a', { class: 'button', href: `#amend=${id}` }, 'Amend…'),
      withdraw,
      state === 'running' || state === 'paused' ? button('Cancel…', askCancel) : button('Delete…', askDelete),
      action('Save CSV', () => save('evaluations.csv', '/evaluations', 'text/csv')),
      action('Save report', () => save('report.html', '/report', 'text/html')),
    );
  });
  return h('div', { class: 'contents' }, element, failure.element);
}

/** A dialog that stays open while the service refuses. */
export function ask(
  /** @type {string} */ heading,
  /** @type {HTMLElement[]} */ body,
  /** @type {string} */ verb,
  /** @type {() => Promise<void>} */ act,
) {
  const failure = notice('error');
  /** @param {Event} event */
  const submit = (event) => {
    event.preventDefault();
    act().then(
      () => dialog.close(),
      (refusal) => failure.say(messageOf(refusal).replace(/^line 1, /, '')),
    );
  };
  const back = button('Back', () => dialog.close());
  const buttons = h('footer', {}, back, h('button', { class: 'primary' }, verb));
  const form = h('form', { submit }, h('h2', {}, heading), ...body, failure.element, buttons);
  const dialog = h('dialog', { class: 'card', 'aria-label': heading, close: () => dialog.remove() }, form);
  document.querySelector('main')?.append(dialog);
  dialog.showModal();
}
