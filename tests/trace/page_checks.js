// Uses the page as a person does, through keys and clicks, and reads only what it shows. The test appends this file and
// a call of `report`.

/** @type {string[]} */
const failures = [];
window.addEventListener("error", event => failures.push(event.message));

/**
 * @param {string} what
 * @param {unknown} found
 * @param {unknown} wanted
 */
function expect(what, found, wanted) {
  if (String(found) !== String(wanted)) failures.push(`${what} at step ${stepShown()} is ${found}, not ${wanted}`);
}

/** @param {string} key */
function press(key, shiftKey = false) { document.dispatchEvent(new KeyboardEvent("keydown", { key, shiftKey })); }
/** @param {string} selector */
function texts(selector) { return [...document.querySelectorAll(selector)].map(element => element.textContent); }
function stepShown() { return parseInt(texts("#counter")[0]?.replace(/Step |,/g, "") ?? ""); }

/** @param {number} step */
function slideTo(step) {
  const slider = /** @type {HTMLInputElement} */ (byId("slider"));
  slider.value = String(step);
  slider.dispatchEvent(new Event("input"));
}

/** The labels of the nodes that have a class, from left to right. */
function nodesShown(selector = "") {
  /** @param {Element} node */
  const x = node => parseFloat(/** @type {SVGElement} */ (node).style.transform.replace("translate(", ""));
  const nodes = [...document.querySelectorAll(`#nodes > g${selector}`)].sort((a, b) => x(a) - x(b));
  return nodes.map(node => node.querySelector(".label")?.textContent);
}

/**
 * Goes through a run that is small enough to be shown whole, and compares it with the JSON trace.
 * @param {[{tape: string[]}, ...{step: number, action: string, position: number, stack: string[], alt?: number}[]]} lines
 */
function agreesWith([{ tape }, ...steps]) {
  /** @param {string[]} names */
  const bare = names => names.map(name => name.replace(/^'(.*)'$/, "$1"));
  for (const { step, action, position, stack, alt } of steps) {
    expect("the counter", stepShown(), step);
    expect("the action", texts("#action")[0]?.toLowerCase(), action);
    expect("the stack", texts("#stack .cell"), [...bare(stack), "Z0"]);
    expect("the token under the head", texts("#cells .now"), bare(tape)[position] ?? "end");
    expect("the tape behind the head", texts("#cells .done, #cells .bad"), bare(tape.slice(0, position)));
    expect("the open leaves", nodesShown(".waiting"), bare(stack));
    expect("the matched leaves", nodesShown(".done"), bare(tape.slice(0, position)));
    if (alt) expect("the lit alternative", texts(".alternative.now small"), alt);
    press("ArrowRight");
  }
  press("Home");
  const backtracks = steps.filter(({ action }) => action === "backtrack").map(({ step }) => step);
  expect("the backtracks", backtracks.map(() => (press("b"), stepShown())), backtracks);
  press("B", true);
  expect("the backtrack before", stepShown(), backtracks[backtracks.length - 2]);
  byId("last").click();
  expect("the last step", stepShown(), steps.length);
  slideTo(1);
  press(" ");
  press(" ");
  expect("playing", stepShown(), 2);
}

/** @param {string} text A terminal, which must appear as it is. */
function showsText(text) {
  expect("the tape", texts("#cells .cell")[0], text);
  expect("the number of images", document.images.length, 0);
  press("t");
  expect("the theme", document.documentElement.classList.contains("dark"), !matchMedia("(prefers-color-scheme: dark)").matches);
}

/** @param {string[]} rules The labels of the author's tree. */
function endsWithTree(rules) {
  press("End");
  press("w");
  expect("the tree as written", nodesShown(), rules);
}

/** @param {number} steps A step is quick because it draws only a window, however long the run is. */
function staysSmall(steps) {
  for (let step = 1; step <= steps; step += Math.floor(steps / 7)) {
    slideTo(step);
    expect("the counter", stepShown(), step);
    expect("whether the page is small", document.querySelectorAll("*").length < 2000, true);
    expect("whether the top of the stack is in the tree", nodesShown(".waiting").includes(texts("#stack .cell")[0]), true);
  }
}

/** @param {() => void} check */
function report(check) {
  try {
    check();
  } catch (error) {
    failures.push(String(error));
  }
  document.documentElement.replaceChildren(failures.slice(0, 10).join("\n") || "all is well");
}
