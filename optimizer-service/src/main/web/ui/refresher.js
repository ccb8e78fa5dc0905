/**
 * Returns a function that starts a load. Calls that come meanwhile, or in the pause after it, add up to one more.
 * @param {AbortSignal} signal @param {number} pause in milliseconds @param {() => Promise<void>} load
 */
export function refresher(signal, pause, load) {
  let [busy, wanted] = [false, false];
  async function run() {
    for (busy = true; wanted && !signal.aborted;) {
      wanted = false;
      await load().catch(reportError);
      await new Promise((resolve) => setTimeout(resolve, pause));
    }
    busy = false;
  }
  return () => {
    wanted = true;
    if (!busy) void run();
  };
}
