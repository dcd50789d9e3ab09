// One star system: its planets, our ships there, and what can be done about it.

import { button, html } from "../shared/dom.js";
import { planetText, systemFacts } from "../shared/map.js";
import { counted, listed, stardateAfter, title, words } from "../shared/words.js";
import { action } from "./callout.js";
import { closeButton } from "./colony.js";
import { sentence } from "./retell.js";
import { why } from "./why.js";

export const orderButton = (session, label, order, attributes) =>
  button(
    label,
    action(() => session.give(() => order)),
    attributes,
  );

export const row = (name, remark, ...controls) =>
  html("li", {}, html("span", { class: "grow" }, name, html("p", { class: "quiet" }, remark)), controls);

export function systemScreen(session, system) {
  const { screen } = session;
  const { name, guard, blockaded, outpost, other_bodies } = system;
  const here = (each) => each.system === name;
  const [colonies, planets] = [screen.colonies.filter(here), screen.planets.filter(here)];
  const obstacle = planets.find(({ reason }) => reason)?.reason;
  const colony = (each) =>
    row(
      button(each.name, () => session.choose({ colony: each.name }), { class: "link" }),
      `${each.colonists} of ${each.capacity} colonists · ${planetText(each)}`,
    );
  const planet = (each) =>
    row(
      html("b", {}, each.name),
      [
        `${planetText(each)} · `,
        why(session, { colony: each.name, figure: "capacity" }, `room for ${each.capacity}`),
        each.turns > 0 && ` · ${counted(each.turns, "turn")} away`,
      ],
      each.can_settle && settle(each),
    );
  const baseIsReady = screen.settlers.some((each) => here(each) && !each.planet);
  const settle = ({ name: planet, turns }) =>
    turns !== null || baseIsReady
      ? orderButton(session, "Settle", { do: "settle", planet }, { "aria-label": `Settle ${planet}` })
      : orderButton(
          session,
          "Settle when ready",
          { do: "settle", planet, when_ready: true },
          { "aria-label": `Settle when ready: ${planet}`, title: "With the next colony ship or base that is built" },
        );
  const ships = shipRows(session, here);
  const roomForOutpost = !outpost && !colonies.length && (planets.length > 0 || other_bodies > 0);
  const facts = [
    ...systemFacts(system),
    other_bodies && counted(other_bodies, "gas giant or belt", "gas giants or belts"),
  ];
  return [
    html(
      "div",
      {},
      html("div", { class: "bar" }, html("h2", { class: "grow" }, name), closeButton(session)),
      html("p", { class: "quiet" }, listed(facts)),
    ),
    obstacle && html("p", { class: "notice" }, sentence(obstacle)),
    html(
      "ul",
      { class: "rows" },
      colonies.map(colony),
      planets.map(planet),
      !colonies.length && !planets.length && row("", "No free planet is here."),
    ),
    ships.length > 0 && html("div", {}, html("h3", {}, "Ships"), html("ul", { class: "rows" }, ships)),
    html(
      "div",
      { class: "bar" },
      roomForOutpost && orderButton(session, "Place an outpost", { do: "outpost", system: name }),
      guard && guard !== "enemy" && orderButton(session, "We beat the guard", { do: "guard_beaten", system: name }),
      (blockaded || guard === "enemy") &&
        orderButton(session, "The enemy has gone", { do: "blockade_ended", system: name }),
    ),
  ];
}

/** Our ships, colony ships and bases, or those that pass a test. Those that are alike share a row. */
export function shipRows(session, test = () => true) {
  const { ships, settlers, turn, stardate } = session.screen;
  const line = ([{ item, system, planet, arrives }, ...alike]) => {
    const where = arrives
      ? `Bound for ${planet ?? system}, due ${stardateAfter(stardate, arrives - turn)}`
      : `In ${system}`;
    const label = { "aria-label": `Disband one ${words(item)} in ${system}` };
    const disband = !arrives && orderButton(session, "Disband", { do: "disband", ship: item, system }, label);
    return row([title(item), alike.length > 0 && ` × ${alike.length + 1}`], where, disband);
  };
  const likeness = ({ item, system, planet, arrives }) => JSON.stringify([item, system, planet, arrives]);
  return [...Map.groupBy([...settlers, ...ships].filter(test), likeness).values()].map(line);
}
