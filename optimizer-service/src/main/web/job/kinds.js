import { cell, label } from '../ui/format.js';

/** How each kind of design looks, from the bottom layer up. Shape and colour both differ, so either one suffices. */
export const KINDS = {
  coarse: { name: 'Coarse run', symbol: 'rect', color: 'dominated', size: 5, opacity: 0.45 },
  excluded: { name: 'Outside limits', symbol: 'circle', color: 'excluded', size: 4, opacity: 0.7 },
  dominated: { name: 'Dominated', symbol: 'circle', color: 'dominated', size: 6.5, opacity: 0.75 },
  imported: { name: 'Imported', symbol: 'diamond', color: 'imported', size: 9, opacity: 0.85 },
  infeasible: { name: 'Infeasible', symbol: 'triangle', color: 'infeasible', size: 8, opacity: 0.85 },
  fragile: { name: 'Misses the yield', symbol: 'rect', color: 'knee', size: 6.5, opacity: 0.85 },
  closest: { name: 'Closest to feasible', symbol: 'triangle', color: 'front', size: 12, opacity: 1 },
  front: { name: 'Front', symbol: 'circle', color: 'front', size: 10, opacity: 1 },
  importedFront: { name: 'Front, imported', symbol: 'diamond', color: 'front', size: 13, opacity: 1 },
  withdrawn: { name: 'Withdrawn', symbol: 'cross', color: 'muted', size: 0, opacity: 1 },
  partial: { name: 'Not ranked', symbol: 'circle', color: 'excluded', size: 0, opacity: 1 },
  repeat: { name: 'Repeat', symbol: 'circle', color: 'excluded', size: 0, opacity: 1 },
  guide: { name: 'Only guides', symbol: 'circle', color: 'excluded', size: 0, opacity: 1 },
  failed: { name: 'Failed', symbol: 'cross', color: 'bad', size: 0, opacity: 1 },
};

/** @param {Design} design */
export function kindOf(design) {
  if (design.status === 'withdrawn') return KINDS.withdrawn;
  if (design.status === 'coarse') return KINDS.coarse;
  if (design.status === 'guide') return KINDS.guide;
  if (!design.ok) return design.status === 'failed' ? KINDS.failed : KINDS.partial;
  if (design.repeatOf) return KINDS.repeat;
  if (!design.within) return KINDS.excluded;
  if (design.closest) return KINDS.closest;
  if (design.missesYield) return KINDS.fragile;
  if (design.violation > 0) return KINDS.infeasible;
  if (design.onFront) return design.imported ? KINDS.importedFront : KINDS.front;
  return design.imported ? KINDS.imported : KINDS.dominated;
}

/** A coarse run is not ranked, but shows where the search has been. A repeat is part of its design's mark. @param {Design} design */
export function plotted(design) {
  return (design.ok && !design.repeatOf) || design.status === 'coarse';
}

/** What the marks stand for, if they are not simply the results. @param {ResultTable} resultTable */
export function estimateNote({ estimated, robust }) {
  if (robust !== null) return 'The front shows means over built parts; designs far from the yield are as simulated.';
  return estimated ? 'Each design is shown once, by its best estimate; bars are ± one standard deviation.' : undefined;
}

/** A layer for each kind that has successful designs. @param {Design[]} designs */
export function layersOf(designs) {
  return Object.values(KINDS)
    .map((kind) => ({ ...kind, items: designs.filter((design) => plotted(design) && kindOf(design) === kind) }))
    .filter((layer) => layer.items.length > 0);
}

/** A tooltip's lines. @param {Design} design @param {Column[]} columns @returns {[string, string][]} */
export function describe(design, columns) {
  return [
    [`Design ${design.number}`, kindOf(design).name],
    ...[...new Set(columns)].map(
      (column) => /** @type {[string, string]} */ ([label(column, 32), cell(column, design)]),
    ),
  ];
}
