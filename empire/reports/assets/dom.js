// Making and updating elements. Whatever someone typed reaches the page as a text node, and never as markup.

const SVG_NAMESPACE = "http://www.w3.org/2000/svg";
const isProperty = (name) => name.startsWith("on") || ["value", "defaultValue", "checked"].includes(name);
const isAbsent = (value) => value === null || value === undefined || value === false;
const present = (children) => children.flat(Infinity).filter((child) => !isAbsent(child) && child !== "");

function filled(element, attributes, children) {
  element.append(...present(children));
  element.given = {};
  for (const [name, value] of Object.entries(attributes)) {
    if (isProperty(name)) element[name] = element.given[name] = value;
    else if (!isAbsent(value)) element.setAttribute(name, value === true ? "" : value);
  }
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
  const fresh = present(children).map((child) => (child instanceof Node ? child : new Text(child)));
  const old = [...parent.childNodes];
  fresh.forEach((node, index) => (index < old.length ? update(old[index], node) : parent.append(node)));
  for (const extra of old.slice(fresh.length)) extra.remove();
}

function update(old, fresh) {
  if (old.nodeName !== fresh.nodeName || old.dataset?.key !== fresh.dataset?.key) return old.replaceWith(fresh);
  if (old instanceof Text) {
    if (old.data !== fresh.data) old.data = fresh.data;
    return;
  }
  if (old.nodeName === "DETAILS") fresh.open = old.open;
  for (const name of old.getAttributeNames()) if (!fresh.hasAttribute(name)) old.removeAttribute(name);
  for (const { name, value } of fresh.attributes) {
    if (old.getAttribute(name) !== value) old.setAttribute(name, value);
  }
  patch(old, ...fresh.childNodes);
  for (const name in old.given) if (!(name in fresh.given) && name.startsWith("on")) old[name] = null;
  Object.assign(old, fresh.given, { given: fresh.given });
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
