/** Keeps the current step, and all the panels in step with it. */
class Player {
  /** @param {Run} run */
  constructor(run) {
    this.run = run;
    this.now = 0;
    this.panels = [new TapePanel(run), new GrammarPanel(run), new StackPanel(run),
                   new HistoryPanel(run, step => this.jump(step)), new DerivationPanel(run)];
    this.tree = new TreeView();
    this.written = run.data.tree.length ? writtenTree(run.data, () => this.show()) : null;
    this.showsWritten = false;
    this.slider = /** @type {HTMLInputElement} */ (byId("slider"));
    this.speed = /** @type {HTMLSelectElement} */ (byId("speed"));
    /** @type {number | null} The pending frame, while it plays. */
    this.frame = null;
    this.shownAt = 0;
    this.slider.max = String(run.length);
    byId("counter").style.minWidth = `${2 * grouped(run.length).length + 12}ch`;
  }

  get atEnd() { return this.now === this.run.length - 1; }

  show() {
    const { run, now } = this;
    // Gliding helps only where there is time to see it.
    document.documentElement.classList.toggle("still", performance.now() - this.shownAt < 150);
    this.shownAt = performance.now();

    const story = storyOf(run, now);
    byId("action").textContent = story.action;
    byId("action").className = story.mood;
    byId("detail").replaceChildren(...story.detail);
    for (const panel of this.panels) panel.show(now);
    this.showsWritten &&= this.atEnd;
    if (this.written && this.showsWritten) this.tree.show(this.written);
    else this.tree.show(growingTree(run, now, step => this.jump(step)));

    this.slider.value = String(now + 1);
    const hasNumber = run.action(now) === Action.expand || run.isRemembered(now);
    byId("counter").textContent =
        `${hasNumber ? "Step" : "After step"} ${grouped(run.numbers[now])} of ${grouped(run.numbers[run.length - 1])}`;
    byId("written").hidden = !this.written || !this.atEnd;
    byId("written").setAttribute("aria-pressed", String(this.showsWritten));
    byId("previous-backtrack").toggleAttribute("disabled", this.backtrack(-1) === now);
    byId("next-backtrack").toggleAttribute("disabled", this.backtrack(1) === now);
  }

  /** @param {number} step */
  go(step) {
    this.now = Math.min(Math.max(step, 0), this.run.length - 1);
    this.show();
  }

  /** @param {number} step */
  jump(step) {
    this.pause();
    this.go(step);
  }

  /**
   * The nearest backtrack in a direction, or the current step if there is none.
   * @param {1 | -1} direction
   */
  backtrack(direction) {
    const { backtracks } = this.run;
    const index = direction > 0 ? firstAtLeast(backtracks, this.now + 1) : firstAtLeast(backtracks, this.now) - 1;
    return backtracks[index] ?? this.now;
  }

  /** @param {1 | -1} direction */
  passMatches(direction) {
    let step = this.now + direction;
    while (this.run.action(step) === Action.match) step += direction;
    this.jump(step);
  }

  /** @param {number | null} frame */
  setFrame(frame) {
    this.frame = frame;
    byId("play").setAttribute("aria-pressed", String(frame !== null));
  }

  pause() {
    if (this.frame !== null) cancelAnimationFrame(this.frame);
    this.setFrame(null);
  }

  playOrPause() {
    if (this.frame !== null) return this.pause();
    let [due, before] = [this.atEnd ? 0 : 1, performance.now()];
    if (this.atEnd) this.go(0);
    const tick = () => {
      // No frames come while the page is hidden, and that time does not count.
      due += (Math.min(performance.now() - before, 250) * Number(this.speed.value)) / 1000;
      before = performance.now();
      if (due >= 1) this.go(this.now + Math.floor(due));
      due %= 1;
      this.setFrame(this.atEnd ? null : requestAnimationFrame(tick));
    };
    tick();
  }

  /** @param {1 | -1} change */
  changeSpeed(change) {
    this.speed.selectedIndex = Math.min(Math.max(this.speed.selectedIndex + change, 0), this.speed.length - 1);
  }

  /** @param {number} factor */
  zoom(factor) {
    this.tree.zoomBy(factor);
    this.show();
  }

