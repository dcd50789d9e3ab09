// A box beside a control, for an error or an explanation. Escape, or a click elsewhere, closes it.

import { clamp, html } from "../shared/dom.js";
import { Refusal } from "./api.js";

const GAP = 6;
let open = null;

export function closeCallout() {
  open?.remove();
  open = null;
}

export function callOut(anchor, attributes, ...children) {
  closeCallout();
  const box = (open = html("div", { popover: "auto", ...attributes }, children));
  (document.querySelector("main") ?? document.body).append(box);
  box.showPopover();
  const { left, top, bottom } = anchor.getBoundingClientRect();
  const fitsBelow = bottom + GAP + box.offsetHeight < innerHeight;
  box.style.left = `${clamp(left, GAP, innerWidth - box.offsetWidth - GAP)}px`;
  box.style.top = `${clamp(fitsBelow ? bottom + GAP : top - GAP - box.offsetHeight, GAP, innerHeight - box.offsetHeight)}px`;
  return box;
}

/** Do some work, and show any refusal beside the control that asked for it. */
export async function attempt(control, work) {
  closeCallout();
  try {
    return await work();
  } catch (error) {
    if (error instanceof Refusal) callOut(control, { class: "callout error", role: "alert" }, error.message);
    else if (error.name !== "AbortError") throw error;
  }
}

/** A listener that attempts some work. */
export const action = (work) => (event) => attempt(event.currentTarget, () => work(event));
