// What-if: put alternatives together, and see them played side by side.

import { legend, LineChart, seriesClass, swatch } from "../shared/chart.js";
import { button, card, classes, html, latestOnly, patch } from "../shared/dom.js";
import { figure, signed } from "../shared/words.js";
import { action } from "./callout.js";
import { form, submit } from "./forms.js";
import { gainText, goalFields, meanText, rangeText } from "./goals.js";
import { progress } from "./progress.js";
import { retold, sentence } from "./retell.js";
import { ordersOf, Step } from "./steps.js";

const LETTERS = "ABCD";
const heading = (course) => (course ? `Alternative ${LETTERS[course - 1]}` : "The save's own course");

export class WhatIfPage {
  constructor(session) {
    this.session = session;
    this.drafts = [[new Step(session)], [new Step(session, 1)]];
    [this.question, this.answer] = [html("div"), html("div", { class: "stack" })];
    this.chart = new LineChart({ height: 240, tip: (turn) => this.tip(turn) });
    this.legend = html("div");
    this.chartCard = card("The lead over the save's own course, turn by turn", this.chart.element, this.legend);
    this.chartCard.hidden = true;
    this.element = html("div", { class: "page narrow stack" }, this.question, this.answer, this.chartCard);
    this.draw = latestOnly(async () => {
      if (!session.screen.colonies.length) return patch(this.question, card("What if", "No colony is left."));
      const known = new Map();
      for (const step of this.drafts.flat()) {
        const colony = step.colony.name;
        if (!known.has(colony)) known.set(colony, await session.ask("choices", { colony }));
        if (colony === step.colony.name) step.settle(known.get(colony));
        this.techs = known.get(colony).missing_techs;
      }
      this.drawTask();
    });
  }

  drawTask() {
    const { session, drafts } = this;
    if (!drafts.flat().every(({ asked }) => asked)) return;
    const compare = async (options) => {
      await this.draw();
      return session.start("what_if", { ...options, alternatives: drafts.map((steps) => ordersOf(steps, session)) });
    };
    const another = () => this.draw(drafts.push([new Step(session, drafts.length)]));
    const busy = session.isBusy("what_if");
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
          { class: "sides drafts" },
          drafts.map((steps, index) => this.editor(steps, index)),
        ),
        form(
          compare,
          {},
          goalFields(this.techs),
          submit("Compare", { class: "primary", "aria-disabled": busy && "true" }),
        ),
        progress(session, "what_if", "Playing each side"),
      ),
    );
    this.drawAnswer(session.tasks.what_if?.result);
  }

  editor(steps, index) {
    const { drafts } = this;
    const name = heading(index + 1);
    const remover = (list, at) => list.length > 1 && (() => this.draw(list.splice(at, 1)));
    const add = () => this.draw(steps.push(new Step(this.session, index + steps.length)));
    const drop = remover(drafts, index);
    return html(
      "div",
      { class: "side-of", role: "group", "aria-label": name },
      html(
        "div",
        { class: "bar" },
        html("h3", { class: "grow" }, name),
        drop && button("×", drop, { class: "plain square", "aria-label": `Remove ${name}` }),
      ),
      html(
        "ul",
        { class: "rows" },
        steps.map((step, at) => step.editor(this.draw, remover(steps, at))),
      ),
      button("Add a step", add, { class: "link" }),
    );
  }

  drawAnswer(result) {
    const fresh = result !== this.result;
    this.result = result;
    this.chartCard.hidden = !result;
    if (!result) return patch(this.answer);
    const { session } = this;
    const { verdict, best, courses, unit, notes, turn, stardate } = result;
    const current = turn === session.screen.turn + 1;
    const side = ({ name, orders, refused, figure: reached, gain, next = [] }, index) => {
      const taken = orders.every((order) => session.isPending(order));
      return html(
        "div",
        { class: classes("side-of", seriesClass(index), name === best && "best") },
        html("h3", {}, swatch(index), " ", heading(index)),
        html(
          "ol",
          { class: "steps" },
          index ? name.split("; ").map((step) => html("li", {}, sentence(step))) : html("li", {}, "No new order."),
        ),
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
            html("small", {}, `against the save's own (${rangeText(gain, signed)})`),
          ),
        next.map((line) => html("small", {}, line)),
        refused.map((reason) => html("p", { class: "bad" }, sentence(reason))),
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
        html("p", { class: "verdict" }, retold(verdict)),
        html("div", { class: "sides" }, courses.map(side)),
        notes.map((note) => html("p", { class: "quiet" }, retold(note))),
      ),
    );
    const lead = (ours, theirs) => (result.goal.startsWith("tech") ? theirs - ours : ours - theirs);
    const lines = courses.map(({ by_turn }) =>
      by_turn.map(({ turn, figure: reached }, at) => [turn, lead(reached, courses[0].by_turn[at].figure)]),
    );
    this.chart.draw({ label: "Each side's lead, turn by turn", lines });
    patch(this.legend, legend(courses.map((_, index) => heading(index))));
    if (fresh) this.answer.scrollIntoView({ block: "nearest" });
  }

  tip(turn) {
    const points = this.result.courses.map(({ by_turn }, index) => ({
      name: heading(index),
      ...by_turn.find((point) => point.turn === turn),
    }));
    return [
      `Turn ${turn} (${points[0].stardate})`,
      ...points.map((point) => `${point.name}: ${figure(point.figure ?? 0)}`),
    ];
  }
}
