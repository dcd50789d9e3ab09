// The tables of colonies, free planets and stars.

import { button, classes, html } from "../shared/dom.js";
import { systemFacts } from "../shared/map.js";
import { Table } from "../shared/table.js";
import { figure, listed, title, total } from "../shared/words.js";
import { dropTarget, JOBS } from "./jobs.js";
import { sentence } from "./retell.js";
import { change, why } from "./why.js";

/** A colony's figures, by the name under which each is explained: a label, and how to read it. */
export const COLONY_FIGURES = {
  food: ["Food", ({ food }) => food],
  industry: ["Production", ({ industry }) => industry],
  research: ["Research", ({ research }) => research],
  money: ["BC", ({ revenue, upkeep }) => revenue - upkeep],
  growth: ["Growth", ({ growth }) => total(Object.values(growth))],
};

const link = (session, label, choice) => button(label, () => session.choose(choice), { class: "link" });

export function colonyTable(session) {
  const explained =
    (key, read, show = (colony) => figure(read(colony))) =>
    (colony) => {
      const before = session.colony(colony.name, session.before) ?? colony;
      const shown = html("span", { class: read(colony) < 0 && "bad" }, show(colony));
      return [
        key in COLONY_FIGURES && change(read(colony), read(before)),
        why(session, { colony: colony.name, figure: key }, shown),
      ];
    };
  const optional = (key) => (colony) => (colony[key] === null ? "–" : explained(key, (each) => each[key])(colony));
  const columns = [
    { key: "name", label: "Colony", text: true, cell: ({ name }) => link(session, name, { colony: name }) },
    {
      key: "colonists",
      label: "People",
      cell: explained(
        "colonists",
        () => 0,
        ({ colonists, capacity }) => [String(colonists), html("small", {}, `/${capacity}`)],
      ),
    },
    ...JOBS.map((job) => ({
      key: `${job}s`,
      label: html("span", { class: `job ${job}`, role: "img", "aria-label": `${title(job)}s` }),
      hint: `${title(job)}s`,
      class: `count ${job}`,
      cell: ({ name, [`${job}s`]: count }) =>
        count
          ? why(session, { colony: name, figure: `${job}s` }, String(count))
          : html("span", { class: "quiet" }, "·"),
    })),
    ...Object.entries(COLONY_FIGURES).map(([key, [label, read]]) => {
      return { key, label, value: read, cell: explained(key, read), class: key === "growth" && "minor" };
    }),
    { key: "building", label: "Building", text: true, value: ({ building }) => title(building) },
    { key: "turns_to_finish", label: "Turns", cell: optional("turns_to_finish") },
    { key: "price", label: "Price", hint: "In BC, to buy it now", class: "minor", cell: optional("price") },
  ];
  const marks = ({ name, blockaded }) => ({
    class: classes(name === session.chosen.colony && "chosen", blockaded && "blockaded"),
    ...dropTarget(session, name),
  });
  return new Table("Colonies", columns, { marks });
}

export function planetTable(session) {
  const worded = (key) => ({ key, label: title(key), text: true, value: (planet) => title(planet[key] ?? "") });
  const columns = [
    { key: "name", label: "Planet", text: true, cell: ({ name, system }) => link(session, name, { system }) },
    {
      key: "capacity",
      label: "Room",
      cell: ({ name, capacity }) => why(session, { colony: name, figure: "capacity" }, String(capacity)),
    },
    ...["size", "climate", "minerals", "gravity", "special"].map(worded),
    {
      key: "can_settle",
      label: "Open to us",
      text: true,
      value: ({ can_settle }) => (can_settle ? "Yes" : "No"),
      cell: ({ reason }) =>
        html("span", { class: reason ? "quiet" : "good", title: reason }, reason ? sentence(reason) : "Yes"),
    },
  ];
  const marks = ({ system }) => ({ class: system === session.chosen.system && "chosen" });
  return new Table("Free planets", columns, { marks, empty: "No free planet is known." });
}

export function starTable(session) {
  const count = (key) => (star) => session.screen[key].filter(({ system }) => system === star.name).length;
  const columns = [
    { key: "name", label: "Star", text: true, cell: ({ name }) => link(session, name, { system: name }) },
    { key: "colonies", label: "Colonies", value: count("colonies") },
    { key: "planets", label: "Free planets", value: count("planets") },
    { key: "facts", label: "Remarks", text: true, class: "wide", value: (star) => listed(systemFacts(star)) },
  ];
  return new Table("Stars", columns, { marks: ({ name }) => ({ class: name === session.chosen.system && "chosen" }) });
}
