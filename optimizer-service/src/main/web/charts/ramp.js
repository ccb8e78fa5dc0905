// Samples of viridis, whose lightness rises evenly, so that it reads the same with any colour vision.
const STOPS = [
  [70, 50, 126],
  [54, 92, 141],
  [39, 127, 142],
  [31, 161, 135],
  [74, 193, 109],
  [160, 218, 57],
  [240, 220, 35],
];
// Marks of one shade are drawn together.
const SHADES = 24;

/** @param {number} unit from 0 to 1 */
export function ramp(unit) {
  const place = (Math.round(Math.min(1, Math.max(0, unit || 0)) * SHADES) / SHADES) * (STOPS.length - 1);
  const low = Math.min(STOPS.length - 2, Math.floor(place));
  const mixed = STOPS[low].map((part, i) => Math.round(part + (place - low) * (STOPS[low + 1][i] - part)));
  return `rgb(${mixed.join(',')})`;
}

export function rampGradient() {
  return `linear-gradient(to right, ${STOPS.map((stop) => `rgb(${stop.join(',')})`).join(',')})`;
}
