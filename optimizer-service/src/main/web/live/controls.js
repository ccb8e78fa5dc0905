import { changeDetector, download, fill, h } from '../ui/dom.js';
import { count, shorten, tenths, whole } from '../ui/format.js';
import { button, hint, notice } from '../ui/parts.js';
import { jobPath, json, pause, send } from './api.js';
import { ask, failureNotice, whileBusy } from './dialog.js';
import { askImport } from './import.js';
import { worded } from './wording.js';

/** Pause turns into Resume no sooner, so that the second click of two does not undo the first. */
const SETTLE_MS = 700;
const WRITES = { class: 'writes' };

/** A name for a saved file that tells its job. @param {Job} job @param {string} ending */
export function fileName({ id, name }, ending) {
  return [
    name
      .match(/[\p{L}\p{N}]+/gu)
      ?.join('-')
      .slice(0, 60),
    id,
    ending,
  ]
    .filter(Boolean)
    .join('-');
}

/** The buttons that change a job or save its results. @param {import('../model/study.js').Study} study */
export function jobControls(study) {
  const { id } = study.job;
  const [failure, news] = [failureNotice(), notice('info')];
  const element = h('div', { class: 'tools' });
  const changed = changeDetector();
  const named = () => h('p', {}, h('b', {}, `Job ${id}, ${shorten(study.job.name, 80)}`));
  let steering = false;

  /** @param {string} rest @param {RequestInit} options */
  const change = async (rest, options = { method: 'POST' }) =>
    study.setJob(worded(await json(jobPath('v1', id, rest), options)));

  /** @param {string} ending @param {string} rest @param {string} type */
  async function save(ending, rest, type) {
    const response = await send(jobPath('v1', id, rest), { headers: { Accept: type }, patient: true });
    download(fileName(study.job, ending), await response.blob());
  }

  /** @param {string} label @param {() => Promise<void>} act @param {import('../ui/dom.js').Attributes} attributes */
  function action(label, act, attributes = {}) {
    const run = () => {
      failure.show();
      return act().catch(failure.show);
    };
    const control = button(label, () => void whileBusy(control, run), attributes);
    return control;
  }

  /** @param {string} label */
  function steer(label) {
    const act = async () => {
      steering = true;
      try {
        await Promise.all([change(`/${label.toLowerCase()}`), pause(SETTLE_MS)]);
      } finally {
        steering = false;
        draw();
      }
    };
    return action(label, act, { ...WRITES, 'data-key': 'run' });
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
    ask('Cancel this job?', [named(), warning], 'Cancel job', () => change('/cancel'));
  }

  function askDelete() {
    const { ok, failed, imported } = study.job.counts;
    const warning = h(
      'p',
      {},
      `It is removed with its ${count(ok + failed + imported, 'result')}. That cannot be undone.`,
    );
    ask('Delete this job?', [named(), warning], 'Delete job', async () => {
      await send(jobPath('v1', id), { method: 'DELETE' });
      location.hash = '';
    });
  }

  function askWithdraw() {
    const design = study.selected;
    if (!design) return;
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

  const withdraw = button('Withdraw…', askWithdraw, WRITES);
  study.watch('selection', () => {
    withdraw.hidden = !study.selected;
    withdraw.textContent = study.selected?.status === 'withdrawn' ? 'Restore…' : 'Withdraw…';
  });

  function draw() {
    const { state } = study.job;
    if (steering || !changed(state)) return;
    // A refusal was about the state before.
    failure.show();
    fill(
      element,
      state === 'running' && steer('Pause'),
      (state === 'paused' || state === 'failed') && steer('Resume'),
      state !== 'cancelled' && button('Budget…', askBudget, WRITES),
      h('a', { class: 'button writes', href: `#amend=${id}` }, 'Amend…'),
      button('Import…', () => askImport(study.job, news.say), WRITES),
      withdraw,
      state === 'running' || state === 'paused'
        ? button('Cancel…', askCancel, WRITES)
        : button('Delete…', askDelete, WRITES),
      action('Save CSV', () => save('evaluations.csv', '/evaluations', 'text/csv')),
      action('Save report', () => save('report.html', '/report', 'text/html')),
    );
  }
  study.watch('job', draw);
  return h('div', { class: 'contents' }, element, failure.element, news.element);
}
