// Text from the grammar or the tape only ever becomes a text node, never markup.

/** @param {string} id */
function byId(id) { return /** @type {HTMLElement} */ (document.getElementById(id)); }

/**
 * @param {string} tag
 * @param {string} classes
 * @param {(Node | string)[]} children
 */
function make(tag, classes, ...children) {
  const element = document.createElement(tag);
  element.className = classes;
  for (const child of children) element.append(child);
  return element;
}

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 */
function makeSvg(tag, attributes = {}, text = "") {
  const element = document.createElementNS(byId("view").namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.textContent = text;
  return /** @type {SVGElement} */ (element);
}

/** The pixels in the page's unit of length, which goes with the size of the window. */
function rem() { return parseFloat(getComputedStyle(document.documentElement).fontSize); }

/** @param {number} count */
function grouped(count) { return count.toLocaleString("en"); }

/**
 * @param {Run} run
 * @param {number} symbol
 */
function symbolElement(run, symbol, classes = "") {
  return make("span", `symbol ${run.isRule(symbol) ? "rule" : ""} ${classes}`, run.data.labels[symbol]);
}

/**
 * The right side of a production.
 * @param {Run} run
 * @param {number} production
 */
function rightSide(run, production) {
  const side = make("span", "symbol");
  for (const symbol of run.data.productions[production].slice(1))
    side.append(side.firstChild ? run.data.separator : "", symbolElement(run, symbol));
  if (!side.firstChild) side.append("ε");
  return side;
}
