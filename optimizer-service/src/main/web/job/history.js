import { growthPlot } from '../charts/growth.js';
import { messageOf } from '../ui/dom.js';
import { number } from '../ui/format.js';
import { card, hint } from '../ui/parts.js';

const PAUSE_MS = 3000;

/** Hypervolume against evaluations. @param {import('../model/study.js').Study} study @param {Source} source */
export function historyCard(study, source) {
  const plot = growthPlot(study.signal);
  const remark = hint();
  const element = card('history', 'Progress', [], plot.element, remark);
  let loading = false;

  async function load() {
    const { revision } = study.resultTable;
    loading = true;
    try {
      const any = plot.show([{ steps: await source.history(), color: 'front', symbol: 'circle' }]);
      const point = `the reference point (${study.job.reference.map((value) => number(value)).join(', ')})`;
      const noise = study.resultTable.estimates.length > 0 ? ' It follows the results as seen, luck included.' : '';
      plot.element.hidden = !any;
      remark.textContent = any
        ? `The volume that the front dominates up to ${point}. While it rises, more budget still pays.${noise}`
        : `The hypervolume is 0, because no feasible design is better in every objective than ${point}.`;
    } catch (failure) {
      remark.textContent = messageOf(failure);
    }
    setTimeout(() => {
      loading = false;
      if (study.resultTable.revision !== revision && !study.signal.aborted) void load();
    }, PAUSE_MS);
  }

  study.watch('results', () => {
    element.hidden = !study.designs.some((design) => design.ok);
    if (!loading && !element.hidden) void load();
  });
  return element;
}
