import { needsExponent, number, shorten } from '../ui/format.js';

const WANTED_TICKS = 6;

/** The least and greatest of the finite values. @param {number[]} values */
export function extent(values) {
  let [min, max] = [Infinity, -Infinity];
  for (const value of values) {
    if (Number.isFinite(value)) [min, max] = [Math.min(min, value), Math.max(max, value)];
  }
  return min <= max ? { min, max } : { min: 0, max: 1 };
}

/** @param {number[]} values @param {number[]} shares each from 0 to below 1 */
export function quantiles(values, shares) {
  const sorted = Float64Array.from(values).sort();
  return shares.map((share) => sorted[Math.floor(share * sorted.length)]);
}

/**
 * Round ticks around the values. Charts see only tick numbers, so 2.5e-27 is as easy for them as 2.5.
 * @param {Limit} span @param {number} margin the share of the span to keep clear at each end
 * @returns {Scale}
 */
export function linearScale({ min, max }, margin = 0.02, wanted = WANTED_TICKS) {
  const size = Math.max(Math.abs(min), Math.abs(max));
  const pad = max - min > size * 1e-12 ? (max - min) * margin : size * 0.1 || 1;
  const low = min >= 0 ? Math.max(0, min - pad) : min - pad;
  const rough = (max + pad - low) / (wanted + 1);
  const power = Math.floor(Math.log10(rough));
  const factor = [1, 2, 5].find((candidate) => candidate * 10 ** power >= rough) ?? 10;
  const step = factor * 10 ** power;
  const first = Math.floor(low / step);
  const decimals = Math.max(0, factor === 10 ? -power - 1 : -power);
  return {
    ticks: Math.ceil((max + pad) / step) - first,
    to: (value) => value / step - first,
    label(tick) {
      const value = Number(((first + tick) * step).toPrecision(14));
      if (value === 0) return '0';
      return needsExponent(size) ? value.toExponential().replace('e+', 'e') : value.toFixed(decimals);
    },
  };
}

/** @param {Limit} span positive @returns {Scale} */
export function logScale({ min, max }) {
  const first = Math.floor(Math.log10(min));
  const decades = Math.max(1, Math.ceil(Math.log10(max)) - first);
  const step = Math.ceil(decades / (WANTED_TICKS + 2));
  const plain = first >= -4 && first + decades < 6;
  return {
    ticks: Math.ceil(decades / step),
    to: (value) => (Math.log10(value) - first) / step,
    label: (tick) => (plain ? number(10 ** (first + tick * step)) : `1e${first + tick * step}`),
  };
}

/** @param {string[]} labels @returns {Scale} */
export function labelScale(labels) {
  return { ticks: labels.length + 1, to: (place) => place + 1, label: (tick) => shorten(labels[tick - 1] ?? '', 10) };
}

/** Maps a span to [0, 1] and back. @param {Limit & {log?: boolean}} span */
export function unitScale({ min, max, log }) {
  const [low, high] = log ? [Math.log(min), Math.log(max)] : [min, max];
  return {
    /** @param {number} value */
    to: (value) => (high > low ? ((log ? Math.log(value) : value) - low) / (high - low) : value * 0 + 0.5),
    /** @param {number} unit */
    from: (unit) => (log ? Math.exp(low + unit * (high - low)) : low + unit * (high - low)),
  };
}
