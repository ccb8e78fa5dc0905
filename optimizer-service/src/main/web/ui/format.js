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
export function aligned(value, digits = DIGITS) {
  const long = digits === DIGITS && Math.abs(value) >= 1e4;
  if (!Number.isFinite(value) || (Number.isInteger(value) && Math.abs(value) < 1e9) || long)
    return number(value, digits);
  return needsExponent(value) ? value.toExponential(digits - 1).replace('e+', 'e') : value.toPrecision(digits);
}

/** @param {number} value @param {string | null | undefined} unit */
export function amount(value, unit, digits = DIGITS) {
  return number(value, digits) + (unit && Number.isFinite(value) ? ` ${unit}` : '');
}

/**
 * Reads a number with a decimal point or a decimal comma, and refuses one that could be read in two ways.
 * @param {string} text @param {string} name what it is a value of
 */
export function parseNumber(text, name) {
  const plain = text.trim().replace('−', '-');
  if (/^[-+]?[1-9]\d{0,2},\d{3}$/.test(plain)) {
    throw new Error(
      `${name}: "${plain}" can be read in two ways. Write ${plain.replace(',', '')} or ${plain.replace(',', '.')}.`,
    );
  }
  const value = /^[-+]?(\d+[.,]?\d*|[.,]\d+)(e[-+]?\d+)?$/i.test(plain) ? Number(plain.replace(',', '.')) : NaN;
  if (!Number.isFinite(value)) throw new Error(`${name}: "${plain}" is no number. Write one such as 0.25 or 1e-3.`);
  return value;
}

/** How far a value lies from another, with a percentage where one means something. @param {Column} column @param {number} value @param {number} other */
export function gap({ unit }, value, other) {
  const difference = Math.abs(value - other);
  const part = difference / Math.abs(other);
  return (
    amount(difference, unit, 3) + (part >= 0.001 && part < 2 ? ` (${number(part * 100, part < 0.1 ? 2 : 3)}%)` : '')
  );
}

/** @param {Column} column @param {Design} design @param {(value: number, digits?: number) => string} format */
export function cell(column, design, format = number) {
  const value = column.value(design);
  return column.range?.labels[value] ?? format(value, column.digits);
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

/** A yield. Only all parts are 100%, and only none are 0%. @param {number} part */
export function share(part) {
  const permille = Math.round(1000 * part);
  return `${(part > 1e-6 && part < 1 - 1e-6 ? Math.max(1, Math.min(999, permille)) : permille) / 10}%`;
}

/** @param {string} instant */
export function moment(instant) {
  return new Date(instant).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
}

/** @param {string} text @param {number} length */
export function shorten(text, length) {
  return text.length > length ? `${text.slice(0, length - 1)}…` : text;
}

/** Shortens a name, but keeps the part that tells it from the others. @param {string} name @param {number} length @param {string[]} others */
export function abbreviate(name, length, others = []) {
  if (name.length <= length) return name;
  const rivals = others.filter((other) => other !== name && other.startsWith(name.slice(0, length - 2)));
  if (rivals.length === 0) return shorten(name, length);
  const same = Math.max(...rivals.map((rival) => name.split('').findIndex((letter, i) => letter !== rival[i])));
  const differs = same < 0 ? name.length - 1 : same;
  // From the start of the word or number that differs, if that leaves the difference in view.
  const word = name.slice(0, differs).search(/(\d+|\p{L}*)$/u);
  const rest = name.slice(differs - word < length - 3 ? word : differs);
  return shorten(`${name.slice(0, Math.max(0, length - 1 - rest.length))}…${rest}`, length);
}

/** A column's name with its unit. @param {Column} column @param {number} length the most of the name to show */
export function label(column, length) {
  return abbreviate(column.name, length, column.beside) + (column.unit ? ` [${shorten(column.unit, 12)}]` : '');
}

/** An axis's title. @param {Column} column */
export function title(column) {
  const name = label(column, 32);
  return column.kind === 'objective' ? `${name}  (${column.maximize ? 'higher' : 'lower'} is better)` : name;
}
