import { button } from '../ui/parts.js';

/** A design's number, which leads to its card. @param {import('../model/study.js').Study} study @param {number} number */
export function designLink(study, number) {
  return button(String(number), () => study.reveal(number), { class: 'link', 'aria-label': `Design ${number}` });
}
