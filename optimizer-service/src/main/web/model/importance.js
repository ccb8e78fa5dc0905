/**
 * The variables by their largest share of any objective. The level is none that a designer chooses, so it is left out.
 * @param {import('./study.js').Study} study @param {number[][]} shares by objective, and by variable that is not pinned
 */
export function rankedVariables({ variables, job }, shares) {
  const free = variables
    .filter(({ range }) => !range?.pinned)
    .map(({ name }, i) => ({ name, effects: shares.map((ofObjective) => Number(ofObjective[i]) || 0) }))
    .filter(({ name }) => name !== job.fidelity?.name);
  const totals = shares.map((_, k) => free.reduce((sum, { effects }) => sum + effects[k], 0) || 1);
  return free
    .map(({ name, effects }) => ({ name, effects: effects.map((effect, k) => effect / totals[k]) }))
    .sort((a, b) => Math.max(...b.effects) - Math.max(...a.effects));
}
