// A colony's people. Drag them to another job or to another colony's row, or use the buttons and the form.

import { button, html } from "../shared/dom.js";
import { byName, title, total } from "../shared/words.js";
import { action, attempt } from "./callout.js";
import { asTyped, field, fold, form, number, select, submit } from "./forms.js";
import { why } from "./why.js";

export const JOBS = ["farmer", "worker", "scientist"];
const MOST_DRAWN = 45;

/** The colonists in the pointer's hand. */
let carried = null;

export const racesOf = (colony) => [...new Set(colony.population.map(({ race }) => race))];

export function headCounts(colony, race) {
  const groups = colony.population.filter((group) => group.race === race);
  return Object.fromEntries(JOBS.map((job) => [`${job}s`, total(groups.map((group) => group[`${job}s`]))]));
}

function reassign(session, { colony, race, job, count }, newJob) {
  return session.give(() => {
    const counts = headCounts(session.colony(colony), race);
    const moved = Math.min(count, counts[`${job}s`]);
    counts[`${job}s`] -= moved;
    counts[`${newJob}s`] += moved;
    return { do: "jobs", colony, race, ...counts };
  });
}

/** The attributes of a place where colonists can be dropped: a job on their own colony, or another colony. */
export function dropTarget(session, colony, job) {
  const takes = () => carried && (job ? carried.job !== job : carried.colony !== colony);
  const ondrop = (event) => {
    if (!takes()) return;
    event.preventDefault();
    const { colony: from, ...party } = carried;
    const hand = carried;
    attempt(event.currentTarget, () =>
      job ? reassign(session, hand, job) : session.give(() => ({ do: "move", from, to: colony, ...party })),
    );
  };
  return { ondragover: (event) => void (takes() && event.preventDefault()), ondrop };
}

function jobRow(session, colony, race, job, count) {
  const party = (size) => ({ colony: colony.name, race, job, count: size });
  // As in the game, picking one up takes those to the right of it too.
  const person = (_, index) =>
    html("span", {
      class: `job ${job}`,
      draggable: "true",
      ondragstart: (event) => {
        carried = party(Math.min(count, MOST_DRAWN) - index);
        event.dataTransfer.setData("text/plain", job);
      },
      ondragend: () => (carried = null),
    });
  const shift = (other) => {
    const label = `Make a ${racesOf(colony).length > 1 ? `${title(race)} ` : ""}${job} a ${other}`;
    const onclick = action(() => count && reassign(session, party(1), other));
    const marks = { class: "shift", "aria-label": label, title: label, "aria-disabled": !count && "true" };
    return button(["→", html("span", { class: `job ${other}` })], onclick, marks);
  };
  return html(
    "div",
    { class: "job-row", "data-job": job, ...dropTarget(session, colony.name, job) },
    html("span", {}, `${title(job)}s`),
    why(session, { colony: colony.name, figure: `${job}s` }, html("b", {}, String(count))),
    html("span", { class: "people" }, Array.from({ length: Math.min(count, MOST_DRAWN) }, person)),
    JOBS.filter((other) => other !== job).map(shift),
  );
}

export function jobsEditor(session, colony) {
  const races = racesOf(colony);
  return races.map((race) => {
    const counts = headCounts(colony, race);
    const rows = JOBS.map((job) => jobRow(session, colony, race, job, counts[`${job}s`]));
    return html("div", { class: "jobs" }, races.length > 1 && html("h3", {}, title(race)), rows);
  });
}

export function shippingForm(session, colony) {
  const others = session.screen.colonies.map(({ name }) => name).filter((name) => name !== colony.name);
  const races = racesOf(colony);
  const ship = (values) => session.give(() => ({ do: "move", from: colony.name, ...values }));
  const fields = form(
    ship,
    {},
    field("How many", number("count", 1, { min: 1 })),
    races.length > 1 && field("Race", select({ name: "race" }, races)),
    field("Job", select({ name: "job" }, [["", "Any"], ...JOBS])),
    field("To", select({ name: "to" }, asTyped(others.sort(byName)))),
    submit("Send"),
  );
  return fold("Send colonists", others.length ? fields : html("p", { class: "quiet" }, "There is no other colony."));
}
