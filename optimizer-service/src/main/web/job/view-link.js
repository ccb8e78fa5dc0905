import { takeView, withView } from '../model/address.js';
import { changeDetector } from '../ui/dom.js';
import { notice } from '../ui/parts.js';

const PAUSE_MS = 200;

/**
 * Keeps the selection, the limits and the comparison in the address. Returns a notice of what a link asks in vain.
 * @param {import('../model/study.js').Study} study @param {Source} source
 */
export function viewLink(study, source) {
  const remark = notice('info');
  const changed = changeDetector();
  /** @type {string[]} */
  let unfit = [];
  let timer = 0;

  function take() {
    unfit = takeView(study, location.hash.slice(1));
    clearTimeout(timer);
    changed(withView(study, ''));
    explain();
  }

  function explain() {
    const missing = [study.chosen, ...study.kept].filter((number) => number !== undefined && !study.design(number));
    const why =
      study.resultTable.stride > 1 ? 'is not in the sample that this page shows' : 'has no result in this job';
    const instead =
      study.selected && missing.includes(study.chosen) && `Design ${study.selected.number} is shown instead.`;
    const ignored = unfit.length > 0 && `Part of this link does not fit the job, and is left out: ${unfit.join(', ')}.`;
    remark.say(
      [...[...new Set(missing)].map((number) => `Design ${number} ${why}.`), instead, ignored]
        .filter(Boolean)
        .join(' '),
    );
  }

  take();
  study.watch('selection', () => {
    explain();
    if (!changed(withView(study, ''))) return;
    // Browsers refuse to change the address as often as a slider moves.
    const before = location.hash;
    clearTimeout(timer);
    timer = setTimeout(() => {
      if (location.hash === before) history.replaceState(history.state, '', `#${withView(study, before.slice(1))}`);
    }, PAUSE_MS);
  });
  // The dashboard makes a new page for a new address.
  if (!source.live) addEventListener('hashchange', take);
  return remark.element;
}
