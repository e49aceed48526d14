// One variable in the graph. Its text is made and kept up only while it is near enough to read.

import {svg} from './dom.js';
import {percent} from './format.js';
import {fitted, poster} from './lettering.js';
import {marginal, observedStates, shifts, state} from './state.js';

// The heights are those that Card.java allows for.
const LINE = 15;
const ROW = 18;
const BAR = 16;
const INSET = 4;
const RADIUS = 7;

export class Card {
  /** @param {!Variable} variable */
  constructor(variable) {
    const {width, height} = variable.box;
    /** @const */
    this.variable = variable;
    /** @const */
    this.headHeight = LINE * variable.heading.length + 7;
    /** @const */
    this.bars = svg('path', {class: 'bars'});
    /** @const What depends on the level of detail. */
    this.text = svg('g', {});
    /** @const */
    this.badge = svg('g', {class: 'badge'});
    const corner = `a${RADIUS} ${RADIUS} 0 0 1 ${RADIUS}`;
    const head = `M0 ${this.headHeight}V${RADIUS}${corner} ${-RADIUS}` +
        `H${width - RADIUS}${corner} ${RADIUS}V${this.headHeight}z`;
    const names = variable.title === variable.name ? '' : ` (${variable.name})`;
    /** @const */
    this.element = svg(
        'g', {'class': 'card', 'data-variable': variable.name},
        svg('title', {}, variable.title + names),
        svg('rect', {class: 'body', width, height, rx: RADIUS}),
        svg('path', {class: 'head', d: head}),
        this.bars,
        svg('rect', {class: 'edge', width, height, rx: RADIUS}),
        this.text,
        this.badge);
    /** @type {string} */
    this.level = 'far';
    /** @type {!Array<!Element>} */
    this.rows = [];
    this.place();
  }

  place() {
    const {x, y, width, height} = this.variable.box;
    this.element.setAttribute('transform', `translate(${x - width / 2} ${y - height / 2})`);
  }

  /** @param {string} level near shows all, middle only the title, and far no text */
  setLevel(level) {
    if (level === this.level) {
      return;
    }
    this.level = level;
    const {title, heading, states, box} = this.variable;
    this.rows = level === 'near' ? states.map((name, i) => this.makeRow(i)) : [];
    if (level === 'near') {
      const lines = heading.map((line, i) =>
        fitted(line, box.width - 10, 600, {class: 'heading', x: box.width / 2, y: LINE * (i + 1) + 0.5}));
      const signs = ['gained', 'lost', 'rises', 'falls'].map((name) => svg('path', {class: name}));
      this.text.replaceChildren(...signs, ...lines, ...this.rows);
      this.paintRows();
    } else {
      this.text.replaceChildren(...(level === 'middle' ? poster(title, box.width, box.height) : []));
    }
  }

  /** Shows the posterior and the variable's part in the questions. */
  paint() {
    const {name, box} = this.variable;
    const room = box.width - 2 * INSET;
    const bars = marginal(this.variable)
        .map((p, i) => `M${INSET} ${this.top(i)}h${(p * room).toFixed(1)}v${BAR}H${INSET}z`).join('');
    if (bars !== this.bars.getAttribute('d')) {
      this.bars.setAttribute('d', bars);
    }
    const classes = this.element.classList;
    classes.toggle('observed', observedStates(this.variable).length > 0);
    classes.toggle('moved', shifts(this.variable).some((shift) => shift !== 0));
    classes.toggle('selected', state.selected === name);
    classes.toggle('blamed', state.blamed.includes(name));
    classes.toggle('marked', state.tab === 'map' && state.marked.includes(name));
    classes.toggle('target', state.tab === 'explain' && state.target?.variable === name);
    this.paintBadge(state.tab === 'explain' ? state.tests.indexOf(name) + 1 : 0);
    if (this.level === 'near') {
      this.paintRows();
    }
  }

  /**
   * @private
   * @param {number} row
   * @return {number}
   */
  top(row) {
    return this.headHeight + 4 + ROW * row;
  }

  /**
   * @private
   * @param {number} i
   * @return {!Element}
   */
  makeRow(i) {
    const {states, labels, observable, box} = this.variable;
    const y = this.top(i);
    return svg(
        'g', {'class': observable ? 'row open' : 'row', 'data-state': states[i]},
        svg('title', {}),
        svg('rect', {x: INSET, y, width: box.width - 2 * INSET, height: BAR, rx: 2}),
        fitted(labels[i], box.width - 58, 400, {class: 'label', x: INSET + 4, y: y + 12}),
        svg('text', {class: 'value', x: box.width - 15, y: y + 12}));
  }

  /** @private */
  paintRows() {
    const {name, states, labels} = this.variable;
    const observed = observedStates(this.variable);
    const probabilities = marginal(this.variable);
    const moves = observed.length > 0 ? [] : shifts(this.variable);
    const aim = state.tab === 'explain' && state.target?.variable === name ? state.target.state : null;
    this.rows.forEach((row, i) => {
      const p = probabilities[i];
      const was = moves[i] ? `, was ${percent(p - moves[i])}%` : '';
      row.firstChild.textContent = p === undefined ? labels[i] : `${labels[i]}: ${Number(p.toPrecision(6))}${was}`;
      const figure = p === undefined ? '' : percent(p);
      if (figure !== row.lastChild.textContent) {
        row.lastChild.textContent = figure; // even the same text would be laid out again
      }
      row.classList.toggle('nil', p === 0);
      row.classList.toggle('chosen', observed.includes(states[i]));
      row.classList.toggle('best', state.tab === 'map' && state.assignment.get(name) === states[i]);
      row.classList.toggle('aim', aim === states[i]);
    });
    this.paintMoves(probabilities, moves);
  }

  /**
   * An arrow says which way a bar moved, and a shade of the bar how far.
   * @private
   * @param {!Array<number>} probabilities
   * @param {!Array<number>} moves
   */
  paintMoves(probabilities, moves) {
    const {width} = this.variable.box;
    const room = width - 2 * INSET;
    const arrow = (i, sign) => `M${width - 12.5} ${this.top(i) + 8 + 2.5 * sign}h7l-3.5 ${-5.5 * sign}z`;
    const shade = (i) =>
      `M${INSET + probabilities[i] * room} ${this.top(i)}h${-moves[i] * room}v${BAR}h${moves[i] * room}z`;
    const path = (sign, shape) => moves.map((move, i) => Math.sign(move) === sign ? shape(i, sign) : '').join('');
    [path(1, shade), path(-1, shade), path(1, arrow), path(-1, arrow)]
        .forEach((d, k) => this.text.children[k].setAttribute('d', d));
  }

  /**
   * @private
   * @param {number} rank the variable's place among the best tests, or 0
   */
  paintBadge(rank) {
    const x = this.variable.box.width - 2;
    if (rank > 0) {
      this.badge.replaceChildren(svg('circle', {cx: x, r: 10}), svg('text', {x, y: 4}, String(rank)));
    } else if (this.badge.firstChild) {
      this.badge.replaceChildren();
    }
  }
}
