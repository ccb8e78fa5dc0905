import { changeDetector, fill, h } from '../ui/dom.js';
import { cell, label, moment, number, tenths, whole } from '../ui/format.js';
import { bar, notice, stateBadge } from '../ui/parts.js';

/** @import { Child } from '../ui/dom.js' */

/** A job's name, state and counts. @param {import('../model/study.js').Study} study @param {Child} actions */
export function summary(study, actions) {
  const [titles, figures] = [h('div'), h('dl', { class: 'figures' })];
  const [remark, failure] = [notice('info'), notice('error')];
  const changed = changeDetector();
  study.watch('job', () => {
    const { job, resultTable } = study;
    const [[only], best] = [study.objectives, study.design(resultTable.front[0])];
    if (!changed(job, resultTable.stride, best?.objectives)) return;
    const { ok, failed, running, imported, withdrawn, partial, cost, built_parts: parts } = job.counts;
    document.title = `${job.name} · Infill`;
    fill(
      titles,
      h('div', { class: 'title' }, h('h1', {}, job.name), stateBadge(job)),
      h('p', { class: 'muted' }, `Job ${job.id} · ${job.evaluator} · ${job.algorithm} · ${moment(job.created_at)}`),
    );
    const budget = h('span', { class: 'muted' }, ` / ${whole(job.budget)}`);
    const volume = `${job.hypervolume_estimated ? '≈ ' : ''}${number(job.hypervolume ?? NaN)}`;
    fill(
      figures,
      figure(job.fidelity ? 'Cost' : 'Evaluations', whole(tenths(cost)), budget, bar(cost / job.budget)),
      job.fidelity && figure('Runs', whole(ok + failed)),
      !job.ended_at && figure('Running', whole(running)),
      figure('Failed', whole(failed)),
      imported > parts && figure('Imported', whole(imported - parts)),
      parts > 0 && figure('Built parts', whole(parts)),
      withdrawn > 0 && figure('Withdrawn', whole(withdrawn)),
      partial > parts && figure('Not ranked', whole(partial - parts)),
      study.objectives.length > 1 && figure('On the front', whole(job.front_size)),
      study.objectives.length > 1
        ? figure('Hypervolume', volume)
        : best && figure(`Best ${label(only, 24)}`, cell(only, best)),
    );
    // That the budget is spent goes without saying, but what the service adds to that does not.
    const news =
      job.cause === 'budget' && job.front_size > 0
        ? job.message?.replace(/^The budget .*? is spent\. ?/, '')
        : job.message;
    const sampled =
      resultTable.stride > 1 && `The page shows the front and 1 in ${resultTable.stride} of the other designs.`;
    remark.say([job.state !== 'failed' && news, job.note, sampled].filter(Boolean).join(' '));
    failure.say(job.state === 'failed' ? job.message : null);
  });
  return h(
    'div',
    { id: 'summary', class: 'lead' },
    h('div', { class: 'heading' }, titles, figures, actions),
    failure.element,
    remark.element,
  );
}

/** @param {string} name @param {Child[]} value */
function figure(name, ...value) {
  return h('div', {}, h('dt', {}, name), h('dd', {}, ...value));
}
