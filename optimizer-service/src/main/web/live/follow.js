import { Study } from '../model/study.js';
import { jobPath, json } from './api.js';

/**
 * Returns a function that brings a job's study up to date, by fetching only the designs that are new.
 * @param {string} id @param {AbortSignal} signal
 */
export function follower(id, signal) {
  /** @type {Study | undefined} */
  let study;
  /** @param {number} since @returns {Promise<Sheet>} */
  const sheet = (since) => json(jobPath('dashboard', id, `/sheet?since=${since}`));
  /** @returns {Promise<Job>} */
  const job = () => json(jobPath('v1', id));
  return async () => {
    if (!study) return (study = new Study(...(await Promise.all([job(), sheet(0)])), signal));
    const now = await job();
    if (now.revision > study.sheet.revision) study.add(await sheet(study.sheet.revision));
    study.setJob(now);
    return study;
  };
}
