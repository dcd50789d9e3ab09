// Lines of text beside the pointer.

import { clamp, html, patch } from "./dom.js";

const tip = html("div", { id: "tip", hidden: true });
document.body.append(tip);
document.addEventListener("scroll", hideTip, true);

export function showTip(pointer, lines) {
  patch(
    tip,
    lines.filter(Boolean).map((line) => html("div", {}, line)),
  );
  tip.hidden = false;
  const below = pointer.clientY + 16;
  const top = below + tip.offsetHeight < innerHeight ? below : pointer.clientY - tip.offsetHeight - 12;
  tip.style.left = `${clamp(pointer.clientX + 12, 0, document.documentElement.clientWidth - tip.offsetWidth - 4)}px`;
  tip.style.top = `${Math.max(0, top)}px`;
}

export function hideTip() {
  tip.hidden = true;
}

/** The attributes that give an element a tip. */
export const tipped = (lines) => ({ onpointermove: (event) => showTip(event, lines()), onpointerleave: hideTip });
