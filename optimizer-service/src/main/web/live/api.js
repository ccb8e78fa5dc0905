import { forBrowser } from './wording.js';

const KEY = 'infill.token';
const POLL_MS = 1500;

/** A request that takes this long is checked on: a busy service still answers a small request, and a frozen one does not. */
const SLOW_MS = 4000;
const HEALTH_MS = 6000;
const LONGEST_MS = 60_000;
const LONGEST_PATIENT_MS = 600_000;

/** @typedef {RequestInit & {patient?: boolean}} Options `patient` is for work that can take minutes */

/** @type {(answers: boolean) => void} */
let connectionListener = () => undefined;
/** It lasts until the service answers again. @type {Promise<void> | undefined} */
let outage;
let lastAnswer = 0;

/** @param {number} ms */
export const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

/** The token, which stays in this tab alone and goes with it. */
export const session = {
  refused: false,
  token: () => sessionStorage.getItem(KEY),
  /** @param {string} token */
  keep: (token) => sessionStorage.setItem(KEY, token),
  /** @param {string | null} token */
  set(token, refused = false) {
    if (token) session.keep(token);
    else sessionStorage.removeItem(KEY);
    session.refused = refused;
    dispatchEvent(new Event('sessionchange'));
  },
};

/** A refusal in the service's own words, or status 0 if the service did not answer. */
export class Problem extends Error {
  /** @param {{status: number, detail: string, field?: string, line?: number}} details */
  constructor({ status, detail, line }) {
    super(forBrowser(detail));
    this.status = status;
    this.line = line;
  }
}

/** @param {(answers: boolean) => void} listener told when the service stops answering, and when it answers again */
export function onConnection(listener) {
  connectionListener = listener;
}

export async function untilAnswered() {
  await (outage ?? new Promise(() => undefined));
}

// A header cannot carry other characters, and no token has them.
const authorization = () => ({ Authorization: `Bearer ${(session.token() ?? '').replace(/[^ -~]/g, '?')}` });

async function isAlive() {
  const asked = performance.now();
  const options = { method: 'HEAD', headers: authorization(), signal: AbortSignal.timeout(HEALTH_MS) };
  // This route needs no database, and "infill run" has it too.
  const response = await fetch('api/dashboard/examples', { ...options, cache: 'no-store' }).catch(() => undefined);
  return Boolean(response && response.status < 500) || lastAnswer > asked;
}

function noteOutage() {
  outage ??= (async () => {
    connectionListener(false);
    do await pause(POLL_MS);
    while (!(await isAlive()));
    outage = undefined;
    connectionListener(true);
  })();
}

/** The whole answer, or why there is none. @param {string} url @param {Options} options */
async function answerTo(url, { patient, ...options }) {
  const request = new AbortController();
  const limit = AbortSignal.timeout(patient ? LONGEST_PATIENT_MS : LONGEST_MS);
  void (async () => {
    do await pause(SLOW_MS);
    while (!request.signal.aborted && (await isAlive()));
    request.abort();
  })();
  try {
    const response = await fetch(url, {
      cache: 'no-store',
      ...options,
      signal: AbortSignal.any([request.signal, limit]),
    });
    const body = await response.arrayBuffer();
    lastAnswer = performance.now();
    return new Response(body.byteLength > 0 ? body : null, response);
  } catch {
    const doubt = options.method ? ' The request may have arrived all the same.' : '';
    if (limit.aborted) throw new Problem({ status: 408, detail: `The service took too long to answer.${doubt}` });
    noteOutage();
    throw new Problem({ status: 0, detail: `The service does not answer.${doubt}` });
  } finally {
    request.abort();
  }
}

/** @param {string} path under /api @param {Options} options */
export async function send(path, options = {}) {
  const token = session.token() ?? '';
  const response = await answerTo(`api/${path}`, { ...options, headers: { ...options.headers, ...authorization() } });
  const access = response.headers.get('Infill-Access');
  // The style sheet hides what is marked `writes` from a token that can only read.
  if (access && token === session.token()) document.documentElement.dataset.access = access;
  if (response.ok) return response;
  if (response.status === 401 && token === session.token()) session.set(null, true);
  const unexplained = { status: response.status, detail: `The service answered with status ${response.status}.` };
  throw new Problem({ ...unexplained, ...(await response.json().catch(() => ({}))) });
}

/** @template T @param {string} path @param {Options} [options] @returns {Promise<T>} */
export async function json(path, options) {
  return (await send(path, options)).json();
}

/** @param {'v1' | 'dashboard'} api @param {string} id */
export function jobPath(api, id, rest = '') {
  return `${api}/jobs/${encodeURIComponent(id)}${rest}`;
}

/**
 * Refreshes now, and then again and again while the tab is in sight.
 * @param {AbortSignal} signal @param {() => Promise<void>} refresh
 * @param {(message: string | null) => void} say hears of refusals; an outage has a notice of its own
 */
export async function poll(signal, refresh, say) {
  for (let first = true; !signal.aborted; first = false) {
    try {
      if (first || !document.hidden) await refresh();
      say(null);
    } catch (failure) {
      if (failure instanceof Problem) say(failure.status === 0 ? null : failure.message);
      else reportError(failure);
    }
    await pause(POLL_MS);
  }
}

/**
 * Tries until it succeeds once.
 * @param {AbortSignal} signal @param {() => Promise<void>} fetchOnce @param {(message: string | null) => void} say
 */
export function load(signal, fetchOnce, say) {
  const loaded = new AbortController();
  return poll(AbortSignal.any([signal, loaded.signal]), () => fetchOnce().then(() => loaded.abort()), say);
}
