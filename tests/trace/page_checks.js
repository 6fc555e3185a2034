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
/** As the JSON trace counts. */
function stepShown() { return Number(/** @type {HTMLInputElement} */ (byId("slider")).value); }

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
    expect("the slider", stepShown(), step);
    expect("the action", texts("#action")[0]?.toLowerCase(), action);
    expect("the stack", texts("#stack .cell"), [...bare(stack), "Z0"]);
    expect("the token under the head", texts("#cells .now"), bare(tape)[position] ?? "end");
    expect("the tape behind the head", texts("#cells .done, #cells .bad"), bare(tape.slice(0, position)));
    expect("the open leaves", nodesShown(".waiting"), bare(stack));
    expect("the matched leaves", nodesShown(".done"), bare(tape.slice(0, position)));
    const form = [...bare(tape.slice(0, position)), ...bare(stack)].join("");
    expect("the sentential form", texts("#derivation .form:last-child > .symbol"), form);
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

/** @param {string[]} table The rows of the text view. */
function countsAsTheTable(table) {
  const numbers = table.map(row => row.slice(0, 6).trim());
  press("End");
  expect("the numbers of the history", texts("#history small"), numbers);
  /** @param {(string | null)[]} rows */
  const ways = rows => rows.map(row => row?.match(/back to step \d+/)?.[0] ?? "");
  expect("the ways back", ways(texts("#history > div")), ways(table));
  const last = Math.max(...numbers.map(Number));
  expect("the counter", texts("#counter"), `After step ${last} of ${last}`);
  /** @type {HTMLElement} */ (byId("history").children[numbers.indexOf("5")]).click();
  expect("the counter", texts("#counter"), `Step 5 of ${last}`);
  press("b");
  const wanted = texts("#detail a")[0]?.replace("step", "Step");
  byId("detail").querySelector("a")?.click();
  expect("the counter", texts("#counter"), `${wanted} of ${last}`);
  press("h");
  expect("the height of the hidden history", byId("history").clientHeight, 0);
}

/**
 * @param {string} derivation
 * @param {string[]} undone The numbers of the steps that are struck out.
 */
function endsWithDerivation(derivation, undone) {
  press("End");
  expect("the derivation", texts("#derivation .form").join(" "), derivation);
  expect("the steps that are undone", texts("#history .undone small"), undone);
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
    expect("the slider", stepShown(), step);
    expect("whether the page is small", document.querySelectorAll("*").length < 3000, true);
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
