import { h } from '../ui/dom.js';
import { share } from '../ui/format.js';
import { hint } from '../ui/parts.js';

/** @import { Study } from '../model/study.js' */

/** @param {Study} study */
export function hasTolerances({ resultTable }) {
  return Object.keys(resultTable.tolerances).length > 0;
}

/** A yield is called good only if the models vouch for it. @param {Built} built */
export function yieldVerdict({ yield: expected, wanted, vouched }) {
  if (vouched) return { look: 'finished', word: `Meets ${share(wanted)}` };
  return expected >= wanted
    ? { look: 'waiting', word: 'Unproven' }
    : { look: 'failed', word: `Below ${share(wanted)}` };
}

/** For a table. @param {Design} design */
export function yieldCell({ built }) {
  if (!built) return ['–'];
  const { look, word } = yieldVerdict(built);
  return [
    h('span', { class: `badge ${look}`, title: word }, share(built.yield), look === 'waiting' && ', unproven'),
    h('small', { class: 'muted' }, ` ≥ ${share(built.yield_low)}`),
  ];
}

/** How the design's built parts turn out. @param {Study} study @param {Design} design */
export function builtParts(study, { built, ok, number, repeatOf }) {
  if (!hasTolerances(study) || !ok || repeatOf) return undefined;
  if (!built)
    return hint(`No yield has been worked out for this design. "infill tolerance" gives that of design ${number}.`);
  const { look, word } = yieldVerdict(built);
  const [low, high] = [built.yield_low, built.yield_high].map(share);
  return h(
    'div',
    { class: 'built' },
    h('h3', {}, 'Yield of built parts'),
    h(
      'p',
      {},
      h('strong', {}, share(built.yield)),
      ' should meet all constraints ',
      h('span', { class: `badge ${look}` }, word),
    ),
    h(
      'p',
      { class: 'muted' },
      low !== high && `It may lie anywhere from ${low} to ${high}. `,
      look === 'waiting' && 'Simulate built parts before you rely on it. ',
      built.cause,
    ),
  );
}
