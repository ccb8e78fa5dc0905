import { fill, h, messageOf } from '../ui/dom.js';
import { amount, label, number, parseNumber } from '../ui/format.js';
import { button, hint, table } from '../ui/parts.js';
import { jobPath, json, poll } from './api.js';
import { ask } from './dialog.js';

/** @import { Study } from '../model/study.js' */
/** @typedef {{number: number, state: string, summary: string, prediction: {objectives: Record<string, {mean: number, sd: number | null}>} | null}} Tried */

/** Simulates a design of the user's own, which starts as the selected one. @param {Study} study @returns {DesignTool} */
export function tryTool(study) {
  const { id, evaluator } = study.job;
  const control = button('Try…', open, {
    class: 'writes',
    title: 'Simulate a design of your own, starting from this one',
  });
  const outcome = h('div', { id: 'tried', class: 'notice info', role: 'status', hidden: true });
  let following = new AbortController();

  function open() {
    const from = study.selected;
    if (!from) return;
    const free = study.variables.filter(({ name, range }) => !range?.pinned && name !== study.job.fidelity?.name);
    const fields = free.map((column) => field(column, from));
    const body = [
      hint(
        `The values are those of design ${from.number}. The simulation costs no budget, and its result joins the job.`,
      ),
      h('div', { class: 'own-design' }, ...fields.map(({ element }) => element)),
    ];
    ask('Try a design of your own', body, 'Simulate', async () => {
      const changes = Object.fromEntries(fields.flatMap(({ change }) => change()));
      follow(
        await json(jobPath('v1', id, `/try?from=${from.number}`), { method: 'POST', body: JSON.stringify(changes) }),
      );
    });
  }

  /** @param {Tried} started */
  function follow(started) {
    following.abort();
    const own = (following = new AbortController());
    const path = jobPath('v1', id, `/try/${started.number}`);
    let tried = started;
    let shown = '';
    /** @param {string} text */
    const say = (text) => {
      if (text === shown || own !== following) return;
      shown = text;
      const drop = () => void json(`${path}/cancel`, { method: 'POST' }).catch((failure) => say(messageOf(failure)));
      const close = () => {
        own.abort();
        outcome.hidden = true;
      };
      outcome.hidden = false;
      fill(
        outcome,
        h('p', {}, text),
        beside(study, tried),
        tried.state === 'running' ? button('Cancel', drop) : button('Close', close),
      );
    };
    async function refresh() {
      if (tried.state === 'running') tried = await json(path);
      // The page learns of the result by its own polling.
      const arrived = tried.state === 'finished' && (study.design(tried.number) || study.resultTable.stride > 1);
      if (tried.state !== 'finished' || arrived) say(tried.summary);
      if (arrived && !own.signal.aborted) study.select(tried.number);
      if (arrived || tried.state === 'cancelled') own.abort();
    }
    say(started.state === 'running' ? started.summary : 'Loading…');
    void poll(AbortSignal.any([study.signal, own.signal]), refresh, (message) => message && say(message));
  }

  study.watch('selection', () => (control.hidden = !study.selected || evaluator === 'manual'));
  return { control, outcome };
}

/** @param {Column} column @param {Design} from */
function field(column, from) {
  const { name, range } = column;
  const labels = range?.labels ?? [];
  const exact = from.variables[name];
  const input =
    labels.length > 0
      ? h('select', {}, ...labels.map((text) => h('option', { value: text, selected: text === String(exact) }, text)))
      : h('input', { type: 'text', value: number(Number(exact), column.digits), autocomplete: 'off' });
  const before = input.value;
  input.ariaLabel = name;
  const bounds = range && labels.length === 0 ? `${number(range.min)} to ${number(range.max)}` : '';
  return {
    element: h('label', {}, h('span', {}, label(column, Infinity)), input, h('small', {}, bounds)),
    /** What is not typed over keeps all its digits. @returns {[string, string | number][]} */
    change() {
      if (input.value === before && (labels.length === 0 || before === String(exact))) return [];
      return [[name, labels.length > 0 ? input.value : parseNumber(input.value, name)]];
    },
  };
}

/** The models' prediction, and the result once there is one. @param {Study} study @param {Tried} tried */
function beside(study, { number: own, prediction }) {
  if (!prediction) return undefined;
  const result = study.design(own)?.seen.objectives;
  const rows = study.objectives.map(({ name, unit, digits }, i) => {
    const { mean, sd } = prediction.objectives[name];
    const texts = [number(mean, digits) + (sd ? ` ± ${number(sd, 2)}` : ''), amount(result?.[i] ?? NaN, unit, digits)];
    return h('tr', {}, h('td', { class: 'wraps' }, name), ...texts.map((text) => h('td', { class: 'numeric' }, text)));
  });
  const headings = ['Predicted', 'Simulated'].map((name) => h('th', { class: 'numeric' }, name));
  return table('Predicted and simulated', ['', ...headings], rows);
}
