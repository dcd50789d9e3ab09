// Showing the page that the address names, and keeping it up to date.

import { latestOnly } from "../shared/dom.js";
import { addressOf, goTo, here, stem } from "./address.js";
import { get, Refusal } from "./api.js";
import { closeCallout } from "./callout.js";
import { Session } from "./session.js";
import { Shell } from "./shell.js";
import { StartPage } from "./start.js";
import { watch } from "./watch.js";

const PULSE_MILLISECONDS = 1000;
const trouble = document.getElementById("trouble");
let view = null;

/** What goes wrong with no control to stand beside is said at the top. */
function complain(error) {
  if (!(error instanceof Refusal)) return false;
  trouble.textContent = error.message;
  trouble.hidden = false;
  return true;
}

const navigate = latestOnly(async () => {
  const { file, page } = here();
  closeCallout();
  if (view?.file !== file) {
    const opened = file ? await Session.open(file).catch((error) => error) : null;
    if (opened instanceof Error) history.replaceState(null, "", "#/");
    const next = opened instanceof Session ? new Shell(opened) : await StartPage.open(opened?.message);
    view?.close?.();
    view = next;
    document.getElementById("app").replaceChildren(view.element);
  }
  document.title = view.file ? `${stem(file)} · Empire` : "Empire";
  await view.show(page);
});

async function beat() {
  const asked = view;
  try {
    const pulse = await get("pulse", { file: asked?.file });
    trouble.hidden = true;
    const arrived = watch.notice(pulse.watch, asked?.file);
    if (asked === view) await view?.notice(pulse);
    if (arrived) goTo(arrived, "advice");
  } catch (error) {
    if (!complain(error)) throw error;
  } finally {
    setTimeout(beat, PULSE_MILLISECONDS);
  }
}

addEventListener("unhandledrejection", (event) => complain(event.reason) && event.preventDefault());
addEventListener("hashchange", () => navigate());
addEventListener("keydown", (event) => view?.key?.(event));
addEventListener("dragover", (event) => event.dataTransfer.types.includes("Files") && event.preventDefault());
addEventListener("drop", async (event) => {
  const [file] = event.dataTransfer.files;
  if (!file) return;
  event.preventDefault();
  if (view.file) history.pushState(null, "", "#/");
  await navigate();
  view.importer.take(file);
});

// The cookie holds the token from here on, so it leaves the address bar and the history.
const first = location.hash ? null : (await get("start")).first;
history.replaceState(null, "", `/${first ? addressOf(first) : location.hash || "#/"}`);
await navigate();
beat();
