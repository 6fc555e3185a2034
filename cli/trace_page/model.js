/**
 * What the tool writes into the page. A symbol is an index into `labels`.
 * @typedef {object} TraceData
 * @property {string} title
 * @property {string} remark
 * @property {string[]} labels
 * @property {string} separator What stands between two labels.
 * @property {number} start
 * @property {number[][]} productions Each is a rule and then the symbols of one of its alternatives.
 * @property {number[]} tape
 * @property {string[]} texts For each token that is not a literal, its text.
 * @property {number[]} steps Three numbers each: the action; its production, or the step that it goes back to, from 1;
 *     and the kind of dead end, or else whether it is remembered.
 * @property {[string, number?][]} tree The author's tree in post-order: a label, and for a rule its number of children.
 * @property {string} error
 */

/**
 * A symbol that was pushed. It is both a cell of the stack and a node of the tree.
 * @typedef {object} Entry
 * @property {number} symbol
 * @property {Entry | null} parent
 * @property {Entry | null} below
 * @property {number} height Of the stack, with this on top.
 * @property {number} born The step that pushed it.
 * @property {number[]} uses The steps that popped it, in order. Backtracking has undone all but perhaps the last.
 */

// These two follow `pdagen::Step`. The last action is the page's own, for a run that reached a limit.
const Action = { expand: 0, match: 1, backtrack: 2, accept: 3, reject: 4, stop: 5 };
const DeadEnd = { wrongToken: 1, noAlternative: 2, inputLeft: 3, precedence: 4, triedBefore: 5 };

/**
 * The index of the first item of a sorted list that is at least `value`.
 * @param {ArrayLike<number>} list
 * @param {number} value
 */
function firstAtLeast(list, value) {
  let [low, high] = [0, list.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (list[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** A whole run, with steps counted from 0. States share their entries, so that any step is at hand with no replay. */
class Run {
  /** @param {TraceData} data */
  constructor(data) {
    this.data = data;
    const lastAction = data.steps[data.steps.length - 3];
    if (lastAction !== Action.accept && lastAction !== Action.reject) data.steps.push(Action.stop, 0, 0);
    this.length = data.steps.length / 3;

    /** @type {Map<number, number[]>} The productions of each rule. */
    this.alternatives = new Map();
    data.productions.forEach(([rule], production) => {
      if (!this.alternatives.has(rule)) this.alternatives.set(rule, []);
      this.alternatives.get(rule)?.push(production);
    });

    /** @type {Entry} */
    this.root = { symbol: data.start, parent: null, below: null, height: 1, born: -1, uses: [] };
    /** @type {(Entry | null)[]} The stack before each step. */
    this.tops = [this.root];
    this.positions = new Int32Array(this.length);
    this.undoneAt = new Int32Array(this.length).fill(this.length);
    /** @type {number[]} */
    this.backtracks = [];
    this.greatestHeight = 1;
    /** Before each step, the last expansion that is in force, or -1. */
    this.latestExpansions = new Int32Array(this.length).fill(-1);
    this.replay();

    /** @type {number[]} The steps that have a row in the text view. */
    this.rows = [];
    /** The text view's number for each step, or for the last before it that has one. */
    this.numbers = new Int32Array(this.length);
    this.numberRows();
  }

  /** @param {number} step */
  action(step) { return this.data.steps[3 * step]; }
  /** @param {number} step An expansion. */
  production(step) { return this.data.steps[3 * step + 1]; }
  /** @param {number} step A backtrack. */
  target(step) { return this.data.steps[3 * step + 1] - 1; }
  /** @param {number} step */
  deadEnd(step) { return this.action(step) > Action.match ? this.data.steps[3 * step + 2] : 0; }
  /** @param {number} step */
  isRemembered(step) { return this.action(step) <= Action.match && this.data.steps[3 * step + 2] === 1; }
  /** @param {number} symbol */
  isRule(symbol) { return this.alternatives.has(symbol); }
  /** @param {number} production */
  alternativeNumber(production) {
    return production - (this.alternatives.get(this.data.productions[production][0])?.[0] ?? 0) + 1;
  }

  replay() {
    /** @type {number[]} */
    const inForce = [];
    for (let step = 0; step + 1 < this.length; ++step) {
      const top = this.tops[step];
      if (this.action(step) === Action.backtrack) {
        const target = this.target(step);
        for (const undone of inForce.splice(firstAtLeast(inForce, target))) this.undoneAt[undone] = step;
        this.backtracks.push(step);
        this.tops.push(this.tops[target]);
        this.positions[step + 1] = this.positions[target];
        this.latestExpansions[step + 1] = this.latestExpansions[target];
      } else if (top) {
        const matches = this.action(step) === Action.match;
        top.uses.push(step);
        inForce.push(step);
        this.tops.push(matches ? top.below : this.push(top, step));
        this.positions[step + 1] = this.positions[step] + Number(matches);
        this.latestExpansions[step + 1] = matches ? this.latestExpansions[step] : step;
      }
    }
  }

  /** Only expansions have numbers, and a whole remembered phrase has one. */
  numberRows() {
    for (let step = 0, number = 0, recalledSymbols = 0; step < this.length; ++step) {
      const expands = this.action(step) === Action.expand;
      if (!this.isRemembered(step)) recalledSymbols = 0;
      if (recalledSymbols === 0 && this.action(step) !== Action.match) {
        this.rows.push(step);
        number += Number(expands);
      }
      const pushed = expands ? this.data.productions[this.production(step)].length - 1 : 0;
      if (this.isRemembered(step)) recalledSymbols = Math.max(recalledSymbols, 1) - 1 + pushed;
      this.numbers[step] = number;
    }
  }

  /**
   * The step that has a number of the text view, or the last if none has.
   * @param {number} number
   */
  stepNumbered(number) { return Math.min(firstAtLeast(this.numbers, number), this.length - 1); }

  /**
   * The stack after an expansion.
   * @param {Entry} parent
   * @param {number} step
   */
  push(parent, step) {
    const production = this.data.productions[this.production(step)];
    let [below, height] = [parent.below, parent.height - 1];
    for (let i = production.length - 1; i > 0; --i)
      below = { symbol: production[i], parent, below, height: ++height, born: step, uses: [] };
    this.greatestHeight = Math.max(this.greatestHeight, height);
    return below;
  }

  /**
   * The step that has expanded or matched an entry by the time of `now`, or -1.
   * @param {Entry} entry
   * @param {number} now
   */
  useOf(entry, now) {
    const step = entry.uses[firstAtLeast(entry.uses, now) - 1] ?? -1;
    return step >= 0 && this.undoneAt[step] >= now ? step : -1;
  }

  /**
   * What a step pushed, from left to right.
   * @param {number} step
   */
  pushedBy(step) {
    const entries = [];
    for (let entry = this.tops[step + 1]; entry?.born === step; entry = entry.below) entries.push(entry);
    return entries;
  }
}
