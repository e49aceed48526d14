// The message over the graph that says what went wrong.

import {byId, fill, html} from './dom.js';
import {state, update} from './state.js';

/**
 * @param {string} headline
 * @param {Content} cause
 * @param {!Array<string>=} blamed the variables to point at
 */
export function showNotice(headline, cause, blamed = []) {
  fill(
      byId('notice'),
      html('div', {}, html('b', {}, headline), cause),
      html('button', {onclick: hideNotice}, 'Close'));
  byId('notice').hidden = false;
  update({blamed});
}

export function hideNotice() {
  byId('notice').hidden = true;
  if (state.blamed.length > 0) {
    update({blamed: []});
  }
}
