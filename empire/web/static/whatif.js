// What-if: put alternatives together, and see them played side by side.

import { legend, LineChart, seriesClass, swatch } from "../shared/chart.js";
import { button, card, classes, html, latestOnly, patch } from "../shared/dom.js";
import { figure, signed, words } from "../shared/words.js";
import { Refusal } from "./api.js";
import { action } from "./callout.js";
import { TAX_RATES } from "./empire.js";
import { asTyped, field, form, select, submit } from "./forms.js";
import { gainText, goalFields, meanText, rangeText } from "./goals.js";
import { progress } from "./progress.js";

const LETTERS = "ABCD";

/** Each kind of step: whether it needs a colony, what can be chosen, its order, and its words. */
const STEPS = {
  build: {
    local: true,
    options: ({ build }) => build.map(({ item }) => item),
    order: (item, { name, queue }) => ({
      do: "build",
      colony: name,
      queue: [item, ...queue.filter((each) => each !== item)],
    }),
    text: (item, { name }) => `Build ${words(item)} on ${name}`,
  },
  buy: { local: true, order: (_, { name }) => ({ do: "buy", colony: name }), text: (_, { name }) => `Buy on ${name}` },
  research: {
    options: ({ research }) => research.flatMap(({ techs }) => techs.map(({ name }) => name)),
    order: (tech) => ({ do: "research", queue: [tech] }),
    text: (tech) => `Research ${words(tech)}`,
  },
  settle: {
    options: (_, { planets }) => asTyped(planets.filter(({ can_settle }) => can_settle).map(({ name }) => name)),
    order: (planet) => ({ do: "settle", planet, when_ready: true }),
    text: (planet) => `Settle ${planet}`,
  },
  tax: {
    options: () => TAX_RATES,
    order: (rate) => ({ do: "tax", rate: Number(rate) }),
    text: (rate) => `Tax at ${rate}%`,
  },
};

export class WhatIfPage {
  constructor(session) {
    Object.assign(this, { session, choices: new Map() });
    this.drafts = [this.blank(), this.blank()];
    [this.question, this.answer] = [html("div"), html("div", { class: "stack" })];
    this.chart = new LineChart({ height: 240, tip: (turn) => this.tip(turn) });
    this.legend = html("div");
    this.chartCard = card("The lead over the save's own course, turn by turn", this.chart.element, this.legend);
    this.element = html("div", { class: "page narrow stack" }, this.question, this.answer, this.chartCard);
    this.draw = latestOnly(async () => {
      for (const draft of this.drafts) draft.colony = session.colony(draft.colony) ? draft.colony : this.blank().colony;
      const colonies = [...new Set(this.drafts.map(({ colony }) => colony))];
      this.choices = new Map(
        await Promise.all(colonies.map(async (colony) => [colony, await session.ask("choices", { colony })])),
      );
      this.drawTask();
    });
  }

  blank() {
    return { kind: "build", colony: this.session.chosen.colony ?? this.session.screen.colonies[0]?.name, steps: [] };
  }

  drawTask() {
    const { session, drafts } = this;
    if (!drafts.every(({ colony }) => this.choices.has(colony))) return;
    const compare = (options) => {
      const filled = drafts.filter(({ steps }) => steps.length);
      if (!filled.length) throw new Refusal("There is nothing to compare. Add a step to an alternative.");
      return session.start("what_if", {
        ...options,
        alternatives: filled.map(({ steps }) => steps.map(({ order }) => order)),
      });
    };
    const another = () => this.draw(drafts.push(this.blank()));
    patch(
      this.question,
      card(
        [
          "What if",
          html("span", { class: "quiet grow" }, "After the choice, each side is played equally well."),
          drafts.length < LETTERS.length && button("Add an alternative", another),
        ],
        html(
          "div",
          { class: "sides" },
          drafts.map((draft, index) => this.editor(draft, index)),
        ),
        form(
          compare,
          {},
          goalFields([...this.choices.values()][0].missing_techs),
          submit("Compare", { class: "primary" }),
        ),
        progress(session, "what_if", "Playing each side"),
      ),
    );
    this.drawAnswer(session.tasks.what_if?.result);
  }

