import { growthPlot } from '../charts/growth.js';
import { messageOf } from '../ui/dom.js';
import { label, number } from '../ui/format.js';
import { card, hint } from '../ui/parts.js';
import { refresher } from '../ui/refresher.js';

const PAUSE_MS = 3000;

/** The hypervolume against evaluations, or the best value of the only objective. @param {import('../model/study.js').Study} study @param {Source} source */
export function historyCard(study, source) {
  const [only] = study.objectives.length === 1 ? study.objectives : [];
  const best = only && {
    name: `best ${label(only, 24)}`,
    value: (/** @type {Step} */ step) => (only.maximize ? -1 : 1) * (step.least ?? NaN),
  };
  const plot = growthPlot(study.signal, best);
  const remark = hint();
  const element = card('history', 'Progress', [], plot.element, remark);

  const load = refresher(study.signal, PAUSE_MS, async () => {
    try {
      const any = plot.show([{ steps: await source.history(), color: 'front', symbol: 'circle' }]);
      const point = `the reference point (${study.job.reference.map((value) => number(value)).join(', ')})`;
      const { estimated, robust } = study.resultTable;
      const basis =
        robust !== null
          ? ' It follows the results as simulated, whatever their yield.'
          : estimated
            ? ' It follows the results as seen, luck included.'
            : '';
      const meaning = only
        ? 'The best feasible value so far. While it improves, more budget still pays.'
        : `The volume that the front dominates up to ${point}. While it rises, more budget still pays.`;
      plot.element.hidden = !any;
      remark.textContent = any
        ? meaning + basis
        : `The hypervolume is 0, because no feasible design is better in every objective than ${point}.`;
    } catch (failure) {
      remark.textContent = messageOf(failure);
    }
  });

  study.watch('results', () => {
    element.hidden = !study.designs.some(({ ok, seen }) => ok && seen.violation === 0);
    if (!element.hidden) load();
  });
  return element;
}
