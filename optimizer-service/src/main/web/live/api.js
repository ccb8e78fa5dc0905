const KEY = 'infill.token';
const POLL_MS = 1500;

/** @type {(answers: boolean) => void} */
let connectionListener = () => undefined;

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
    super(detail);
    this.status = status;
    this.line = line;
  }
}

/** @param {(answers: boolean) => void} listener told after each request whether the service answered */
export function onConnection(listener) {
  connectionListener = listener;
}

/** @param {string} path under /api @param {RequestInit} options */
export async function send(path, options = {}) {
  const token = session.token() ?? '';
  // A header cannot carry other characters, and no token has them.
  const headers = { ...options.headers, Authorization: `Bearer ${token.replace(/[^ -~]/g, '?')}` };
  const response = await fetch(`api/${path}`, { cache: 'no-store', ...options, headers }).catch(() => undefined);
  connectionListener(Boolean(response));
  if (!response) throw new Problem({ status: 0, detail: 'The service does not answer.' });
  if (response.ok) return response;
  if (response.status === 401 && token === session.token()) session.set(null, true);
  const unexplained = { status: response.status, detail: `The service answered with status ${response.status}.` };
  throw new Problem({ ...unexplained, ...(await response.json().catch(() => ({}))) });
}

/** @template T @param {string} path @param {RequestInit} [options] @returns {Promise<T>} */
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
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
  }
}
