// What the service sends, and the shapes that several modules share.

declare const echarts: typeof import('echarts');

interface Job {
  id: string;
  name: string;
  state: 'running' | 'paused' | 'finished' | 'failed' | 'cancelled';
  message: string | null;
  cause: string | null;
  note: string | null;
  evaluator: string;
  algorithm: string;
  budget: number;
  counts: {
    ok: number;
    failed: number;
    running: number;
    queued: number;
    imported: number;
    withdrawn: number;
    partial: number;
    built_parts: number;
    /** The budget spent, in runs of the last level. */
    cost: number;
  };
  hypervolume: number | null;
  hypervolume_estimated: boolean;
  reference: number[];
  front_size: number;
  objectives: { name: string; maximize: boolean }[];
  revision: number;
  created_at: string;
  ended_at: string | null;
  amendments: number;
  versions: Record<string, number>;
  fidelity: {
    name: string;
    levels: { value: string; cost: number; learnt: boolean; runs: number; seconds: number | null }[];
  } | null;
}

interface VariableRange {
  name: string;
  min: number;
  max: number;
  log: boolean;
  labels: string[];
  pinned: boolean;
}

/** JSON has no NaN or infinity, so those come as text. */
type Values = Record<string, number | string>;

type SheetRow = [
  number: number,
  imported: boolean,
  ok: boolean,
  violation: number | null,
  objectives: number[] | null,
  variables: Values,
  outputs: Values | null,
  predicted: number[] | null,
  deviations: number[] | null,
  reason: string | null,
  status: Design['status'],
  /** The value, the limit and the margin of each of the result table's limits. */
  limits: (number | string)[][],
  unused: string[],
];

interface ResultTable {
  revision: number;
  variables: VariableRange[];
  constraints: string[];
  amendment: number;
  /** Whether each needs no simulation, and the output that it merely repeats. */
  objectives: { formula: string; exact: boolean; output: string | null }[];
  limits: Bound[];
  /** By the key of a column. */
  units: Record<string, string | undefined>;
  knee: number | null;
  front: number[];
  closest: number[];
  baseline: { number: number; start: boolean } | null;
  stride: number;
  /** Whether designs are ranked by their estimates, as in a noisy or robust job. */
  estimated: boolean;
  estimates: {
    number: number;
    objectives: number[];
    sd: Record<string, number | undefined>;
    violation: number;
    margins: (number | null)[];
    repeats: number[];
  }[];
  rows: SheetRow[];
  tolerances: Record<string, string | undefined>;
  robust: number | null;
  yields: Record<number, Built | undefined>;
}

/** A constraint that has a margin. */
interface Bound {
  text: string;
  name: string | null;
  unit: string | null;
  upper: boolean;
  output: string | null;
}

interface Margin {
  value: number;
  limit: number;
  margin: number;
}

/** What the models expect of a design's built parts. */
interface Built {
  yield: number;
  yield_low: number;
  yield_high: number;
  spread: Record<string, number | undefined>;
  wanted: number;
  vouched: boolean;
  cause: string;
}

interface Responses {
  constraints: { name: string; unit: string | null; upper: boolean; relative: boolean }[];
  variables: Sweep[];
}

interface Sweep {
  name: string;
  at: number;
  x: number[];
  labels?: string[];
  objectives: SweptValues[];
  constraints: SweptValues[];
}

/** A list of one number holds for every x. */
interface SweptValues {
  mean: (number | null)[];
  sd: (number | null)[];
  limit?: (number | null)[];
}

/** What the dashboard adds to the selected design's card: a button, and a place for what comes of it. */
interface DesignTool {
  control: HTMLElement;
  outcome: HTMLElement;
}

interface Step {
  evaluations: number;
  cost: number;
  hypervolume: number;
  /** The best value of the only objective, minimised. */
  least?: number;
}

interface Importance {
  revision: number;
  shares: number[][];
  successes: number;
  reason: string | null;
}

interface Detail {
  log?: string | null;
  attachments: Record<string, string>;
  setbacks?: { kind: string; worker: string | null; reason: string }[];
  evaluation?: { lists?: Record<string, (number | string)[]> };
  curves?: Curve[];
  /** What a report has no room for. */
  left_out?: string[];
  cases?: LoadCase[];
  constraints?: CaseMargins[];
}

/** A simulated list and the data that a formula compares it with, point by point. */
interface Curve {
  simulated_name: string;
  simulated: (number | string)[];
  measured_name: string;
  measured: number[];
  at_name: string | null;
  at: number[];
}

interface LoadCase {
  name: string;
  status: string;
  reason: string | null;
  worker: string | null;
  seconds: number | null;
  values: Values;
  outputs: Values;
  log: string | null;
  attachments: Record<string, string>;
}

interface CaseMargins {
  label: string;
  margins: Values;
  deciding_case: string | null;
}

