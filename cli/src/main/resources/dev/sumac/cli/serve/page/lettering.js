// Fits text into a given room.

import {byId, svg} from './dom.js';

/** Text is narrowed by at most this much before its end is cut. */
const SQUEEZE = 1.3;

const ruler = /** @type {!CanvasRenderingContext2D} */ (
    /** @type {!HTMLCanvasElement} */ (document.createElement('canvas')).getContext('2d'));
let family = '';

/**
 * @param {string} text
 * @param {number} weight
 * @return {number} its width at 12 pixels
 */
function widthOf(text, weight) {
  family = family || getComputedStyle(byId('graph')).fontFamily;
  ruler.font = `${weight} 12px ${family}`;
  return ruler.measureText(text).width;
}

/**
 * @param {string} text
 * @param {number} room
 * @param {number} weight
 * @param {!Attributes} attributes
 * @return {!Element} a text element no wider than the room
 */
export function fitted(text, room, weight, attributes) {
  const letters = [...text].slice(0, room);
  let shown = text;
  while (widthOf(shown, weight) > room * SQUEEZE) {
    letters.pop();
    shown = `${letters.join('')}…`;
  }
  const narrowed = widthOf(shown, weight) > room;
  const squeeze = narrowed ? {textLength: room, lengthAdjust: 'spacingAndGlyphs'} : {};
  return svg('text', {...attributes, ...squeeze}, shown);
}

/**
 * Sets a title as large as a box allows, on up to three lines.
 * @param {string} title
 * @param {number} width
 * @param {number} height
 * @return {!Array<!Element>}
 */
export function poster(title, width, height) {
  const words = title.split(/(?<=[\s_-])|(?<=\p{Ll})(?=\p{Lu})/u);
  const settings = [1, 2, 3].map((n) => {
    const lines = share(words, n);
    const widest = Math.max(...lines.map((line) => widthOf(line, 600)));
    return {lines, size: Math.min(28, 12 * (width - 10) / widest, (height - 8) / lines.length / 1.1)};
  });
  const {lines, size} = settings.reduce((best, next) => next.size > best.size ? next : best);
  const top = height / 2 + size * (0.35 - 0.55 * (lines.length - 1));
  return lines.map((line, i) => svg(
      'text', {'class': 'poster', 'x': width / 2, 'y': top + 1.1 * size * i, 'font-size': size}, line));
}

/**
 * @param {!Array<string>} words
 * @param {number} n
 * @return {!Array<string>} at most n lines of about one length
 */
function share(words, n) {
  const length = words.join('').length;
  const lines = Array(n).fill('');
  let at = 0;
  for (const word of words) {
    lines[Math.floor(n * (at + word.length / 2) / length)] += word;
    at += word.length;
  }
  return lines.map((line) => line.trim()).filter((line) => line !== '');
}
