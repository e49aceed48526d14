// What can be done with a variable besides observing it.

import {showNotice} from './notice.js';
import {marginal, state, update} from './state.js';

/**
 * Marks a variable for MAP, or takes its mark away.
 * @param {!Variable} variable
 */
export function toggleMark(variable) {
  const others = state.marked.filter((name) => name !== variable.name);
  const marked = others.length < state.marked.length ? others : [...others, variable.name];
  update({marked, tab: 'map'});
}

/**
 * Makes a variable the target, in its most probable state.
 * @param {!Variable} variable
 */
export function explainVariable(variable) {
  const probabilities = marginal(variable);
  if (probabilities.length === 0) {
    showNotice('It cannot be explained', `${variable.title} was not compiled as a target.`);
    return;
  }
  const likeliest = variable.states[probabilities.indexOf(Math.max(...probabilities))];
  update({target: {variable: variable.name, state: likeliest}, tab: 'explain'});
}

/**
 * What a click on a variable's name does under the open tab.
 * @param {!Variable} variable
 */
export function pick(variable) {
  if (state.tab === 'map') {
    toggleMark(variable);
  } else if (state.tab === 'explain') {
    explainVariable(variable);
  } else {
    update({selected: state.selected === variable.name ? null : variable.name});
  }
}
