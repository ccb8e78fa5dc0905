/** The menus' names for what the command line calls --old-results. */
export const OLD_RESULTS = {
  guide: 'Learn from the old results',
  keep: 'Keep the old results',
  withdraw: 'Withdraw the old results',
};

/** @type {[RegExp, string][]} */
const PHRASES = [
  [/ \(over REST, [^)]*\)/g, ''],
  [/\bGive (?=--old-results)/g, 'Choose '],
  ...Object.entries(OLD_RESULTS).map(
    ([word, name]) => /** @type {[RegExp, string]} */ ([new RegExp(`--old-results ${word}`, 'g'), `“${name}”`]),
  ),
  [/with --guide\b/g, `with “${OLD_RESULTS.guide}”`],
  [/use --import on its/g, 'submit the job and then import its'],
  [/'infill withdraw --all' takes them out/g, `“${OLD_RESULTS.withdraw}” takes them out`],
  [/, and 'infill withdraw --of-version' takes them out/g, `, and “${OLD_RESULTS.withdraw}” takes them out`],
  [/'infill withdraw' takes them out/g, 'Withdraw them to take them out'],
  [
    /'infill rerun JOB --missing-cases', with the job's id or folder,/g,
    'On the command line, a rerun of the missing cases',
  ],
  [/To correct it, withdraw it and tell it again\./g, 'To correct it, select it and choose “Correct design”.'],
  [/ 'infill status' lists the jobs\./g, ''],
  [/'infill init' writes a job to start from/g, 'Choose an example to start from'],
  [/^Waiting for your results: 'infill ask.*? takes the outputs\./, 'Waiting for your results.'],
];

/** The service words its remedies for the command line. This names the page's own controls instead. @param {string} text */
export function forBrowser(text) {
  return PHRASES.reduce((result, [phrase, replacement]) => result.replace(phrase, replacement), text);
}

/** @param {Job} job @returns {Job} */
export function worded(job) {
  return { ...job, message: job.message && forBrowser(job.message) };
}
