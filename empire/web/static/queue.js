// Editing a queue, of things to build or to research.

import { button, html } from "../shared/dom.js";
import { title, words } from "../shared/words.js";
import { action } from "./callout.js";

/** `edit` takes a function from the queue to the new queue. */
export function queueList(label, queue, edit, note = () => null) {
  const entry = (item, index) => {
    const control = (sign, verb, change, idle) => {
      const marks = {
        class: "plain square",
        "aria-label": `${verb} ${words(item)}`,
        title: verb,
        "aria-disabled": idle && "true",
      };
      return button(
        sign,
        action(() => idle || edit(change)),
        marks,
      );
    };
    const swap = (at) => (old) => old.toSpliced(at, 2, ...old.slice(at, at + 2).reverse());
    return html(
      "li",
      {},
      html("span", { class: "grow" }, title(item)),
      html("small", {}, note(item)),
      control("↑", "Move up", swap(index - 1), index === 0),
      control("↓", "Move down", swap(index), index === queue.length - 1),
      control("×", "Remove", (old) => old.toSpliced(index, 1), false),
    );
  };
  return queue.length > 0 && html("ol", { class: "rows queue", "aria-label": label }, queue.map(entry));
}

/** Something that can join a queue, at its head or at its end. */
export function offer(name, { facts, gives }, first, last, chosen = false) {
  // A technology that gives a building of its own name need not say that name twice.
  const told = gives.replace(/^([^(;]+)(?: \((.*)\))?$/, (all, item, does = "") =>
    item === name.replaceAll("_", " ") ? does : all,
  );
  return html(
    "li",
    { class: chosen && "chosen" },
    html("span", { class: "grow" }, html("b", {}, title(name)), html("p", { class: "quiet" }, told)),
    facts && html("small", {}, facts),
    button("Now", action(first), { "aria-label": `${title(name)} now` }),
    button("Queue", action(last), { "aria-label": `Queue ${words(name)}` }),
  );
}
