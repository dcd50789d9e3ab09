// The colony screen.

import { button, html } from "../shared/dom.js";
import { planetText } from "../shared/map.js";
import { counted, figure, listed, signed, title, words } from "../shared/words.js";
import { action } from "./callout.js";
import { fold, meter, unfolded } from "./forms.js";
import { governorField } from "./governor.js";
import { jobsEditor, shippingForm } from "./jobs.js";
import { COLONY_FIGURES } from "./lists.js";
import { offer, queueList } from "./queue.js";
import { change, why } from "./why.js";

const PROJECTS = { housing: "production hastens growth", trade_goods: "production becomes BC" };
const KINDS = ["building", "project", "ship"];

export const closeButton = (session) =>
  button("×", () => session.choose({}), { class: "plain square", "aria-label": "Back to the news" });

export function colonyScreen(session, colony, buildable) {
  const { name, system, buildings, ships } = colony;
  const scrap = (building) => {
    const onclick = action(() => session.give(() => ({ do: "scrap", colony: name, building })));
    return html(
      "li",
      {},
      html("span", { class: "grow" }, title(building)),
      button("Scrap", onclick, { "aria-label": `Scrap ${words(building)}` }),
    );
  };
  const fleet = [...Map.groupBy(ships, (ship) => ship)].map(([ship, all]) => `${title(ship)} × ${all.length}`);
  const defense = why(session, { colony: name, figure: "defense" }, `Defense ${figure(colony.defense)}`);
  const [production, offers] = construction(session, colony, buildable);
  return [
    html(
      "div",
      {},
      heading(session, colony),
      html(
        "p",
        { class: "quiet" },
        planetText(colony),
        " · in ",
        button(system, () => session.choose({ system }), { class: "link inline" }),
        colony.blockaded && html("b", { class: "bad" }, " · Blockaded"),
      ),
    ),
    tiles(session, colony),
    html("div", { class: "stack" }, jobsEditor(session, colony)),
    production,
    html(
      "div",
      { class: "fields spread" },
      governorField(session, colony),
      html("small", {}, fleet.length > 0 && `${fleet.join(", ")} · `, defense),
    ),
    shippingForm(session, colony),
    fold(`Buildings (${buildings.length})`, html("ul", { class: "rows" }, buildings.map(scrap))),
    offers,
  ];
}

function heading(session, { name }) {
  const { colonies } = session.screen;
  const index = colonies.findIndex((colony) => colony.name === name);
  const step = (sign, label, by) => {
    const onclick = () => session.choose({ colony: colonies.at((index + by) % colonies.length).name });
    return button(sign, onclick, { class: "plain square", "aria-label": label, title: label });
  };
  const steps = [step("‹", "Previous colony", -1), step("›", "Next colony", 1)];
  return html("div", { class: "bar" }, html("h2", { class: "grow" }, name), steps, closeButton(session));
}

function tiles(session, colony) {
  const before = session.colony(colony.name, session.before) ?? colony;
  const tile = (key, label, read, show = figure, options = {}) => {
    const value = html("b", { class: read(colony) < 0 && "bad" }, show(read(colony)));
    const explained = why(session, { colony: colony.name, figure: key }, value);
    return html(
      "div",
      {},
      html("dt", {}, label),
      html("dd", {}, explained, change(read(colony), read(before), options)),
    );
  };
  return html(
    "dl",
    { class: "figures tiles" },
    Object.entries(COLONY_FIGURES).map(([key, [label, read]]) =>
      tile(key, label, read, key === "growth" ? (k) => `${signed(k)}k` : figure),
    ),
    tile(
      "colonists",
      "People",
      ({ colonists }) => colonists,
      (count) => `${count} of ${colony.capacity}`,
    ),
    tile(
      "morale",
      "Morale",
      ({ morale }) => morale,
      (percent) => `${signed(percent)}%`,
    ),
    tile("pollution", "Pollution", ({ pollution }) => pollution, figure, { lessIsBetter: true }),
  );
}

function construction(session, colony, buildable) {
  const { name, building, progress, cost, price, turns_to_finish: turns } = colony;
  const edit = (change) =>
    session.give(() => ({ do: "build", colony: name, queue: change(session.colony(name).queue) }));
  const costs = new Map(buildable.map((each) => [each.item, each.cost]));
  const costOf = (item, text) => why(session, { colony: name, first: item, figure: "cost" }, text);
  const option = ({ item, kind, cost, upkeep, turns, gives }) => {
    const facts = cost !== null && costOf(item, listed([`${figure(cost)} PP`, turns && counted(turns, "turn")]));
    const others = (queue) => (kind === "building" || !cost ? queue.filter((each) => each !== item) : queue);
    // What never ends, such as housing, would hold up whatever came after it.
    const last = (queue) => {
      const endless = others(queue).findIndex((each) => costs.get(each) === null);
      return endless < 0 ? [...others(queue), item] : others(queue).toSpliced(endless, cost ? 0 : 1, item);
    };
    return offer(
      item,
      { facts, gives: listed([gives || PROJECTS[item], upkeep && `${upkeep} BC upkeep`], ", ") },
      () => edit((queue) => [item, ...others(queue)]),
      () => edit(last),
    );
  };
  const due = why(
    session,
    { colony: name, figure: "turns_to_finish" },
    `${figure(progress)} of ${figure(cost)} PP, ${turns ? counted(turns, "turn") : "never"}`,
  );
  const short = price > session.screen.treasury;
  const buy = (keys) => action(() => session.give(() => ({ do: "buy", colony: name, ...keys })));
  const offered = buildable.toSorted((one, other) => KINDS.indexOf(one.kind) - KINDS.indexOf(other.kind));
  const note = (item) => costs.get(item) && costOf(item, `${figure(costs.get(item))} PP`);
  return [
    html(
      "div",
      { class: "production" },
      html(
        "div",
        { class: "bar" },
        html(
          "div",
          { class: "grow" },
          html("h3", {}, html("small", {}, "Building "), title(building)),
          cost !== null && html("small", {}, due),
        ),
        price > 0 && button(`Buy for ${figure(price)} BC`, buy()),
        short && button("When affordable", buy({ when_affordable: true }), { "aria-label": "Buy when affordable" }),
      ),
      cost !== null && meter(progress, cost, `Progress of ${words(building)}`),
      queueList("Build queue", colony.queue, edit, note),
    ),
    unfolded("Build something", html("ul", { class: "rows offers" }, offered.map(option))),
  ];
}
