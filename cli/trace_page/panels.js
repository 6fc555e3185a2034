/** The tape. Its window stays put until the head nears an edge, so that the eye can follow the head. */
class TapePanel {
  /** @param {Run} run */
  constructor(run) {
    this.run = run;
    this.first = 0;
  }

  /** @param {number} now */
  show(now) {
    const position = this.run.positions[now];
    const width = byId("tape").clientWidth;
    const most = Math.ceil(width / (2 * rem())) + 1;
    if (position < this.first + 2 || position >= this.first + most) this.first = Math.max(0, position - (most >> 2));
    let head = this.fill(now, most);
    if (this.spareRoom() < 0 && head.offsetLeft > 0.75 * width) {
      this.first = position - Math.floor((position - this.first) / 3);
      head = this.fill(now, most);
    }
    if (this.first > 0 && this.spareRoom() > 0) {
      const cellWidth = (width - this.spareRoom()) / byId("cells").children.length;
      this.first = Math.max(0, this.first - Math.floor(this.spareRoom() / cellWidth));
      head = this.fill(now, most);
    }
    byId("head").style.left = `${head.offsetLeft + head.offsetWidth / 2}px`;
  }

  spareRoom() {
    const last = /** @type {HTMLElement} */ (byId("cells").lastChild);
    return byId("tape").clientWidth - last.offsetLeft - last.offsetWidth;
  }

  /**
   * Returns the cell under the head.
   * @param {number} now
   * @param {number} count
   */
  fill(now, count) {
    const { tape, texts } = this.run.data;
    const position = this.run.positions[now];
    const givenBack = this.run.action(now) === Action.backtrack ? this.run.positions[this.run.target(now)] : position;
    const cells = [];
    for (let at = this.first; at <= Math.min(tape.length, this.first + count); ++at) {
      const cell = at < tape.length ? symbolElement(this.run, tape[at], "cell") : make("span", "cell edge", "end");
      if (texts[at]) cell.append(make("small", "", shortened(texts[at])));
      if (at <= position) cell.classList.add(at < givenBack ? "done" : at < position ? "bad" : "now");
      cells.push(cell);
    }
    const hidden = this.first > 0 ? [make("span", "cell edge", `${grouped(this.first)} more`)] : [];
    byId("cells").replaceChildren(...hidden, ...cells);
    return cells[position - this.first];
  }
}

/** The stack, with its top at the top. Its cells keep one size all through a run. */
class StackPanel {
  /** @param {Run} run */
  constructor(run) {
    this.run = run;
    const longest = run.data.labels.reduce((most, label) => Math.max(most, lettersIn(label)), 0);
    const width = Math.min(Math.max(5.5, 0.65 * longest + 1), 11);
    byId("stack").style.width = `${width}rem`;
    byId("stack").style.setProperty("--type", `${Math.max(0.85, (width - 0.5) / (0.62 * longest))}rem`);
  }

  /** @param {number} now */
  show(now) {
    const room = byId("stack").clientHeight;
    const size = Math.min(Math.max(room / (this.run.greatestHeight + 1), 1.5 * rem()), 2.1 * rem());
    const capacity = Math.max(2, Math.floor(room / size + 0.01) - 1);
    let entry = this.run.tops[now];
    const shown = (entry?.height ?? 0) > capacity ? capacity - 1 : capacity;
    const cells = [];
    for (; entry && cells.length < shown; entry = entry.below)
      cells.push(symbolElement(this.run, entry.symbol, "cell"));
    if (entry) cells.push(make("span", "cell edge", `${grouped(entry.height)} more`));
    cells.push(make("span", "cell edge", "Z0"));
    cells[0].classList.add(this.run.deadEnd(now) ? "bad" : "now");
    byId("stack").style.setProperty("--cell", `${size - 2}px`);
    byId("stack").replaceChildren(...cells);
  }
}

/** The numbered alternatives. The one in use is lit, and those that have failed at this place are struck out. */
class GrammarPanel {
  /** @param {Run} run */
  constructor(run) {
    this.run = run;
    /** @type {Map<number, HTMLElement>} */
    this.chips = new Map();
    /** @type {HTMLElement[]} */
    this.marked = [];

    const isLarge = run.data.productions.length > 300;
    const used = new Set();
    for (let step = 0; step < run.length; ++step)
      if (run.action(step) === Action.expand) used.add(run.production(step));
    if (isLarge) byId("grammar").append(make("p", "", "Only the alternatives that this run uses are listed."));
    for (const [rule, productions] of run.alternatives)
      this.addRule(rule, productions.filter(production => !isLarge || used.has(production)));
    this.fit();
    window.addEventListener("resize", () => this.fit());
  }

  /**
   * @param {number} rule
   * @param {number[]} productions
   */
  addRule(rule, productions) {
    if (productions.length === 0) return;
    const list = make("div", "", make("span", "head", symbolElement(this.run, rule), " →"));
    for (const production of productions) {
      const number = make("small", "", String(this.run.alternativeNumber(production)));
      const chip = make("span", "alternative", number, rightSide(this.run, production));
      this.chips.set(production, list.appendChild(chip));
    }
    byId("grammar").append(list);
  }

  /** Takes the largest type in which the whole grammar is in view, or else the smallest. */
  fit() {
    const panel = byId("grammar");
    for (const size of this.chips.size > 100 ? [0.9] : [1.5, 1.3, 1.15, 1, 0.9]) {
      panel.style.fontSize = `${size}rem`;
      if (panel.scrollHeight <= panel.clientHeight && panel.scrollWidth <= panel.clientWidth) return;
    }
  }

  /** @param {number} now */
  show(now) {
    for (const chip of this.marked.splice(0)) chip.className = "alternative";
    const step = this.run.action(now) === Action.backtrack ? this.run.target(now) : now;
    const entry = this.run.tops[step];
    if (!entry) return;
    if (this.run.action(step) === Action.match) return this.mark(entry.born, "now");
    if (this.run.action(step) !== Action.expand) return;
    for (const earlier of entry.uses.slice(0, firstAtLeast(entry.uses, step))) this.mark(earlier, "bad", false);
    this.mark(step, step === now ? "now" : "bad");
  }

  /**
   * @param {number} expansion
   * @param {string} state
   */
  mark(expansion, state, reveal = true) {
    const [panel, chip] = [byId("grammar"), this.chips.get(this.run.production(expansion))];
    if (!chip) return;
    chip.className = `alternative ${state}`;
    this.marked.push(chip);
    const top = chip.offsetTop - panel.scrollTop;
    if (reveal && (top < 0 || top + chip.offsetHeight > panel.clientHeight))
      panel.scrollTop = chip.offsetTop - panel.clientHeight / 3;
  }
}

/**
 * Draws, behind the slider, how far the head is at each step, with a mark for each backtrack.
 * @param {Run} run
 */
function drawTimeline(run) {
  const columns = Math.min(run.length, 500);
  /** @param {number} step */
  const columnOf = step => Math.floor((step * columns) / run.length);
  /** @param {number} column */
  const x = column => (1000 * column) / Math.max(1, columns - 1);
  const heights = new Array(columns).fill(0);
  run.positions.forEach((position, step) => (heights[columnOf(step)] = position));
  const furthest = Math.max(1, ...heights);
  const outline = heights.map((height, column) => `L${x(column)} ${100 - (100 * height) / furthest}`);
  byId("progress").setAttribute("d", `M0 100${outline.join("")}V100z`);
  const marks = [...new Set(run.backtracks.map(columnOf))].map(column => `M${x(column)} 100v-22`);
  byId("setbacks").setAttribute("d", marks.join(""));
}
