// A progress bar with its cancel button.

import { button, html } from "../shared/dom.js";
import { action } from "./callout.js";

export function progress(session, kind, label) {
  if (!session.isBusy(kind)) return null;
  const { share, text, started } = session.tasks[kind];
  return html(
    "div",
    { class: "progress", "data-key": "progress" },
    html("progress", { "aria-label": label, ...(share === null ? { "data-key": "unknown" } : { value: share }) }),
    html("span", { class: "quiet" }, text || label),
    button(
      "Cancel",
      action(() => session.cancel(kind)),
      { disabled: !started },
    ),
  );
}
