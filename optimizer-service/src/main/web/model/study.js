import { extent } from '../charts/scale.js';
import { digitsFor, objectiveColumns, outputColumn, variableColumn } from './columns.js';
import { designOf, judge } from './designs.js';
import { inOrder, knee, nondominated } from './front.js';

/**
 * `designs` follows both new results and new limits, and `reveal` asks for the selected design to be brought into view.
 * @typedef {'job' | 'results' | 'designs' | 'selection' | 'reveal'} Topic
 */

export const MOST_COMPARED = 3;

/** A job's designs, and what the user has selected and limited. Every view of the page reads this one state. */
export class Study {
  /** In the order proposed. @type {Design[]} */
  designs = [];
  /** Best first in the first objective. Under limits, the best of what meets them. @type {Design[]} */
  front = [];
  /** @type {Column[]} */
  outputs = [];
  /** @type {Map<Column, Wanted>} */
  limits = new Map();
  /** @type {Design | undefined} */
  knee;
  /** The number that the user has selected. @type {number | undefined} */
  chosen;
  /** The numbers of the designs that the user has set aside to compare. @type {number[]} */
  kept = [];
  /** @type {Map<number, Design>} */
  #byNumber = new Map();
  /** @type {Set<string | null>} */
  #outputNames;
  #events = new EventTarget();

  /** @param {Job} job @param {ResultTable} resultTable @param {AbortSignal} signal ends the page */
  constructor(job, resultTable, signal) {
    this.job = job;
    this.resultTable = resultTable;
    this.signal = signal;
    this.objectives = objectiveColumns(job).map((column) => this.#withUnit(column));
    this.variables = resultTable.variables.map((range) => this.#withUnit(variableColumn(range)));
    // An output that an objective merely repeats gets no column.
    this.#outputNames = new Set(resultTable.objectives.map(({ output }) => output));
    this.add(resultTable);
  }

  get columns() {
    return [...this.objectives, ...this.variables, ...this.outputs];
  }

  /** The job's first `start` design, or else its first success. */
  get baseline() {
    return this.design(this.resultTable.baseline?.number);
  }

  get start() {
    return this.resultTable.baseline?.start ? this.baseline : undefined;
  }

  /** While no design is feasible, those that come nearest, the best first. */
  get closest() {
    return this.resultTable.closest.flatMap((number) => this.design(number) ?? []).filter(({ within }) => within);
  }

  /** Until the user chooses, the selection follows the knee, or the next best thing that there is. */
  get selected() {
    const best = this.knee ?? this.front.at(0) ?? this.closest.at(0);
    return this.design(this.chosen) ?? best ?? (this.limits.size === 0 ? this.designs.at(0) : undefined);
  }

  /** The kept designs, and the selected one while there is room. */
  get compared() {
    const kept = this.kept.flatMap((number) => this.design(number) ?? []);
    return [...new Set(kept.length > 0 && this.selected ? [...kept, this.selected] : kept)].slice(0, MOST_COMPARED);
  }

  /** @param {number | undefined} number */
  design(number) {
    return number === undefined ? undefined : this.#byNumber.get(number);
  }

  /** An objective's best value on the front, or NaN. @param {Column} column */
  best(column) {
    const { min, max } = extent(this.front.map(column.value));
    return this.front.length === 0 ? NaN : column.maximize ? max : min;
  }

  /** Calls the listener now, and after each change. @param {Topic} topic @param {() => void} listener */
  watch(topic, listener) {
    this.#events.addEventListener(topic, listener, { signal: this.signal });
    if (topic !== 'reveal') listener();
  }

  /** @param {Job} job */
  setJob(job) {
    this.job = job;
    this.#announce('job');
  }

  /** @param {ResultTable} resultTable the rows that are new */
  add(resultTable) {
    this.resultTable = { ...resultTable, rows: [] };
    for (const design of resultTable.rows.map(designOf)) {
      this.#byNumber.set(design.number, design);
      for (const name in design.outputs) {
        if (!this.#outputNames.has(name)) this.#addOutput(name, design);
      }
    }
    this.designs = [...this.#byNumber.values()].sort((a, b) => a.number - b.number);
    judge(this.#byNumber, resultTable);
    const ranked = this.designs.filter((design) => design.ok);
    const names = this.columns.map(({ name }) => name);
    for (const column of this.columns) {
      Object.assign(column, { beside: names, digits: digitsFor(extent(ranked.map(column.value))) });
    }
    this.#rank();
    this.#announce('results', 'designs', 'selection');
  }

  /** @param {number | undefined} number */
  select(number) {
    this.chosen = number;
    this.#announce('selection');
  }

  /** Selects a design from a place on the page that may be far from its card. @param {number} number */
  reveal(number) {
    this.select(number);
    this.#announce('reveal');
  }

  /** @param {number[]} numbers */
  keep(numbers) {
    this.kept = [...new Set(numbers)].slice(-MOST_COMPARED);
    this.#announce('selection');
  }

  /** @param {Column} column @param {Wanted | undefined} limit */
  setLimit(column, limit) {
    if (limit) this.limits.set(column, limit);
    else this.limits.delete(column);
    this.#rank();
    if (!this.design(this.chosen)?.within) this.chosen = undefined;
    this.#announce('designs', 'selection');
  }

  /** Nor does a defined value that an objective repeats under its name. @param {string} name @param {Design} design */
  #addOutput(name, design) {
    const place = this.objectives.findIndex((objective) => objective.name === name);
    if (place >= 0 && !design.ok) return;
    this.#outputNames.add(name);
    if (design.seen.objectives[place] === design.outputs[name]) return;
    this.outputs.push(this.#withUnit(outputColumn(name, this.resultTable.limits)));
  }

  /** @param {Column} column @returns {Column} */
  #withUnit(column) {
    return { ...column, unit: this.resultTable.units[column.key] };
  }

  #rank() {
    const limits = [...this.limits].filter(([, { min, max, places }]) => places || min > -Infinity || max < Infinity);
    for (const design of this.designs) {
      design.onFront = false;
      design.within = limits.every(([{ value }, { min, max, places }]) =>
        places ? places.includes(value(design)) : value(design) >= min && value(design) <= max,
      );
    }
    const eligible = () => this.designs.filter((design) => design.feasible && design.within);
    const front =
      limits.length > 0
        ? nondominated(eligible(), this.objectives)
        : this.resultTable.front.flatMap((number) => this.design(number) ?? []);
    this.front = inOrder(front, this.objectives);
    for (const design of this.front) design.onFront = true;
    this.knee = limits.length > 0 ? knee(this.front, this.objectives) : this.design(this.resultTable.knee ?? undefined);
  }

  /** @param {Topic[]} topics */
  #announce(...topics) {
    for (const topic of topics) this.#events.dispatchEvent(new Event(topic));
  }
}
