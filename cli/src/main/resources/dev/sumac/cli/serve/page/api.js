// Talks to the server.

/** The server's refusal, or its silence. */
export class Refusal extends Error {
  /**
   * @param {string} message
   * @param {!Array<string>=} impossible variables whose findings cannot hold together
   */
  constructor(message, impossible = []) {
    super(message);
    /** @const {!Array<string>} */
    this.impossible = impossible;
  }
}

/**
 * @param {string} route
 * @param {!Object=} body without one, the request is a GET
 * @return {!Promise<?>}
 */
export async function ask(route, body) {
  let response;
  let answer;
  try {
    // A stop must arrive even if the page is closing.
    const post = {method: 'POST', body: JSON.stringify(body), keepalive: route === 'stop'};
    response = await fetch(`api/${route}`, body ? post : {});
    answer = await response.json();
  } catch (silence) {
    throw new Refusal('the server does not answer; is sumac serve still running?');
  }
  if (!response.ok) {
    throw new Refusal(answer['error'], answer['impossible']);
  }
  return answer;
}

/**
 * @param {!Findings} evidence
 * @return {!Object} the evidence as an evidence file has it
 */
export function toJson(evidence) {
  return Object.fromEntries(
      [...evidence].map(([name, values]) => [name, values.length === 1 ? values[0] : values]));
}
