const summaryLetters = 9;

/**
 * The automaton's tree before a step.
 * @param {Run} run
 * @param {number} now
 * @param {(step: number) => void} go
 * @returns {TreeSource<Entry>}
 */
function growingTree(run, now, go) {
  const top = run.tops[now];
  const target = run.action(now) === Action.backtrack ? run.target(now) : now;
  /** @param {Entry | null} entry */
  const startOf = entry => run.positions[entry && run.useOf(entry, now) >= 0 ? run.useOf(entry, now) : now];
  return {
    focus: top ?? run.root,
    parent: entry => entry.parent,
    children(entry) {
      const step = run.useOf(entry, now);
      return step >= 0 && run.isRule(entry.symbol) ? run.pushedBy(step) : null;
    },
    label: entry => run.data.labels[entry.symbol],
    summary(entry) {
      const [first, last] = [startOf(entry), startOf(entry.below)];
      const tokens = run.data.tape.slice(first, Math.min(last, first + summaryLetters + 1));
      return shortened(tokens.map(symbol => run.data.labels[symbol]).join(run.data.separator), summaryLetters);
    },
    classes(entry) {
      const isRule = run.isRule(entry.symbol);
      const kind = (isRule ? "rule " : "") + (run.useOf(entry, now) < 0 ? "waiting" : isRule ? "" : "done");
      if (entry.born >= target || (entry === top && run.deadEnd(now))) return `${kind} bad`;
      return entry === run.tops[target] ? `${kind} now` : kind;
    },
    visit(entry) {
      const step = run.useOf(entry, now);
      go(step >= 0 ? step : entry.uses[firstAtLeast(entry.uses, now)] ?? now);
    },
  };
}

/**
 * The finished tree in the author's grammar. A click moves the focus.
 * @param {TraceData} data
 * @param {() => void} redraw
 */
function writtenTree(data, redraw) {
  /** @typedef {{label: string, text: string, parent: Written | null, children: Written[] | null}} Written */
  /** @type {Written[]} */
  const orphans = [];
  for (const [label, count] of data.tree) {
    const children = count === undefined ? null : orphans.splice(orphans.length - count);
    const text = children?.map(child => child.text).filter(Boolean).join(data.separator) ?? label;
    const node = { label, text: shortened(text, summaryLetters), parent: null, children };
    for (const child of children ?? []) child.parent = node;
    orphans.push(node);
  }
  /** @type {TreeSource<Written>} */
  const source = {
    focus: orphans[0],
    parent: node => node.parent,
    children: node => node.children,
    label: node => node.label,
    summary: node => node.text,
    classes: node => (node.children ? "rule" : "done"),
    visit(node) {
      source.focus = node;
      redraw();
    },
  };
  return source;
}

/** Draws trees. A node keeps its element from one drawing to the next, so that it glides to its new place. */
class TreeView {
  constructor() {
    /** @type {Map<unknown, {node: SVGElement, edge: SVGElement, shape: string}>} */
    this.drawn = new Map();
    this.zoom = 1;
  }

  /** @param {number} factor */
  zoomBy(factor) { this.zoom = Math.min(Math.max(this.zoom * factor, 0.2), 3); }

  /**
   * @template N
   * @param {TreeSource<N>} source
   */
  show(source) {
    const { clientWidth: width, clientHeight: height } = byId("tree");
    const least = (0.86 * this.zoom * rem()) / 16;
    const layout = new TreeLayout(source, width / least, Math.floor(height / least / Metrics.level));
    const { root } = layout;
    const isCut = source.parent(/** @type {N} */ (root.node)) !== null;
    const needed = (layout.deepest - root.depth + (isCut ? 0.4 : 0)) * Metrics.level + Metrics.height + 6;
    const scale = Math.min(1.7 * least, width / root.width, height / needed);
    const top = Metrics.height / 2 + 3 + ((isCut ? 0.4 : 0) - root.depth) * Metrics.level;
    byId("view").style.transform = `translate(${width / 2}px, 0) scale(${scale})`;

    const before = this.drawn;
    this.drawn = new Map();
    /** @type {(box: Box<N>, parent: Box<N> | null) => void} */
    const draw = (box, parent) => {
      const key = box.node ?? "ε" + this.drawn.size;
      const parts = before.get(key) ?? this.add();
      before.delete(key);
      this.drawn.set(key, parts);
      const [x, y] = [box.x - root.width / 2, top + box.depth * Metrics.level];
      const classes = box.node === null ? "empty" : source.classes(box.node);
      this.reshape(parts, box);
      parts.node.setAttribute("class", classes);
      parts.node.style.transform = `translate(${x}px, ${y}px)`;
      parts.node.onclick = () => box.node !== null && source.visit(box.node);
      parts.edge.setAttribute("class", parent ? classes : "cut");
      const rise = parent ? Metrics.level - Metrics.height : isCut ? 0.4 * Metrics.level : 0;
      this.stretch(parts.edge, x, y - Metrics.height / 2, (parent ?? box).x - box.x, -rise);
      for (const child of box.children) draw(child, box);
    };
    draw(root, null);
    for (const { node, edge } of before.values()) for (const element of [node, edge]) element.remove();
  }

  add() {
    const [node, edge] = [makeSvg("g"), makeSvg("line", { x2: 1 })];
    byId("nodes").append(node);
    byId("edges").append(edge);
    return { node, edge, shape: "" };
  }

  /**
   * A line is placed by a transform, since that is what every browser can animate.
   * @param {SVGElement} line
   * @param {number} x
   * @param {number} y
   * @param {number} dx
   * @param {number} dy
   */
  stretch(line, x, y, dx, dy) {
    line.style.transform = `translate(${x}px, ${y}px) rotate(${Math.atan2(dy, dx)}rad) scale(${Math.hypot(dx, dy)}, 1)`;
  }

  /**
   * @param {{node: SVGElement, shape: string}} parts
   * @param {Box<unknown>} box
   */
  reshape(parts, { label, summary }) {
    if (parts.shape === `${label}\n${summary}`) return;
    parts.shape = `${label}\n${summary}`;
    const [width, height] = [labelWidth(label), Metrics.height];
    parts.node.replaceChildren(
      makeSvg("rect", { x: -width / 2, y: -height / 2, width, height, rx: 6 }),
      makeSvg("text", { class: "label", y: 5.5 }, label));
    if (!summary) return;
    const base = summaryWidth(summary) - 4;
    parts.node.append(
      makeSvg("path", { d: `M0 ${height / 2}l${base / 2} ${Metrics.level - height}h${-base}z` }),
      makeSvg("text", { class: "summary", y: Metrics.level + 3 }, summary));
  }
}
