// Any figure opens its explanation.

import { button, classes, html } from "../shared/dom.js";
import { figure, listed, signed, title, words } from "../shared/words.js";
import { campaignPath, post } from "./api.js";
import { attempt, callOut } from "./callout.js";

const TITLES = {
  thousands: "Population",
  industry: "Production",
  net_industry: "Production for the queue",
  price: "Price to buy now",
};
const UNITS = {
  thousands: /growth|thousands/,
  PP: /industry|pollution|^cost/,
  BC: /revenue|upkeep|income|price|treasury/,
  RP: /research/,
  "%": /morale/,
};
const BIRTHS = ["growth", "turns_to_next_colonist", "turns_to_starve"];
/** What explains a figure, where that is more than the entry of its own name. */
const EXPLAINED_BY = {
  colonies: ["colonists"],
  colonists: ["colonists", "capacity", ...BIRTHS],
  farmers: ["colonists", "food"],
  workers: ["colonists", "industry"],
  scientists: ["colonists", "research"],
  thousands: ["thousands", ...BIRTHS],
  growth: BIRTHS,
  food: ["food", "food_imported", "food_surplus"],
  industry: ["industry", "pollution", "net_industry"],
  research: ["research", "turns_to_research"],
  money: ["revenue", "upkeep"],
  treasury: ["treasury", "income"],
  research_cost: ["research_cost", "turns_to_research"],
  cost: ["cost", "price", "turns_to_finish"],
  turns_to_finish: ["turns_to_finish", "cost", "net_industry", "industry"],
  price: ["price", "cost", "turns_to_finish"],
  command_points: ["command_points_used", "command_points"],
};

function breakdown({ figure: name, race, total, terms, text }) {
  if (!terms) return html("p", {}, text);
  const unit = Object.keys(UNITS).find((each) => UNITS[each].test(name));
  const heading = listed([TITLES[name] ?? title(name), race && `of the ${words(race)} race`], " ");
  const line = ({ source, percent, amount }) => [
    html("dt", {}, listed([source, percent && `${signed(percent)}%`], " ")),
    html("dd", { class: amount < 0 && "bad" }, signed(amount)),
  ];
  const sum = [html("dt", {}, heading, " ", html("small", {}, unit)), html("dd", {}, figure(total))];
  return html("dl", { class: "terms" }, sum, terms.map(line));
}

/** `about` has the `figure`, and may have a `colony`, the past `turn` that produced it, or what is to come `first`. */
export function explain(event, file, { figure: wanted, ...about }) {
  const control = event.currentTarget;
  return attempt(control, async () => {
    const { heading, remark, figures } = await post(campaignPath(file, "explain"), about);
    const found = (EXPLAINED_BY[wanted] ?? [wanted]).flatMap((name) => figures.filter((each) => each.figure === name));
    const ontoggle = ({ newState }) =>
      newState === "closed" && document.activeElement === document.body && control.focus();
    callOut(
      control,
      { class: "callout explanation", role: "dialog", "aria-label": "Explanation", tabindex: 0, ontoggle },
      html("h2", {}, heading),
      (found.length ? found : figures).map(breakdown),
      html("p", { class: "quiet" }, remark),
    ).focus();
  });
}

export const why = (session, about, ...content) =>
  button(content, (event) => explain(event, session.file, about), { class: "why", "data-figure": about.figure });

/** What the pending orders have changed. */
export function change(now, before = now, { lessIsBetter = false } = {}) {
  const mood = now > before === lessIsBetter ? "bad" : "good";
  const arrow = now > before ? "▲" : "▼";
  return (
    now !== before && html("small", { class: classes("change", mood) }, `${arrow}${figure(Math.abs(now - before))}`)
  );
}
