// Light and dark. The system chooses, until the reader does.

import { button, svg } from "./dom.js";

const THEME_KEY = "empire-theme";

/** A browser may refuse storage, above all to a page that is a file. */
function withStorage(use) {
  try {
    return use(localStorage);
  } catch {
    return null;
  }
}

function switchTheme() {
  const { dataset } = document.documentElement;
  const dark = dataset.theme ? dataset.theme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  dataset.theme = dark ? "light" : "dark";
  withStorage((storage) => storage.setItem(THEME_KEY, dataset.theme));
}

export function themeButton() {
  document.documentElement.dataset.theme = withStorage((storage) => storage.getItem(THEME_KEY)) ?? "";
  const icon = svg(
    "svg",
    { class: "icon", viewBox: "0 0 16 16", "aria-hidden": "true" },
    svg("circle", { cx: 8, cy: 8, r: 6 }),
    svg("path", { class: "solid", d: "M8 2a6 6 0 0 1 0 12z" }),
  );
  return button(icon, switchTheme, { class: "plain square", "aria-label": "Light or dark", title: "Light or dark" });
}