  editor(draft, index) {
    const { screen } = this.session;
    const step = STEPS[draft.kind];
    const set = (key) => ({ value: draft[key], onchange: ({ target }) => this.draw((draft[key] = target.value)) });
    const add = ({ what }) => {
      if (step.options && !what) throw new Refusal("There is nothing of that kind to choose.");
      const colony = this.session.colony(draft.colony);
      draft.steps.push({ order: step.order(what, colony), text: step.text(what, colony) });
      this.drawTask();
    };
    const line = ({ text }, at) => {
      const remove = () => this.drawTask(draft.steps.splice(at, 1));
      return html(
        "li",
        {},
        html("span", { class: "grow" }, text),
        button("×", remove, { class: "plain square", "aria-label": `Remove: ${text}` }),
      );
    };
    return html(
      "div",
      { class: "side-of", role: "group", "aria-label": `Alternative ${LETTERS[index]}` },
      html("h3", {}, `Alternative ${LETTERS[index]}`),
      form(
        add,
        {},
        field("Step", select(set("kind"), Object.keys(STEPS))),
        step.local && field("Colony", select(set("colony"), asTyped(screen.colonies.map(({ name }) => name)))),
        step.options && field("What", select({ name: "what" }, step.options(this.choices.get(draft.colony), screen))),
        submit("Add"),
      ),
      html("ul", { class: "rows" }, draft.steps.map(line)),
    );
  }

  drawAnswer(result) {
    this.result = result;
    this.chartCard.hidden = !result;
    if (!result) return patch(this.answer);
    const { session } = this;
    const { verdict, best, courses, unit, notes, turn, stardate } = result;
    const current = turn === session.screen.turn + 1;
    const side = ({ name, orders, refused, figure: reached, gain }, index) => {
      const taken = orders.every((order) => session.isPending(order));
      return html(
        "div",
        { class: classes("side-of", seriesClass(index), name === best && "best") },
        html("h3", {}, swatch(index), " ", index ? name : "The save's own course"),
        html(
          "p",
          { class: "reached" },
          html("b", {}, reached ? meanText(reached.mean) : "Never"),
          " ",
          reached && html("small", {}, unit),
        ),
        reached && html("small", {}, rangeText(reached)),
        index > 0 &&
          gain &&
          html(
            "p",
            {},
            html("b", { class: gain.mean < 0 ? "bad" : "good" }, gainText(gain.mean)),
            " ",
            html("small", {}, rangeText(gain, signed)),
          ),
        refused.map((reason) => html("p", { class: "bad" }, reason)),
        current &&
          orders.length > 0 &&
          button(
            taken ? "Taken" : "Take this",
            action(() => taken || session.give(() => orders)),
            { "aria-disabled": taken && "true" },
          ),
      );
    };
    patch(
      this.answer,
      card(
        `The verdict for ${stardate}`,
        html("p", { class: "verdict" }, verdict.replace(/`([^`]*)`/g, "“$1”")),
        html("div", { class: "sides" }, courses.map(side)),
        notes.map((note) => html("p", { class: "quiet" }, note)),
      ),
    );
    const lead = (ours, theirs) => (result.goal.startsWith("tech") ? theirs - ours : ours - theirs);
    const lines = courses.map(({ by_turn }) =>
      by_turn.map(({ turn, figure: reached }, at) => [turn, lead(reached, courses[0].by_turn[at].figure)]),
    );
    this.chart.draw({ label: "Each side's lead, turn by turn", lines });
    patch(this.legend, legend(courses.map(({ name }) => name)));
  }

  tip(turn) {
    const points = this.result.courses.map(({ name, by_turn }) => ({
      name,
      ...by_turn.find((point) => point.turn === turn),
    }));
    return [
      `Turn ${turn} (${points[0].stardate})`,
      ...points.map((point) => `${point.name}: ${figure(point.figure ?? 0)}`),
    ];
  }
}
