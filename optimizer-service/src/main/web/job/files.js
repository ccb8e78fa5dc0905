import { download, h } from '../ui/dom.js';
import { button } from '../ui/parts.js';

const DATA_URL = /^data:([\w/+.-]+);base64,[A-Za-z0-9+/]*={0,2}$/;
// An img element runs no script, not even that of an SVG.
const PICTURE = /^image\/(png|jpeg|gif|webp|svg\+xml)$/;

/** The files that came with a design: pictures shown, text to unfold. @param {Design} design @param {[string, string][]} files */
export function fileList(design, files) {
  if (files.length === 0) return undefined;
  return h('div', { class: 'files' }, h('h3', {}, 'Files'), ...files.map(([name, text]) => entry(design, name, text)));
}

/** @param {Design} design @param {string} label @param {string} name @param {string} text */
export function saveButton(design, label, name, text) {
  return button(label, () => download(`design-${design.number}-${name.replace(/[^\w.-]/g, '_')}`, content(text)));
}

/** @param {Design} design @param {string} name @param {string} text */
function entry(design, name, text) {
  const type = DATA_URL.exec(text)?.[1];
  const picture = type !== undefined && PICTURE.test(type);
  const shown = picture
    ? h('img', { src: text, alt: `${name} of design ${design.number}` })
    : type === undefined && h('details', {}, h('summary', {}, name), h('pre', { tabindex: 0 }, text));
  return h('div', {}, shown, saveButton(design, `Download ${name}`, name, text));
}

/** @param {string} text */
function content(text) {
  if (!DATA_URL.test(text)) return new Blob([text]);
  return new Blob([Uint8Array.from(atob(text.slice(text.indexOf(',') + 1)), (byte) => byte.charCodeAt(0))]);
}
