import { button } from './parts.js';

const KEY = 'infill.theme';
const system = matchMedia('(prefers-color-scheme: dark)');

/** A browser may deny storage, above all to a file on disk; the choice then lasts as long as the page. */
function storage() {
  try {
    return localStorage;
  } catch {
    return undefined;
  }
}

/** Follows the system until the user chooses. Returns the button that chooses. */
export function themeSwitch() {
  let chosen = storage()?.getItem(KEY);
  const dark = () => (chosen ? chosen === 'dark' : system.matches);
  const apply = () => {
    document.documentElement.dataset.theme = dark() ? 'dark' : 'light';
    element.textContent = dark() ? 'Light' : 'Dark';
    dispatchEvent(new Event('themechange'));
  };
  const flip = () => {
    chosen = dark() ? 'light' : 'dark';
    storage()?.setItem(KEY, chosen);
    apply();
  };
  const element = button('', flip, { id: 'theme', class: 'quiet', title: 'Switch between light and dark' });
  system.addEventListener('change', apply);
  apply();
  return element;
}

/** The current value of a CSS variable, for a canvas. @param {string} name */
export function color(name) {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
}
