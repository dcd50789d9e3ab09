// What concerns the whole empire: research, tax, the governor, leaders, ships and treaties.

import { card, html, latestOnly, patch } from "../shared/dom.js";
import { counted, figure, listed, signed, title, words } from "../shared/words.js";
import { action } from "./callout.js";
import { field, fold, meter, select } from "./forms.js";
import { governorField } from "./governor.js";
import { happenings, posts, TAX_RATES } from "./happenings.js";
import { offer, queueList } from "./queue.js";
import { orderButton, row, shipRows } from "./system.js";
import { why } from "./why.js";

export class EmpirePage {
  constructor(session) {
    this.element = html("div", { class: "page columns" });
    this.draw = latestOnly(async () => {
      const choices = await session.ask("choices");
      const others = [leaders(session), treaties(session), fleet(session), happenings(session, choices)];
      patch(
        this.element,
        [[government(session), research(session, choices.research)], others].map((cards) =>
          html("div", { class: "stack" }, cards),
        ),
      );
    });
  }
}

const rows = (lines, none) =>
  lines.length ? html("ul", { class: "rows" }, lines) : html("p", { class: "quiet" }, none);

function research(session, topics) {
  const {
    researching,
    research_points: points,
    research_cost: cost,
    research: rate,
    research_queue,
    techs,
  } = session.screen;
  const edit = (change) => session.give(() => ({ do: "research", queue: change(session.screen.research_queue) }));
  const topic = ({ area, topic: name, cost, takes_all, techs: offered }) => {
    const others = (queue) => queue.filter((each) => !offered.some((tech) => tech.name === each));
    const option = ({ name, gives }) =>
      offer(
        name,
        { gives },
        () => edit((queue) => [name, ...others(queue)]),
        () => edit((queue) => [...others(queue), name]),
        name === researching,
      );
    const price = why(session, { first: offered[0]?.name, figure: "research_cost" }, `${figure(cost)} RP`);
    const share = offered.length > 1 && (takes_all ? "all of these" : "one of these");
    const heading = html(
      "div",
      { class: "topic" },
      html("h3", {}, title(area)),
      html("small", { class: "grow" }, listed([title(name), share])),
      html("small", {}, price),
    );
    return html("div", {}, heading, html("ul", { class: "rows" }, offered.map(option)));
  };
  const pace = why(
    session,
    { figure: "research" },
    `${figure(points)} of ${figure(cost)} RP, at ${figure(rate)} a turn`,
  );
  return card(
    [
      "Research",
      researching
        ? [html("b", {}, title(researching)), html("span", { class: "quiet" }, pace)]
        : html("span", { class: "bad" }, "Nothing is being researched."),
    ],
    researching && meter(points, cost, "Progress of research"),
    html("div", {}, queueList("Research queue", research_queue, edit)),
    html("div", { class: "topics" }, topics.map(topic)),
    fold(`Known (${techs.length})`, html("p", { class: "quiet" }, techs.map(title).join(", "))),
  );
}

function government(session) {
  const { race, government, rules, tax_rate, spies, events } = session.screen;
  const setTax = action(({ target: { value } }) => session.give(() => ({ do: "tax", rate: Number(value) })));
  return card(
    [
      `${title(race)} ${words(government)}`,
      html("small", { class: "grow" }, listed([`${rules} rules`, spies && counted(spies, "spy", "spies")])),
      html(
        "div",
        { class: "fields spread" },
        field("Tax", select({ value: String(tax_rate), onchange: setTax }, TAX_RATES)),
        governorField(session),
      ),
    ],
    events.map(({ kind, colony, system }) =>
      html("p", { class: "notice" }, listed([title(kind), colony ?? system], ": ")),
    ),
  );
}

function leaders(session) {
  const line = ({ name, level, system, journey, gives }) => {
    const post = action(({ target: { value } }) =>
      session.give(() => ({ do: "post", leader: name, system: value || undefined })),
    );
    return row(
      name,
      listed([`Level ${level}`, gives, journey && `${counted(journey, "turn")} from the post`]),
      select({ value: system ?? "", onchange: post, "aria-label": `Post of ${name}` }, posts(session)),
      orderButton(session, "Dismiss", { do: "leader_dismissed", leader: name }, { "aria-label": `Dismiss ${name}` }),
    );
  };
  return card("Leaders", rows(session.screen.leaders.map(line), "None serves."));
}

function treaties(session) {
  const line = ({ partner, kind, level, percent, received }) => {
    const tribute = listed([percent && `We pay ${percent}%`, received && `We get ${figure(received)} BC`]);
    const yields = kind === "tribute" ? tribute : `${signed(level)} ${kind === "trade" ? "BC" : "RP"} a turn`;
    const label = { "aria-label": `The ${kind} treaty with ${partner} has ended` };
    return row(
      `${title(kind)} with ${partner}`,
      why(session, { figure: kind === "research" && level >= 0 ? "research" : "income" }, yields),
      orderButton(session, "It ended", { do: "treaty_ended", partner, treaty: kind }, label),
    );
  };
  return card("Treaties", rows(session.screen.treaties.map(line), "None is in force."));
}

const fleet = (session) => card("Ships", rows(shipRows(session), "We have none."));
