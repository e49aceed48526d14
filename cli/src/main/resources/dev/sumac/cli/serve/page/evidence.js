// Changes the evidence. A change counts once the server has answered it, so the view always shows
// one answer with its own evidence, and a refused change leaves both as they were.

import {ask, toJson} from './api.js';
import {hideNotice, showNotice} from './notice.js';
import {observedStates, state, update, variableNamed} from './state.js';
import {finding} from './widgets.js';

/** @type {!Promise<boolean>} */
let lastChange = Promise.resolve(true);

/**
 * Makes a change after those that are under way, so that quick clicks all count, in order.
 * @param {function(!Findings): *} edit changes a copy of the evidence
 * @return {!Promise<boolean>} whether the server took it
 */
function change(edit) {
  lastChange = lastChange.then(async () => {
    const evidence = /** @type {!Findings} */ (new Map(state.evidence));
    edit(evidence);
    try {
      const answer = await ask('query', {evidence: toJson(evidence)});
      hideNotice();
      update({evidence, answer, earlier: state.answer});
      return true;
    } catch (refusal) {
      explainRefusal(refusal.message, refusal.impossible ?? [], evidence);
      return false;
    }
  });
  return lastChange;
}

/**
 * @param {string} message
 * @param {!Array<string>} names
 * @param {!Findings} evidence
 */
function explainRefusal(message, names, evidence) {
  if (names.length === 0) {
    showNotice('The evidence was not taken', message);
    return;
  }
  const findings = names.map((name, i) => [
    i === 0 ? '' : i === names.length - 1 ? ' and ' : ', ',
    finding(variableNamed(name), evidence.get(name)),
  ]);
  const why = names.length === 1 ? ' has probability zero.' : ' cannot hold together.';
  showNotice('That is impossible', [findings, why, ' The view is as it was before.'], names);
}

/**
 * @param {!Findings} findings
 * @return {!Promise<boolean>}
 */
export function replaceEvidence(findings) {
  return change((evidence) => {
    evidence.clear();
    findings.forEach((values, name) => evidence.set(name, values));
  });
}

/**
 * Observes a state, or withdraws it if it is the one observed.
 * @param {!Variable} variable
 * @param {string} name
 * @param {boolean=} among adds it to the states that the finding allows, or takes it from them
 */
export function toggleState(variable, name, among = false) {
  change((evidence) => {
    const now = observedStates(variable);
    const others = now.filter((other) => other !== name);
    const isOn = now.includes(name) && (among || others.length === 0);
    const next = [...(among ? others : []), ...(isOn ? [] : [name])];
    return next.length > 0 ? evidence.set(variable.name, next) : evidence.delete(variable.name);
  });
}

/**
 * @param {!Variable} variable
 * @param {number} value
 */
export function observeNumber(variable, value) {
  let text = String(value);
  // The server takes a state's exact name first, but this is a measurement.
  while (variable.states.includes(text)) {
    text = text.replace(/(\.\d*)?(?=e|$)/, (fraction) => `${fraction || '.'}0`);
  }
  change((evidence) => evidence.set(variable.name, [text]));
}

/** @param {!Variable} variable */
export function withdraw(variable) {
  change((evidence) => evidence.delete(variable.name));
}
