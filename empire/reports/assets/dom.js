// Making and updating elements. Whatever someone typed reaches the page as a text node, and never as markup.

const SVG_NAMESPACE = "http://www.w3.org/2000/svg";
const isProperty = (name) => name.startsWith("on") || ["value", "defaultValue", "checked"].includes(name);
const isAbsent = (value) => value === null || value === undefined || value === false;
const present = (children) => children.flat(Infinity).filter((child) => !isAbsent(child) && child !== "");

function set(element, name, value) {
  if (isProperty(name)) element[name] = value ?? null;
  else if (isAbsent(value)) element.removeAttribute(name);
  else element.setAttribute(name, value === true ? "" : value);
}

/** An element remembers what it was given, as comparing that is much quicker than asking the document. */
function filled(element, attributes, children) {
  if (children.length) element.append(...present(children));
  for (const name in attributes) set(element, name, attributes[name]);
  element.given = attributes;
  return element;
}

export const html = (tag, attributes = {}, ...children) => filled(document.createElement(tag), attributes, children);

export const svg = (tag, attributes = {}, ...children) =>
  filled(document.createElementNS(SVG_NAMESPACE, tag), attributes, children);

export const button = (label, onclick, attributes = {}) =>
  html("button", { type: "button", onclick, ...attributes }, label);

export const classes = (...names) => names.filter(Boolean).join(" ") || null;

export const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

/**
 * Give a parent these children, keeping the elements that it has where it can, and so the focus, the scrolling and
 * what has been typed. An element with another `data-key` is made anew.
 */
export function patch(parent, ...children) {
  const nodes = present(children).map((child) => (child instanceof Node ? child : new Text(child)));
  updateChildren(parent, nodes);
}

function childrenOf(parent) {
  const nodes = [];
  for (let node = parent.firstChild; node; node = node.nextSibling) nodes.push(node);
  return nodes;
}

function updateChildren(parent, fresh) {
  const old = childrenOf(parent);
  fresh.forEach((node, index) => (index < old.length ? update(old[index], node) : parent.append(node)));
  for (const extra of old.slice(fresh.length)) extra.remove();
}

function update(old, fresh) {
  const [was, now] = [old.given, fresh.given];
  if (old.nodeName !== fresh.nodeName || was?.["data-key"] !== now?.["data-key"]) return old.replaceWith(fresh);
  if (!now) {
    if (old.data !== fresh.data) old.data = fresh.data;
    return;
  }
  updateChildren(old, childrenOf(fresh));
  for (const name in was) if (!(name in now)) set(old, name, null);
  for (const name in now) if (now[name] !== was[name] || isProperty(name)) set(old, name, now[name]);
  old.given = now;
}

/** A titled box. */
export function card(heading, ...children) {
  const [name, ...beside] = [heading].flat();
  return html("section", { class: "card" }, html("div", { class: "bar" }, html("h2", {}, name), beside), children);
}

/** Call an async function again and again, but never twice at once: of the calls that wait, only the last is made. */
export function latestOnly(work) {
  let [running, waiting] = [null, null];
  async function drain() {
    try {
      while (waiting) {
        const values = waiting;
        waiting = null;
        await work(...values);
      }
    } finally {
      running = null;
    }
  }
  return (...values) => {
    waiting = values;
    return (running ??= drain());
  };
}
