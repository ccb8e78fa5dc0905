import { jobPage } from '../job/page.js';
import { fill, h } from '../ui/dom.js';
import { hint, notice } from '../ui/parts.js';
import { jobPath, json, poll } from './api.js';
import { jobControls } from './controls.js';
import { experimentsCard } from './experiments.js';
import { follower } from './follow.js';
import { tryTool } from './try.js';

const CACHED_DETAILS = 100;

/** @param {string} id @param {AbortSignal} signal */
export function liveJobPage(id, signal) {
  const loading = hint('Loading…');
  const holder = h('div', {}, loading);
  const failure = notice('error');
  const follow = follower(id, signal);
  /** @type {unknown} */
  let shown;

  async function refresh() {
    const study = await follow();
    if (signal.aborted || study === shown) return;
    shown = study;
    fill(holder, jobPage(study, sourceOf(id), jobControls(study), tryTool(study)));
    if (study.job.evaluator === 'manual') holder.querySelector('#summary')?.after(experimentsCard(study));
  }
  void poll(signal, refresh, (message) => {
    failure.say(message);
    loading.hidden = Boolean(message);
  });
  return h('div', {}, failure.element, holder);
}

/** @param {string} id @returns {Source} */
function sourceOf(id) {
  /** A finished design never changes, unless a load case is added to it. @type {Map<number, Detail>} */
  const details = new Map();
  return {
    live: true,
    history: () => json(jobPath('dashboard', id, '/history')),
    importance: () => json(jobPath('dashboard', id, '/importance')),
    review: () => json(jobPath('dashboard', id, '/review')),
    responses: (number) => json(jobPath('v1', id, `/evaluations/${number}/responses`)),
    async detail(number) {
      /** @type {Detail} */
      const detail = details.get(number) ?? (await json(jobPath('v1', id, `/evaluations/${number}`)));
      // Lists can be large.
      if (details.size >= CACHED_DETAILS) details.clear();
      if (!detail.cases?.length) details.set(number, detail);
      return detail;
    },
  };
}
