/**
 * A tree to draw.
 * @template N
 * @typedef {object} TreeSource
 * @property {N} focus The node whose surroundings matter most.
 * @property {(node: N) => N | null} parent
 * @property {(node: N) => N[] | null} children None for a leaf, and an empty list for an empty phrase.
 * @property {(node: N) => string} label
 * @property {(node: N) => string} summary The text below a node that is folded.
 * @property {(node: N) => string} classes
 * @property {(node: N) => void} visit What a click does.
 */

/**
 * A node that is drawn.
 * @template N
 * @typedef {object} Box
 * @property {N | null} node None for an ε.
 * @property {string} label
 * @property {string} summary Empty unless it is folded.
 * @property {Box<N>[]} children
 * @property {number} depth
 * @property {number} width With all that is below it.
 * @property {number} x
 */

const Metrics = { letter: 9.7, smallLetter: 7.9, height: 24, padding: 12, gap: 5, level: 46, longestLabel: 16 };

/** @param {string} text */
function shortened(text, most = Metrics.longestLabel) {
  const letters = [...text.slice(0, 2 * most + 1)];
  return letters.length > most ? letters.slice(0, most - 1).join("") + "…" : text;
}

/**
 * In letters of a monospaced font, where those of East Asia take two.
 * @param {string} text
 */
function lettersIn(text) { return text.length + (text.match(/[\u2e80-\ud7a3\uff01-\uff60]/g)?.length ?? 0); }

/** @param {string} label */
function labelWidth(label) { return Math.max(Metrics.height, lettersIn(label) * Metrics.letter + Metrics.padding); }

/** @param {string} summary */
function summaryWidth(summary) { return Math.max(Metrics.height, lettersIn(summary) * Metrics.smallLetter); }

/**
 * Lays out as much of a tree as fits a given room, from the focus outwards, and folds the rest. So the work goes with
 * the room and not with the tree.
 * @template N
 */
class TreeLayout {
  /**
   * @param {TreeSource<N>} source
   * @param {number} width
   * @param {number} levels
   */
  constructor(source, width, levels) {
    this.source = source;
    this.room = { width, levels };
    /** @type {Box<N>[]} */
    this.folded = [];
    this.root = this.box(source.focus, 0);
    this.width = this.root.width;
    this.deepest = 0;
    this.climb();
    // The list grows as boxes open, and nearer ones come first.
    for (const box of this.folded) this.open(box);
    this.measure(this.root);
    this.place(this.root, 0);
  }

  /**
   * @param {N | null} node
   * @param {number} depth
   * @returns {Box<N>}
   */
  box(node, depth, mayFold = true) {
    const label = node === null ? "ε" : shortened(this.source.label(node));
    const summary = node !== null && mayFold && this.source.children(node) ? this.source.summary(node) || "ε" : "";
    const width = Math.max(labelWidth(label), summaryWidth(summary)) + Metrics.gap;
    const box = { node, label, summary, children: [], depth, width, x: 0 };
    if (summary) this.folded.push(box);
    return box;
  }

  /** @param {Box<N>[]} boxes */
  widthOf(boxes) { return boxes.reduce((sum, box) => sum + box.width, 0); }

  /** Adds ancestors while they fit. A level stays free for the triangles. */
  climb() {
    for (let child = this.source.focus, parent; (parent = this.source.parent(child)) !== null; child = parent) {
      const [below, foldedBefore] = [this.root, this.folded.length];
      const children = (this.source.children(parent) ?? []).map(n => (n === child ? below : this.box(n, below.depth)));
      const width = this.width + this.widthOf(children) - below.width;
      if (below.depth < 0 && (width > this.room.width || 3 - below.depth > this.room.levels)) {
        this.folded.length = foldedBefore;
        return;
      }
      this.root = { ...this.box(parent, below.depth - 1, false), children };
      this.width = width;
    }
  }

  /** @param {Box<N>} box */
  open(box) {
    const foldedBefore = this.folded.length;
    const nodes = this.source.children(/** @type {N} */ (box.node)) ?? [];
    const children = (nodes.length ? nodes : [null]).map(node => this.box(node, box.depth + 1));
    const width = this.width + Math.max(this.widthOf(children), labelWidth(box.label) + Metrics.gap) - box.width;
    const levels = box.depth - this.root.depth + (this.folded.length > foldedBefore ? 3 : 2);
    if (box !== this.root && (width > Math.max(this.width, this.room.width) || levels > this.room.levels)) {
      this.folded.length = foldedBefore;
      return;
    }
    Object.assign(box, { children, summary: "" });
    this.width = width;
  }

  /** @param {Box<N>} box */
  measure(box) {
    this.deepest = Math.max(this.deepest, box.depth + (box.summary ? 1 : 0));
    for (const child of box.children) this.measure(child);
    if (!box.summary) box.width = Math.max(this.widthOf(box.children), labelWidth(box.label) + Metrics.gap);
  }

  /**
   * @param {Box<N>} box
   * @param {number} left
   */
  place(box, left) {
    const { children, width } = box;
    let next = left + (width - this.widthOf(children)) / 2;
    for (const child of children) {
      this.place(child, next);
      next += child.width;
    }
    const middle = children.length ? (children[0].x + children[children.length - 1].x) / 2 : left + width / 2;
    const half = (labelWidth(box.label) + Metrics.gap) / 2;
    box.x = Math.min(Math.max(middle, left + half), left + width - half);
  }
}
