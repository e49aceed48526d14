// Pr(e), the findings, and what the last change moved.

import {byId, fill, html} from './dom.js';
import {replaceEvidence, withdraw} from './evidence.js';
import {percent, powerOfTen} from './format.js';
import {marginal, shifts, state, variableNamed, watch} from './state.js';
import {button, change, chip, finding, goTo, hint, line} from './widgets.js';

const MOST_MOVES = 10;

/** @param {!Network} network */
export function startEvidencePanel(network) {
  if (!network.bayesian) {
    byId('total-name').textContent = 'Z(e)';
    byId('total-meaning').textContent = 'the weight of the evidence';
  }
  watch(['answer', 'earlier'], () => {
    byId('total-value').textContent = powerOfTen(state.answer.log10Evidence);
    showFindings();
    showMoves();
  });
}

function showFindings() {
  const given = [...state.variables.values()].filter((variable) => variable.given);
  const chips = [
    ...given.map((variable) => chip(variable, finding(variable, variable.given ?? []), null)),
    ...[...state.evidence].map(([name, values]) => {
      const variable = variableNamed(name);
      return chip(variable, finding(variable, values), () => withdraw(variable));
    }),
  ];
  const clear = state.evidence.size > 0 ? button('Withdraw all', () => replaceEvidence(new Map())) : null;
  fill(
      byId('findings'),
      html('h2', {}, 'Findings', clear),
      chips.length > 0 ?
          html('div', {class: 'chips'}, chips) :
          hint('Click a state to observe it, and again to withdraw it. Click a name for more.'),
      given.length > 0 ? hint('Those in grey are compiled into the model.') : null);
}

function showMoves() {
  if (state.earlier === null) {
    fill(byId('moved'));
    return;
  }
  const moves = [...state.variables.values()]
      .filter(({name}) => !state.evidence.has(name))
      .map((variable) => {
        // What rose says more than what fell, and of two states one mirrors the other.
        const all = shifts(variable);
        const shift = Math.max(0, ...all);
        return {variable, shift, index: all.indexOf(shift)};
      })
      .filter(({shift}) => shift > 0)
      .sort((a, b) => b.shift - a.shift);
  const lines = moves.slice(0, MOST_MOVES).map(({variable, shift, index}) => {
    const p = marginal(variable)[index];
    return line(
        finding(variable, [variable.states[index]]),
        [`${percent(p)}% `, change(shift)],
        p,
        {'data-key': variable.name, 'onclick': () => goTo(variable.name)});
  });
  const more = moves.length - lines.length;
  fill(
      byId('moved'),
      html('h2', {}, 'What the last change moved'),
      lines.length > 0 ? lines : hint('Nothing else rose by half a percentage point.'),
      more > 0 ? hint(`And ${more} more.`) : null);
}
