// What has happened lately, and what is waiting for the player.

import { button, html } from "../shared/dom.js";
import { counted, figure, stardateAfter, title, total, words } from "../shared/words.js";
import { addressOf } from "./address.js";
import { orderButton } from "./system.js";
import { why } from "./why.js";

const MOST_NAMED = 4;
const TROUBLE = /starved|killed|lost|destroyed|battle|blockade_began|forced_sale|debt|refused/;

export function newsScreen(session) {
  const { screen, news } = session;
  const line = ({ kind, colony, message }) => {
    const ours = session.colony(colony);
    const content = ours ? button(message, () => session.choose({ colony }), { class: "told" }) : message;
    return html("li", { class: TROUBLE.test(kind) && "bad" }, content);
  };
  const day = ([turn, events]) => [
    html("h3", {}, stardateAfter(screen.stardate, turn - screen.turn), " ", html("small", {}, `turn ${turn}`)),
    html("ul", {}, events.map(line)),
  ];
  const waiting = reminders(session);
  return [
    waiting.length > 0 && html("div", {}, html("h2", {}, "Waiting for you"), html("ul", { class: "rows" }, waiting)),
    outlook(session),
    html(
      "div",
      { class: "news" },
      html("h2", {}, "News"),
      [...Map.groupBy(news, ({ turn }) => turn)].map(day),
      !news.length &&
        html(
          "p",
          { class: "quiet" },
          "Nothing yet. Choose a colony or a star to give orders, and any figure to see where it comes from.",
        ),
    ),
    html("a", { href: addressOf(session.file, "advice") }, "Ask the advisor what to do →"),
  ];
}

/** What will be finished soonest, at today's rate. */
function outlook(session) {
  const { colonies, researching, research_points: points, research_cost: cost } = session.screen;
  const building = colonies.filter(({ turns_to_finish }) => turns_to_finish);
  const soonest = building.sort((one, other) => one.turns_to_finish - other.turns_to_finish).slice(0, MOST_NAMED);
  const line = ({ name, building, turns_to_finish: turns }) => {
    const link = button(name, () => session.choose({ colony: name }), { class: "link" });
    return html(
      "li",
      {},
      html("span", { class: "grow" }, `${title(building)} on `, link),
      html("small", {}, why(session, { colony: name, figure: "turns_to_finish" }, counted(turns, "turn"))),
    );
  };
  const study =
    researching &&
    html(
      "li",
      {},
      html(
        "span",
        { class: "grow" },
        "Research into ",
        html("a", { href: addressOf(session.file, "empire") }, words(researching)),
      ),
      html("small", {}, why(session, { figure: "research_cost" }, `${figure(points)} of ${figure(cost)} RP`)),
    );
  return (
    (study || soonest.length > 0) &&
    html("div", {}, html("h2", {}, "Coming up"), html("ul", { class: "rows outlook" }, study, soonest.map(line)))
  );
}

function reminders(session) {
  const { colonies, settlers, researching, governor, turn, food_surplus } = session.screen;
  const reminder = (text, ...links) => html("li", {}, html("span", { class: "grow" }, `${text} `, links));
  const place = (label, choice) => button(label, () => session.choose(choice), { class: "link inline" });
  const about = (text, test) => {
    const found = colonies.filter(test);
    const links = found
      .slice(0, MOST_NAMED)
      .map(({ name }, index) => [index > 0 && ", ", place(name, { colony: name })]);
    const rest = found.length - links.length;
    return found.length > 0 && reminder(text, links, rest > 0 && ` and ${counted(rest, "other")}`);
  };
  const idle = governor === "none" ? settlers.filter(({ planet, arrives }) => !planet && !(arrives > turn)) : [];
  return [
    !researching &&
      governor === "none" &&
      reminder("Nothing is being researched.", html("a", { href: addressOf(session.file, "empire") }, "Choose")),
    food_surplus < 0 &&
      reminder(
        `The empire is ${figure(-food_surplus)} food short.`,
        orderButton(session, "Add farmers", { do: "feed" }, { class: "link inline" }),
      ),
    about("Shrinking:", ({ growth }) => total(Object.values(growth)) < 0),
    about("Nothing queued:", (colony) => !colony.queue.length && colony.governor === "none"),
    ...idle
      .slice(0, MOST_NAMED)
      .map(({ item, system }) => reminder(`A ${words(item)} is ready in`, place(system, { system }))),
  ].filter(Boolean);
}
