"use strict";
// The controls, and the few choices that everything on the page follows.

const view = { save: SAVES[0], frame: FRAMES.length - 1, colony: "", span: [0, LAST_TURN], playing: null };

const charts = new Charts({ seek, zoom });
const starMap = new StarMap({ choose });
const colonyTable = new ColonyTable({ choose });
const eventLog = new EventLog({ seek });

function showFrame(frame) {
  view.frame = clamp(frame, 0, FRAMES.length - 1);
  const turn = FRAMES[view.frame];
  const scene = view.save.sceneAt(view.frame);
  byId("slider").value = view.frame;
  byId("slider").ariaValueText = `Turn ${turn}`;
  setText(byId("turn"), String(turn));
  charts.point(turn);
  starMap.draw(scene, view.colony);
  colonyTable.draw(view.save, scene, view.colony);
  drawTurnEvents(view.save, scene);
}

/** Go to the frame that tells of a turn. */
function seek(turn) {
  pause();
  showFrame(countUpTo(FRAMES, turn - 1));
}

function step(frames) {
  pause();
  showFrame(view.frame + frames);
}

/** Chart a colony. Choosing it again goes back to the empire. */
function choose(colony) {
  view.colony = byId("subject").value = colony === view.colony ? "" : colony;
  zoom(...view.span);
  byId("history").scrollIntoView({ block: "nearest" });
}

function zoom(first, last) {
  const start = clamp(Math.round(first), 0, Math.max(0, LAST_TURN - 1));
  view.span = [start, clamp(Math.round(last), start + 1, LAST_TURN)];
  [byId("from").value, byId("to").value] = view.span;
  charts.draw(view.colony, view.span);
  showFrame(view.frame);
}

function showSave(save) {
  view.save = save;
  document.documentElement.style.setProperty("--own", save.colour);
  starMap.layOut(save);
  eventLog.draw(save);
}

function play() {
  if (view.frame === FRAMES.length - 1) showFrame(0);
  let due = 0;
  let before = performance.now();
  // The clock sets the pace, so a slow machine skips frames. A hidden tab does not race ahead.
  const tick = (now) => {
    due += (clamp(now - before, 0, 250) / 1000) * byId("speed").value;
    before = now;
    if (due >= 1) showFrame(view.frame + Math.floor(due));
    due %= 1;
    if (view.frame === FRAMES.length - 1) pause();
    else view.playing = requestAnimationFrame(tick);
  };
  view.playing = requestAnimationFrame(tick);
  byId("play").textContent = "Pause";
}

function pause() {
  cancelAnimationFrame(view.playing);
  view.playing = null;
  byId("play").textContent = "Play";
}

function playOrPause() {
  if (view.playing) pause();
  else play();
}

function onKey(event) {
  const action = { " ": playOrPause, ArrowLeft: () => step(-1), ArrowRight: () => step(1) }[event.key];
  const free = event.target === document.body || (event.target === byId("slider") && event.key === " ");
  if (!action || !free || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  action();
}

function start() {
  byId("saves").querySelectorAll("svg").forEach((swatch, index) => {
    filled(swatch, { stroke: SAVES[index].colour, "stroke-dasharray": SAVES[index].dash.join(" ") || "none" });
  });
  for (const name of [...new Set(SAVES.flatMap((save) => [...save.settled.keys()]))].sort(byName)) {
    byId("subject").append(html("option", { value: name }, name));
  }

  const on = (id, type, listener) => byId(id).addEventListener(type, listener);
  on("play", "click", playOrPause);
  on("back", "click", () => step(-1));
  on("forward", "click", () => step(1));
  on("slider", "input", ({ target }) => seek(FRAMES[target.value]));
  on("subject", "change", ({ target }) => choose(target.value));
  on("whole", "click", () => zoom(0, LAST_TURN));
  for (const id of ["from", "to"]) on(id, "change", () => zoom(byId("from").value, byId("to").value || LAST_TURN));
  on("saves", "change", ({ target }) => {
    showSave(SAVES[target.value]);
    showFrame(view.frame);
  });
  document.addEventListener("keydown", onKey);
  document.addEventListener("scroll", hideTip);

  showSave(view.save);
  zoom(...view.span);
  new ResizeObserver(() => {
    starMap.layOut(view.save);
    starMap.draw(view.save.sceneAt(view.frame), view.colony);
  }).observe(byId("map"));
}

start();
