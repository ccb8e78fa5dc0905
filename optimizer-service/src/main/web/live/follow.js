import { Study } from '../model/study.js';
import { jobPath, json } from './api.js';
import { worded } from './wording.js';

/**
 * Returns a function that brings a job's study up to date, by fetching only the designs that are new. After an amendment
 * the columns may be others, so it gives a new study.
 * @param {string} id @param {AbortSignal} signal
 */
export function follower(id, signal) {
  /** @type {Study | undefined} */
  let study;
  let life = new AbortController();
  /** @param {number} since @returns {Promise<ResultTable>} */
  const resultTable = (since) => json(jobPath('dashboard', id, `/sheet?since=${since}`), { patient: true });
  /** @returns {Promise<Job>} */
  const job = () => json(jobPath('v1', id)).then(worded);

  /** @returns {Promise<Study>} */
  async function begin() {
    const [now, all] = await Promise.all([job(), resultTable(0)]);
    if (now.amendments !== all.amendment) return begin();
    life.abort();
    life = new AbortController();
    return (study = new Study(now, all, AbortSignal.any([signal, life.signal])));
  }

  return async () => {
    if (!study) return begin();
    const now = await job();
    const news = now.revision > study.resultTable.revision ? await resultTable(study.resultTable.revision) : undefined;
    if ((news?.amendment ?? now.amendments) !== study.resultTable.amendment) return begin();
    if (news) study.add(news);
    study.setJob(now);
    return study;
  };
}
