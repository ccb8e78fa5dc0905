import { jobPage } from './job/page.js';
import { Study } from './model/study.js';
import { h } from './ui/dom.js';
import { moment } from './ui/format.js';
import { themeSwitch } from './ui/theme.js';

/** @type {Snapshot} */
const snapshot = JSON.parse(document.getElementById('snapshot')?.textContent ?? '');

/** @type {Source} */
const source = {
  live: false,
  history: async () => snapshot.history,
  importance: async () => snapshot.importance,
  review: async () => snapshot.review,
  async responses(number) {
    const curves = snapshot.responses[number];
    if (curves) return curves;
    const count = Object.keys(snapshot.responses).length;
    if (count === 0)
      throw new Error(
        snapshot.importance.reason ?? 'This report was written without a current model, so it has no response curves.',
      );
    const which = snapshot.result_table.front.every((one) => snapshot.responses[one])
      ? 'the front'
      : `${count} designs along the front`;
    throw new Error(`This report has response curves only for ${which}. The dashboard has them for every design.`);
  },
  async detail(number) {
    const detail = snapshot.details[number];
    if (!detail) throw new Error('To stay small, this report leaves out the log, files and any lists of this design.');
    return detail;
  },
};

const study = new Study(snapshot.job, snapshot.result_table, new AbortController().signal);
const written = h('span', { class: 'muted grow' }, `Report of ${moment(snapshot.written_at)}`);
document.body.append(
  h('header', { class: 'top' }, h('span', { class: 'brand' }, 'Infill'), written, themeSwitch()),
  h('main', {}, jobPage(study, source)),
);