  toggleWritten() {
    this.showsWritten = !this.showsWritten;
    this.show();
  }
}

/**
 * Each command, as the id of its button if it has one, its keys and its effect.
 * @param {Player} player
 * @returns {[string, string[], () => unknown][]}
 */
function commandsOf(player) {
  const { run } = player;
  const [page, keys] = [document.documentElement, /** @type {HTMLDialogElement} */ (byId("keys"))];
  return [
    ["first", ["Home"], () => player.jump(0)],
    ["last", ["End"], () => player.jump(run.length)],
    ["previous", ["ArrowLeft"], () => player.jump(player.now - 1)],
    ["next", ["ArrowRight"], () => player.jump(player.now + 1)],
    ["", ["ArrowUp", "PageUp"], () => player.passMatches(-1)],
    ["", ["ArrowDown", "PageDown"], () => player.passMatches(1)],
    ["previous-backtrack", ["Shift+b"], () => player.jump(player.backtrack(-1))],
    ["next-backtrack", ["b"], () => player.jump(player.backtrack(1))],
    ["", ["g"], () => run.action(player.now) === Action.backtrack && player.jump(run.target(player.now))],
    ["play", [" "], () => player.playOrPause()],
    ["", ["["], () => player.changeSpeed(-1)],
    ["", ["]"], () => player.changeSpeed(1)],
    ["smaller", ["-"], () => player.zoom(0.8)],
    ["larger", ["+", "="], () => player.zoom(1.25)],
    ["written", ["w"], () => player.toggleWritten()],
    ["record", ["h"], () => (page.classList.toggle("bare"), window.dispatchEvent(new Event("resize")))],
    ["theme", ["t"], () => page.classList.toggle("dark")],
    ["fullscreen", ["f"], () => (document.fullscreenElement ? document.exitFullscreen() : page.requestFullscreen())],
    ["help", ["?"], () => (keys.open ? keys.close() : keys.showModal())],
    ["keys", [], () => keys.close()],
  ];
}

/**
 * A letter is named whatever Caps Lock says, and on a keyboard for another script by the key's place.
 * @param {KeyboardEvent} event
 */
function keyName({ key, code, shiftKey }) {
  if (!/^\p{L}$/u.test(key)) return key;
  return (shiftKey ? "Shift+" : "") + (/[a-z]/i.test(key) ? key : code.replace("Key", "")).toLowerCase();
}

/** @param {Player} player */
function listen(player) {
  const commands = commandsOf(player);
  for (const [id, , act] of commands) if (id) byId(id).addEventListener("click", act);
  document.addEventListener("keydown", event => {
    const command = commands.find(([, keys]) => keys.includes(keyName(event)));
    const isInList = event.target === player.speed && /Up|Down/.test(event.key);
    if (!command || isInList || event.ctrlKey || event.metaKey || (event.altKey && event.key.length > 1)) return;
    event.preventDefault();
    command[2]();
  });
  // Some browsers would also press the focused button when the space bar comes up.
  document.addEventListener("keyup", event => event.key === " " && event.preventDefault());
  player.slider.addEventListener("input", () => player.jump(Number(player.slider.value) - 1));
  byId("detail").addEventListener("click", ({ target }) => {
    if (target instanceof HTMLAnchorElement) player.jump(stepIn(player.run, target.hash));
  });
  window.addEventListener("hashchange", () => player.jump(stepIn(player.run, location.hash)));
  window.addEventListener("resize", () => player.show());
}

/**
 * An address that ends in `#12` opens at that step.
 * @param {Run} run
 * @param {string} hash
 */
function stepIn(run, hash) { return run.stepNumbered(parseInt(hash.slice(1), 10) || 0); }

function start() {
  /** @type {TraceData} */
  const data = JSON.parse(byId("data").textContent ?? "");
  document.title = `Trace of ${data.title}`;
  document.documentElement.classList.toggle("dark", matchMedia("(prefers-color-scheme: dark)").matches);
  byId("title").textContent = data.title;
  byId("remark").textContent = data.remark;
  const player = new Player(new Run(data));
  drawTimeline(player.run);
  listen(player);
  player.go(stepIn(player.run, location.hash));
}

start();
