const DIGITS = 5;

/** @param {number} value */
export function needsExponent(value) {
  return value !== 0 && (Math.abs(value) < 1e-4 || Math.abs(value) >= 1e6);
}

/** Five significant digits, without trailing zeros. @param {number} value */
export function number(value, digits = DIGITS) {
  if (!Number.isFinite(value)) return '–';
  if (Number.isInteger(value) && Math.abs(value) < 1e9) return String(value);
  const rounded = Number(value.toPrecision(digits));
  return needsExponent(rounded) ? rounded.toExponential().replace('e+', 'e') : String(rounded);
}

/** Keeps trailing zeros, so that a table's column lines up. @param {number} value */
export function aligned(value) {
  if (!Number.isFinite(value) || Number.isInteger(value) || Math.abs(value) >= 1e4) return number(value);
  return needsExponent(value) ? value.toExponential(DIGITS - 1) : value.toPrecision(DIGITS);
}

/** @param {Column} column @param {Design} design @param {(value: number) => string} format */
export function cell(column, design, format = number) {
  const value = column.value(design);
  return column.range?.labels[value] ?? format(value);
}

/** @param {number} value */
export function whole(value) {
  return value.toLocaleString('en-US');
}

/** @param {number} value */
export function tenths(value) {
  return Math.round(10 * value) / 10;
}

/** @param {number} amount @param {string} noun */
export function count(amount, noun) {
  return `${whole(amount)} ${noun}${amount === 1 ? '' : 's'}`;
}

/** @param {number} share */
export function percent(share, decimals = 0) {
  return `${(share * 100).toFixed(decimals)}%`;
}

/** @param {string} instant */
export function moment(instant) {
  return new Date(instant).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
}

/** @param {string} text @param {number} length */
export function shorten(text, length) {
  return text.length > length ? `${text.slice(0, length - 1)}…` : text;
}

/** A column's name with its unit. @param {Column} column @param {number} length the most of the name to show */
export function label(column, length) {
  return shorten(column.name, length) + (column.unit ? ` [${shorten(column.unit, 12)}]` : '');
}

/** An axis's title. @param {Column} column */
export function title(column) {
  const name = label(column, 32);
  return column.kind === 'objective' ? `${name}  (${column.maximize ? 'higher' : 'lower'} is better)` : name;
}
