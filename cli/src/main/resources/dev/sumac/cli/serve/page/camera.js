// Which part of the graph is on the screen, and how large.

import {byId} from './dom.js';
import {state} from './state.js';

const MARGIN = 24;
const LARGEST_FIT = 1.4;
const LARGEST = 3;

/** The zoom below which a card's rows are too small to read. */
export const READABLE = 0.52;

/** A point p of the graph is at p * zoom + (x, y) on the screen. */
const view = {x: 0, y: 0, zoom: 1};
let smallest = 0.1;
let onMove = () => {};

/** @param {function(): undefined} react called whenever other cards may have come into sight */
export function startCamera(react) {
  onMove = react;
  fit();
  window.addEventListener('resize', onMove);
  byId('zoom-in').onclick = () => zoomBy(1.4);
  byId('zoom-out').onclick = () => zoomBy(1 / 1.4);
  byId('zoom-fit').onclick = fit;
}

/** @return {number} */
export function zoom() {
  return view.zoom;
}

/** @return {!Box} the part of the graph that is in sight */
export function sight() {
  const {width, height} = byId('graph').getBoundingClientRect();
  return {
    x: (width / 2 - view.x) / view.zoom,
    y: (height / 2 - view.y) / view.zoom,
    width: width / view.zoom,
    height: height / view.zoom,
  };
}

/** @return {!Box} the whole graph, with a margin */
export function extent() {
  const {x, y, width, height} = /** @type {?} */ (byId('world')).getBBox();
  return {x: x + width / 2, y: y + height / 2, width: width + 2 * MARGIN, height: height + 2 * MARGIN};
}

export function fit() {
  const all = extent();
  const {width, height} = byId('graph').getBoundingClientRect();
  const fitting = Math.min(LARGEST_FIT, width / all.width, height / all.height);
  smallest = fitting / 2;
  lookAt(all, fitting);
}

/**
 * Brings a variable into sight, large enough to read, unless it is so already.
 * @param {string} name
 */
export function reveal(name) {
  const {box} = state.variables.get(name);
  const seen = sight();
  const isInside = 2 * Math.abs(box.x - seen.x) + box.width <= seen.width &&
      2 * Math.abs(box.y - seen.y) + box.height <= seen.height;
  if (!isInside || view.zoom < READABLE) {
    lookAt(box, view.zoom < READABLE ? 0.9 : view.zoom);
  }
}

/**
 * @param {number} dx in pixels of the screen
 * @param {number} dy
 */
export function panBy(dx, dy) {
  view.x += dx;
  view.y += dy;
  byId('world').setAttribute('transform', `translate(${view.x} ${view.y}) scale(${view.zoom})`);
  onMove();
}

/**
 * @param {number} factor
 * @param {!Point=} fixed the point of the window that stays; by default the graph's middle
 */
export function zoomBy(factor, fixed) {
  const frame = byId('graph').getBoundingClientRect();
  const x = fixed ? fixed.x - frame.left : frame.width / 2;
  const y = fixed ? fixed.y - frame.top : frame.height / 2;
  const growth = Math.min(LARGEST, Math.max(smallest, view.zoom * factor)) / view.zoom;
  view.zoom *= growth;
  panBy((x - view.x) * (1 - growth), (y - view.y) * (1 - growth));
}

/**
 * @param {!Point} point
 * @param {number} scale
 */
function lookAt(point, scale) {
  const {width, height} = byId('graph').getBoundingClientRect();
  Object.assign(view, {x: -point.x * scale, y: -point.y * scale, zoom: scale});
  panBy(width / 2, height / 2);
}
