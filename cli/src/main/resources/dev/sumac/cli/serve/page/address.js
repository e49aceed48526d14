// Keeps the view in the address, as in #e.Taste=sour&over=Pump&target=Grind&state=fine&tab=map.

import {replaceEvidence} from './evidence.js';
import {showNotice} from './notice.js';
import {state, update, watch} from './state.js';

const FINDING = 'e.';

let isReading = false;

export async function followAddress() {
  const isShown = await read();
  let evidence = state.evidence;
  // An address that was refused stays until the next change, so that it can be corrected.
  isReading = !isShown;
  watch(['evidence', 'marked', 'target', 'tab'], () => {
    if (!isReading) {
      write(state.evidence !== evidence);
    }
    evidence = state.evidence;
  });
  isReading = false;
  window.addEventListener('popstate', read);
}

/** @return {!Promise<boolean>} whether all that the address says is shown */
async function read() {
  const parts = new URLSearchParams(location.hash.slice(1));
  const keys = [...parts.keys()].filter((key) => key.startsWith(FINDING));
  const observed = keys.map((key) => key.slice(FINDING.length));
  const name = parts.get('target');
  const named = [...observed, ...parts.getAll('over'), ...parts.getAll('target')];
  const unknown = named.filter((other) => !state.variables.has(other));
  isReading = true;
  const isTaken = await replaceEvidence(new Map(
      observed.filter((other) => state.variables.has(other)).map((other) => [other, parts.getAll(FINDING + other)])));
  update({
    marked: [...new Set(parts.getAll('over'))].filter((other) => state.variables.has(other)),
    target: name !== null && state.variables.has(name) ?
        {variable: name, state: parts.get('state') ?? state.variables.get(name).states[0]} : null,
    tab: ['map', 'explain'].find((tab) => tab === parts.get('tab')) ?? 'evidence',
  });
  isReading = false;
  if (isTaken && unknown.length > 0) {
    showNotice('Part of the address was left out', `The network has no variable named ${unknown.join(' or ')}.`);
  }
  if (isTaken && state.answer.notices && ![...state.evidence].every(([other, values]) => isPlain(other, values))) {
    showNotice('The address was interpreted', state.answer.notices.join('; '));
  }
  return isTaken && unknown.length === 0;
}

/**
 * @param {string} name
 * @param {!Array<string>} values
 * @return {boolean} whether they are states or a number, as the page itself writes them
 */
function isPlain(name, values) {
  return values.every((value) => state.variables.get(name).states.includes(value) || Number.isFinite(parseFloat(value)));
}

/** @param {boolean} isStep whether Back should undo it */
function write(isStep) {
  const parts = new URLSearchParams();
  state.evidence.forEach((values, name) => values.forEach((v) => parts.append(FINDING + name, v)));
  state.marked.forEach((name) => parts.append('over', name));
  if (state.target) {
    parts.set('target', state.target.variable);
    parts.set('state', state.target.state);
  }
  if (state.tab !== 'evidence') {
    parts.set('tab', state.tab);
  }
  const address = location.pathname + (parts.toString() ? `#${parts}` : '');
  if (isStep) {
    history.pushState(null, '', address);
  } else {
    history.replaceState(null, '', address);
  }
}
