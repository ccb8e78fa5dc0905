import { amendPage } from './live/amend.js';
import { onConnection, session } from './live/api.js';
import { comparePage } from './live/compare.js';
import { newJobPage } from './live/editor.js';
import { liveJobPage } from './live/job.js';
import { jobsPage } from './live/jobs.js';

import { signInPage } from './live/sign-in.js';
import { workersPage } from './live/workers.js';
import { fill, h } from './ui/dom.js';
import { button, notice } from './ui/parts.js';
import { themeSwitch } from './ui/theme.js';

const GONE =
  'The service does not answer, so this page shows what it knew last and keeps trying. ' +
  'Under "infill run" the service ends with its job: the final results are then in report.html, in the --out folder.';

const main = h('main', { tabindex: -1 });
const nav = h('nav', { class: 'grow', 'aria-label': 'Pages' });
const signOut = button('Sign out', () => session.set(null), { class: 'quiet' });
const outage = notice('info');
let page = new AbortController();

/** The address's parameters. A token among them is kept for this tab, and leaves the address and the history. */
function takeAddress() {
  const address = new URLSearchParams(location.hash.slice(1));
  const token = address.get('token');
  if (token !== null) {
    address.delete('token');
    history.replaceState(null, '', `#${address}`);
    session.keep(token);
  }
  return address;
}

/** @param {URLSearchParams} address @param {AbortSignal} signal */
function pageAt(address, signal) {
  const [job, compared] = [address.get('job'), address.get('compare')];
  if (!session.token()) return signInPage();
  if (job) return liveJobPage(job, signal);
  if (compared) return comparePage(compared.split(','), signal);
  if (address.has('amend')) return amendPage(address.get('amend') ?? '', signal);
  if (address.has('new')) return newJobPage(signal);
  return address.has('workers') ? workersPage(signal) : jobsPage(signal);
}

function route() {
  const address = takeAddress();
  const section = ['workers', 'new'].find((name) => address.has(name)) ?? '';
  const links = Object.entries({ '': 'Jobs', workers: 'Workers', new: 'New job' }).map(([name, label]) =>
    h('a', { href: `#${name}`, 'aria-current': name === section && 'page' }, label),
  );
  page.abort();
  page = new AbortController();
  document.title = 'Infill';
  signOut.hidden = !session.token();
  fill(nav, ...(session.token() ? links : []));
  fill(main, pageAt(address, page.signal));
  (main.querySelector('input[type=password]') ? main.querySelector('input') : main)?.focus({ preventScroll: true });
  scrollTo(0, 0);
}

outage.element.id = 'outage';
document.body.append(
  h('header', { class: 'top' }, h('a', { class: 'brand', href: '#' }, 'Infill'), nav, themeSwitch(), signOut),
  outage.element,
  main,
);
onConnection((answers) => outage.say(answers ? null : GONE));
addEventListener('hashchange', route);
addEventListener('sessionchange', route);
route();
