// Saves the whole graph as an SVG file that needs no style sheet, script or font of ours.

import {extent} from './camera.js';
import {byId, html, svg} from './dom.js';
import {inFullDetail} from './graph.js';
import {hideNotice} from './notice.js';

const SHAPE = ['fill', 'stroke', 'stroke-width'];
const TEXT = ['fill', 'font-size', 'font-weight', 'text-anchor'];

/** What XML cannot hold, even escaped. */
const NOT_XML = /[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

/** @param {string} name the file's, without the extension */
export function savePicture(name) {
  hideNotice();
  const text = new XMLSerializer().serializeToString(inFullDetail(picture)).replace(NOT_XML, '\ufffd');
  const href = URL.createObjectURL(new Blob([text], {type: 'image/svg+xml'}));
  html('a', {href, download: `${name}.svg`}).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

/** @return {!Element} */
function picture() {
  const {x, y, width, height} = extent();
  const frame = {x: x - width / 2, y: y - height / 2, width, height};
  const page = getComputedStyle(/** @type {!Element} */ (document.body));
  return svg(
      'svg', {width, height, 'viewBox': Object.values(frame).join(' '), 'font-family': page.fontFamily},
      svg('rect', {...frame, fill: page.backgroundColor}),
      styled(byId('links')),
      styled(byId('cards')));
}

/**
 * @param {!Element} original
 * @return {!Element} a copy, with the style as attributes
 */
function styled(original) {
  if (original.localName === 'g') {
    const group = /** @type {!Element} */ (original.cloneNode(false));
    group.append(...[...original.children].filter(({localName}) => localName !== 'title').map(styled));
    return group;
  }
  const copy = /** @type {!Element} */ (original.cloneNode(true));
  const style = getComputedStyle(original);
  for (const property of original.localName === 'text' ? TEXT : SHAPE) {
    const value = style.getPropertyValue(property);
    // Many drawing programs paint a transparent colour black.
    copy.setAttribute(property, value === 'rgba(0, 0, 0, 0)' ? 'none' : value);
  }
  return copy;
}
