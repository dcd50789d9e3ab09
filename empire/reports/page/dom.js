"use strict";
// Making elements. Whatever someone typed reaches the page as a text node, and never as markup.

const byId = (id) => document.getElementById(id);
const figure = new Intl.NumberFormat("en-US").format;
const counted = (number, noun, plural = `${noun}s`) => `${figure(number)} ${number === 1 ? noun : plural}`;
const title = (identifier) => identifier.replace(/^./, (first) => first.toUpperCase()).replaceAll("_", " ");
const byName = new Intl.Collator("en", { numeric: true }).compare;
const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

function filled(element, attributes = {}, ...children) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

const html = (tag, ...rest) => filled(document.createElement(tag), ...rest);
const svg = (tag, ...rest) => filled(document.createElementNS(byId("map").namespaceURI, tag), ...rest);

function replace(parent, children) {
  const fragment = document.createDocumentFragment();
  for (const child of children) fragment.append(child);
  parent.replaceChildren(fragment);
}

/** Changing a text node costs less than replacing it, and leaving it alone costs nothing. */
function setText(element, text) {
  if (!element.firstChild) element.append(text);
  else if (element.firstChild.data !== text) element.firstChild.data = text;
}

/** Show lines of text beside the pointer. */
function showTip(pointer, lines) {
  const tip = byId("tip");
  replace(tip, lines.map((line) => html("div", {}, line)));
  tip.hidden = false;
  const below = pointer.clientY + 16;
  const top = below + tip.offsetHeight < innerHeight ? below : pointer.clientY - tip.offsetHeight - 12;
  tip.style.left = `${clamp(pointer.clientX + 12, 0, document.documentElement.clientWidth - tip.offsetWidth - 4)}px`;
  tip.style.top = `${Math.max(0, top)}px`;
}

function hideTip() {
  byId("tip").hidden = true;
}
