// Labelled controls.

import { html } from "../shared/dom.js";
import { title } from "../shared/words.js";
import { attempt } from "./callout.js";

export const field = (label, control) =>
  html("label", { class: "field", "data-key": label }, html("span", {}, label), control);

/** An option is a name of ours, which is shown as a title, or else [value, text]. */
export const pairs = (options) => options.map((option) => (Array.isArray(option) ? option : [option, title(option)]));

export function select(attributes, options, initial) {
  const listed = pairs(options).map(([value, text]) => html("option", { value, selected: value === initial }, text));
  return html("select", attributes, listed);
}

/** Options for names that someone typed, which are shown as they are. */
export const asTyped = (names) => names.map((name) => [name, name]);

export const number = (name, initial, attributes = {}) =>
  html("input", { type: "number", name, min: 0, required: true, defaultValue: initial, ...attributes });

export const text = (name, attributes = {}) =>
  html("input", { type: "text", name, autocomplete: "off", ...attributes });

export const tick = (label, attributes) =>
  html("label", { class: "tick" }, html("input", { type: "checkbox", ...attributes }), label);

export const submit = (label, attributes = {}) => html("button", { type: "submit", ...attributes }, label);

/** A form's values by name. Empty fields are left out, and ticked boxes of one name make a list. */
export function valuesOf(form) {
  const values = {};
  for (const { name, type, value, checked } of form.elements) {
    if (!name || value === "") continue;
    if (type !== "checkbox") values[name] = type === "number" ? Number(value) : value;
    else if (checked) (values[name] ??= []).push(value);
  }
  return values;
}

export function form(work, attributes, ...children) {
  const onsubmit = (event) => {
    event.preventDefault();
    const values = valuesOf(event.currentTarget);
    attempt(event.submitter ?? event.currentTarget, () => work(values));
  };
  return html("form", { class: "fields", onsubmit, ...attributes }, children);
}

export const fold = (summary, ...children) => html("details", {}, html("summary", {}, summary), children);

export const unfolded = (...parts) => Object.assign(fold(...parts), { open: true });

export const meter = (value, max, label) => html("progress", { max, value: value ?? 0, "aria-label": label });
