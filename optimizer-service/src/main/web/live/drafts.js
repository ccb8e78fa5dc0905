/**
 * Keeps what the user has typed and not yet sent. Each tab has its own, and a new tab takes up the latest.
 * @template T @param {string} name
 */
export function draftOf(name) {
  const key = `infill.draft.${name}`;
  /** Storage may be denied or full. @template R @param {(storage: Storage) => R} use */
  const inEach = (use) =>
    [() => sessionStorage, () => localStorage].flatMap((storage) => {
      try {
        return [use(storage())];
      } catch {
        return [];
      }
    });
  return {
    /** @returns {T | undefined} */
    read: () => inEach((storage) => JSON.parse(storage.getItem(key) ?? 'null')).find(Boolean),
    /** Returns whether it is kept. @param {T} value */
    keep: (value) =>
      inEach((storage) => {
        storage.removeItem(key);
        storage.setItem(key, JSON.stringify(value));
      }).length > 0,
    drop() {
      const [own] = inEach((storage) => storage.getItem(key));
      // The shared one may be another tab's by now.
      inEach((storage) => storage.getItem(key) === own && storage.removeItem(key));
    },
  };
}

/** Ids start at 1 in every result folder, so they do not tell jobs apart. @param {{id: string, created_at: string}} job */
export const jobKey = (job) => `${job.id}.${job.created_at}`;
