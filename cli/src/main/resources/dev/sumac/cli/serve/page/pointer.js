// The mouse and touch on the graph.

import {panBy, reveal, zoomBy} from './camera.js';
import {pick} from './choices.js';
import {byId} from './dom.js';
import {toggleState} from './evidence.js';
import {lightLinks, moveCard} from './graph.js';
import {state, update} from './state.js';

/** A pointer that strays fewer pixels than this has clicked. */
const SLACK = 4;

/** @type {!Map<number, !Point>} where each pointer that is down was last seen */
const pointers = new Map();

/** @type {?Variable} the variable that is held by its name */
let held = null;
let isDragging = false;

export function startPointer() {
  const graph = byId('graph');
  /** @type {!Object<string, function(?): undefined>} */
  const listeners = {
    pointerdown: press,
    pointermove: move,
    pointerup: release,
    pointercancel: release,
    pointerleave: release,
    pointerover: (event) => lightLinks(under(event).variable?.name ?? null),
    click,
    wheel,
  };
  for (const type of Object.keys(listeners)) {
    graph.addEventListener(type, listeners[type], {passive: false});
  }
}

/**
 * @param {!Event} event
 * @return {{variable: ?Variable, row: ?string}}
 */
function under(event) {
  const element = /** @type {!Element} */ (event.target);
  const card = element.closest('.card');
  return {
    variable: card && state.variables.get(card.getAttribute('data-variable')),
    row: element.closest('.row')?.getAttribute('data-state') ?? null,
  };
}

/** @param {!PointerEvent} event */
function press(event) {
  if (event.button === 0) {
    const {variable, row} = under(event);
    pointers.set(event.pointerId, {x: event.clientX, y: event.clientY});
    held = row === null && byId('graph').getAttribute('data-level') === 'near' ? variable : null;
    isDragging = false;
  }
}

/** @param {!PointerEvent} event */
function move(event) {
  const last = pointers.get(event.pointerId);
  const now = {x: event.clientX, y: event.clientY};
  if (!last || (!isDragging && distance(last, now) < SLACK)) {
    return;
  }
  isDragging = true;
  byId('graph').setPointerCapture(event.pointerId);
  pointers.set(event.pointerId, now);
  const other = [...pointers.values()].find((point) => point !== now);
  if (other) {
    zoomBy(distance(other, now) / Math.max(1, distance(other, last)), other);
  } else if (held) {
    moveCard(held, now.x - last.x, now.y - last.y);
  } else {
    panBy(now.x - last.x, now.y - last.y);
  }
}

/** @param {!PointerEvent} event */
function release(event) {
  pointers.delete(event.pointerId);
  if (event.type === 'pointerleave') {
    lightLinks(null);
  }
}

/** @param {!MouseEvent} event */
function click(event) {
  const {variable, row} = under(event);
  if (isDragging) {
    isDragging = false;
  } else if (!variable) {
    update({selected: null});
  } else if (row !== null) {
    toggleState(variable, row, event.shiftKey);
  } else {
    pick(variable);
    if (byId('graph').getAttribute('data-level') === 'far') {
      reveal(variable.name);
    }
  }
}

/** @param {!WheelEvent} event */
function wheel(event) {
  event.preventDefault();
  const pixels = event.deltaY * (event.deltaMode === 0 ? 1 : 30);
  // A pinch on a touchpad arrives as small turns of the wheel, with the control key.
  const speed = event.ctrlKey && Math.abs(pixels) < 50 ? 0.01 : 0.002;
  zoomBy(Math.exp(-pixels * speed), {x: event.clientX, y: event.clientY});
}

/**
 * @param {!Point} a
 * @param {!Point} b
 * @return {number}
 */
function distance(a, b) {
  return Math.hypot(a.x - b.x, a.y - b.y);
}
