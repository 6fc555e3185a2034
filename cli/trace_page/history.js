/** The rows of the text view's table up to the current step, with those struck out that backtracking has undone. */
class HistoryPanel {
  /**
   * @param {Run} run
   * @param {(step: number) => void} jump
   */
  constructor(run, jump) {
    this.run = run;
    this.jump = jump;
  }

  /** @param {number} now */
  show(now) {
    const { rows } = this.run;
    const [panel, end] = [byId("history"), firstAtLeast(rows, now + 1)];
    const most = Math.ceil(panel.clientHeight / rem());
    panel.replaceChildren(...rows.slice(Math.max(0, end - most), end).map(step => this.row(step, now)));
    const rowHeight = panel.firstElementChild?.getBoundingClientRect().height || 1;
    const fitting = Math.max(1, Math.floor(panel.clientHeight / rowHeight));
    for (const row of [...panel.children].slice(0, -fitting)) row.remove();
  }

  /**
   * @param {number} step
   * @param {number} now
   */
  row(step, now) {
    const { run } = this;
    const expands = run.action(step) === Action.expand;
    const number = make("small", "", expands ? String(run.numbers[step]) : "");
    const row = make("div", step === now ? "now" : "", number, make("span", "", ...this.words(step)));
    if (!expands) row.classList.add(run.action(step) === Action.accept ? "done" : "bad");
    if (run.undoneAt[step] <= now) row.classList.add("undone");
    row.addEventListener("click", () => this.jump(step));
    return row;
  }

  /** @param {number} step */
  words(step) {
    const { run } = this;
    if (run.action(step) === Action.backtrack) return [`back to step ${run.numbers[run.target(step)]}`];
    if (run.action(step) !== Action.expand) return [Object.keys(Action)[run.action(step)]];
    const production = run.production(step);
    if (run.isRemembered(step)) return [symbolElement(run, run.data.productions[production][0]), " remembered"];
    return [choiceName(run, production), " → ", rightSide(run, production)];
  }
}

/** The leftmost derivation that the expansions in force have made, or as much of its end as fits. */
class DerivationPanel {
  /** @param {Run} run */
  constructor(run) { this.run = run; }

  /** @param {number} now */
  show(now) {
    const mostForms = 24;
    const forms = [];
    let expansion = this.run.latestExpansions[now];
    for (; expansion >= 0 && forms.length < mostForms; expansion = this.run.latestExpansions[expansion])
      forms.unshift(make("span", "form", "⇒ ", this.formAt(expansion + 1)));
    const panel = byId("derivation");
    const start = make("span", "form", this.formAt(0), expansion >= 0 ? " ⇒ …" : "");
    panel.replaceChildren(start, ...forms);
    for (const form of forms.slice(0, -1)) {
      if (panel.scrollHeight <= panel.clientHeight) break;
      form.remove();
      start.replaceChildren(this.formAt(0), " ⇒ …");
    }
  }

  /**
   * The tokens that are matched, and then the stack. A long form is cut down to what lies near the head.
   * @param {number} step
   */
  formAt(step) {
    const { run } = this;
    const [reach, position] = [run.data.separator ? 12 : 24, run.positions[step]];
    /** @type {(Node | string)[]} */
    const parts = position > reach ? ["…"] : [];
    for (const token of run.data.tape.slice(Math.max(0, position - reach), position))
      parts.push(symbolElement(run, token, "read"));
    let entry = run.tops[step];
    for (let count = 0; entry && count < reach; entry = entry.below, ++count)
      parts.push(symbolElement(run, entry.symbol));
    if (entry) parts.push("…");
    if (parts.length === 0) parts.push("ε");
    return make("span", "symbol", ...parts.flatMap((part, i) => (i > 0 ? [run.data.separator, part] : [part])));
  }
}
