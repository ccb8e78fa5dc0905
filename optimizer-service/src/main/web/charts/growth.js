import { spread } from '../ui/lists.js';
import { number, whole } from '../ui/format.js';
import { extent, linearScale } from './scale.js';
import { Scatter } from './scatter.js';

/** Zeros from before the first useful design would flatten all that follows. */
const HYPERVOLUME = { name: 'hypervolume', value: (/** @type {Step} */ step) => step.hypervolume || NaN };

/**
 * Hypervolume, or another measure, against evaluations, for one job or several.
 * @param {AbortSignal} signal
 */
export function growthPlot(signal, { name, value } = HYPERVOLUME) {
  /** @type {Scatter<Step>} */
  const plot = new Scatter(
    `The ${name} against evaluations`,
    signal,
    (step) => [...describe(step), [name, number(value(step))]],
    () => undefined,
  );
  return {
    element: plot.element,
    /** @param {{steps: Step[], color: string, symbol: string}[]} curves */
    show(curves) {
      const layers = curves.flatMap(({ steps, color, symbol }) => {
        const items = steps.filter((step) => Number.isFinite(value(step)));
        // A few marks tell the curves apart without their colours.
        const marks = { items: spread(items, 8), color, symbol, size: curves.length > 1 || items.length < 2 ? 9 : 0 };
        return [{ items, color, symbol, size: 0, stroke: 2 }, marks];
      });
      const all = layers.flatMap((layer) => layer.items);
      const spent = { min: 0, max: Math.max(6, ...all.map((step) => step.cost)) };
      const volumes = linearScale(extent(all.map(value)), 0.02, 5);
      plot.show({
        x: {
          name: all.some(discounted) ? 'cost, in runs of the last level' : 'evaluations',
          scale: linearScale(spent, 0, 8),
          value: (step) => step.cost,
        },
        y: { name, scale: volumes, value },
        layers,
      });
      return all.length > 0;
    },
  };
}

/** @param {Step} step */
function discounted(step) {
  return step.cost !== step.evaluations;
}

/** @param {Step} step @returns {[string, string][]} */
function describe(step) {
  /** @type {[string, string][]} */
  const cost = discounted(step) ? [['cost', number(step.cost, 3)]] : [];
  return [['evaluations', whole(step.evaluations)], ...cost];
}
