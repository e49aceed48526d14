// The cards and the links, kept in step with the state and the camera.

import {READABLE, sight, startCamera, zoom} from './camera.js';
import {Card} from './card.js';
import {byId} from './dom.js';
import {Link} from './link.js';
import {state, watch} from './state.js';

/** The zoom below which not even a title as large as its card can be read. */
const RECOGNISABLE = 0.26;

/** @type {!Map<string, !Card>} */
const cards = new Map();

/** @type {!Array<!Link>} */
const links = [];

/** @param {!Network} network */
export function startGraph({variables, links: lines, bayesian}) {
  for (const variable of variables) {
    cards.set(variable.name, new Card(variable));
    byId('cards').append(cards.get(variable.name).element);
  }
  for (const {from, to, curve} of lines) {
    const link = new Link(variables[from], variables[to], bayesian, curve);
    links.push(link);
    byId('links').append(link.element);
  }
  watch(
      ['answer', 'earlier', 'selected', 'blamed', 'tab', 'marked', 'assignment', 'target', 'tests'],
      () => cards.forEach((card) => card.paint()));
  watch(['selected'], () => lightLinks(null));
  startCamera(showDetail);
}

/** Gives text only to the cards in sight, and only as much as can be read. */
function showDetail() {
  const level = zoom() >= READABLE ? 'near' : zoom() >= RECOGNISABLE ? 'middle' : 'far';
  const seen = sight();
  if (byId('graph').getAttribute('data-level') !== level) {
    byId('graph').setAttribute('data-level', level);
  }
  for (const card of cards.values()) {
    const {x, y, width, height} = card.variable.box;
    const isSeen = 2 * Math.abs(x - seen.x) < seen.width + width && 2 * Math.abs(y - seen.y) < seen.height + height;
    card.setLevel(isSeen ? level : 'far');
  }
}

/**
 * Runs a function while every card shows all its text.
 * @param {function(): T} work
 * @return {T}
 * @template T
 */
export function inFullDetail(work) {
  byId('graph').setAttribute('data-level', 'near');
  cards.forEach((card) => card.setLevel('near'));
  try {
    return work();
  } finally {
    showDetail();
  }
}

/** @param {?string} hovered the variable whose links stand out, in place of the selected one's */
export function lightLinks(hovered) {
  const name = hovered ?? state.selected;
  for (const {from, to, element} of links) {
    element.classList.toggle('lit', from.name === name || to.name === name);
  }
}

/**
 * @param {!Variable} variable
 * @param {number} dx in pixels of the screen
 * @param {number} dy
 */
export function moveCard(variable, dx, dy) {
  variable.box.x += dx / zoom();
  variable.box.y += dy / zoom();
  cards.get(variable.name).place();
  links.filter(({from, to}) => from === variable || to === variable).forEach((link) => link.straighten());
}