/** What an extension adds to the card of the selected design. */
interface Viewer {
  /** It stands above the objectives, as a drawing of the design does. */
  figure: HTMLElement;
  /** It stands below them. */
  plots: HTMLElement;
  /** Buttons for the card's heading. */
  tools: HTMLElement;
  /** The attachments that it shows, which the list of files then leaves out. */
  files: string[];
  /** Shows a design, or nothing if it has none or the design is not of its kind. */
  show(selection: Viewed | undefined): void;
}

interface Viewed {
  design: Design;
  attachments: Record<string, string>;
  /** The design that it is compared with, if that is another. */
  baseline?: { number: number; isStart: boolean; attachments: Record<string, string> };
  /** How often the job has been amended. */
  amendments: number;
}

/** A design's value in a source, simulated or estimated, and its real one. */
interface Pair {
  number: number;
  coarse: number;
  last: number;
  simulated: boolean;
}

/** Of a coarse level or a related study, which `level` names. */
interface Agreement {
  level: string;
  coarse: boolean;
  runs: number;
  needed: number;
  goals: {
    name: string;
    objective: boolean;
    correlation: number | null;
    interval: number[];
    verdict: 'AGREES' | 'WEAK' | 'MISLEADS' | 'TOO_LITTLE_EVIDENCE';
    pairs: Pair[];
  }[];
}

interface Review {
  levels: Agreement[];
  advice: string[];
  /** For each of a result table's limits, the largest margin at which it binds. */
  near: number[];
  history: {
    events: { at: string; kind: string; summary: string }[];
    simulators: { version: string; parts: Record<string, string> }[];
  };
  withdrawn: { reason: string; count: number; numbers: number[] }[];
}

interface AmendmentReport {
  changes: string[];
  rows: number;
  counting: number;
  remarks: string[];
}

interface Snapshot {
  review: Review;
  written_at: string;
  job: Job;
  result_table: ResultTable;
  history: Step[];
  importance: Importance;
  details: Record<number, Detail>;
  responses: Record<number, Responses | undefined>;
}

interface FleetWorker {
  name: string;
  slots: number;
  evaluators: string[];
  running: { job: string; number: number }[];
  set_aside: string[];
  draining: boolean;
  connected_at: string;
}

/** Where a job's page gets what it loads on demand: the service, or a report's snapshot. */
interface Source {
  /** Whether asking again can give a newer answer. */
  live: boolean;
  history(): Promise<Step[]>;
  importance(): Promise<Importance>;
  review(): Promise<Review>;
  detail(number: number): Promise<Detail>;
  responses(number: number): Promise<Responses>;
}

/** Its objectives, margins and feasibility are those that the service judges it by. */
interface Design {
  number: number;
  imported: boolean;
  status: 'ok' | 'failed' | 'partial' | 'guide' | 'withdrawn' | 'coarse';
  /** Whether it is ranked: it succeeded, lies within the bounds and is not withdrawn. */
  ok: boolean;
  feasible: boolean;
  /** For each of the result table's limits. */
  margins: Margin[];
  /** The variables whose `when` is false. */
  unused: string[];
  violation: number;
  objectives: number[];
  variables: Values;
  outputs: Values;
  predicted: number[];
  deviations: number[];
  /** If its values are estimates, the standard deviation of each objective. */
  estimated?: { sd: Record<string, number | undefined> };
  /** What its own simulation gave. */
  seen: Pick<Design, 'objectives' | 'violation' | 'margins'>;
  /** The later results of the same design, which count towards its estimates and are not ranked themselves. */
  repeats: number[];
  repeatOf?: number;
  built?: Built;
  /** Whether it meets the constraints, but is not known to meet a robust job's yield. */
  missesYield?: boolean;
  /** While no design is feasible, its place among those that come closest, from 1. */
  closest?: number;
  reason: string;
  /** Whether it meets the limits that the user has set. */
  within: boolean;
  onFront: boolean;
}

/** Anything that a design has a value for. A label counts as its place in `range.labels`; no value is NaN. */
interface Column {
  key: string;
  name: string;
  kind: 'objective' | 'variable' | 'output' | 'number';
  maximize?: boolean;
  unit?: string;
  range?: VariableRange;
  /** How many significant digits tell its values apart. */
  digits?: number;
  /** The names of all columns, from which a shortened name must differ. */
  beside?: string[];
  value(design: Design): number;
}

interface Limit {
  min: number;
  max: number;
}

/** A user's limit. On a variable that holds text, it is the places of the labels to keep. */
interface Wanted extends Limit {
  places?: number[];
}

/** Maps values to an axis that runs from 0 to `ticks`. */
interface Scale {
  ticks: number;
  to(value: number): number;
  label(tick: number): string;
}

/** Marks of one look. `color` names a CSS variable, and `tint` overrides it mark by mark. */
interface Layer<T> {
  items: T[];
  color: string;
  symbol: string;
  size: number;
  opacity?: number;
  tint?: (item: T) => string;
  /** The width of a line through the marks. */
  stroke?: number;
  /** Whether that line covers the marks of other layers. */
  onTop?: boolean;
}
