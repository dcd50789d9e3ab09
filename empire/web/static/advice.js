// The advisor's moves, to take one by one or all at once.

import { button, card, html, patch } from "../shared/dom.js";
import { counted, listed } from "../shared/words.js";
import { goTo } from "./address.js";
import { action } from "./callout.js";
import { field, fold, form, number, submit, tick } from "./forms.js";
import { gainText, goalFields } from "./goals.js";
import { progress } from "./progress.js";
import { LABELS, retold } from "./retell.js";
import { watch } from "./watch.js";

const ALLOWANCES = ["scrap", "starve", "unqueue"];

const remarks = (heading, lines) =>
  lines.length > 0 &&
  card(
    heading,
    html(
      "ul",
      { class: "rows" },
      lines.map((line) => html("li", {}, html("span", {}, retold(line)))),
    ),
  );

export class AdvicePage {
  constructor(session) {
    this.session = session;
    this.element = html("div", { class: "page narrow stack" });
  }

  async draw() {
    this.drawTask();
    this.techs ??= (await this.session.ask("choices")).missing_techs;
    this.drawTask();
  }

  drawTask() {
    const { session } = this;
    const { result, error } = session.tasks.advice ?? {};
    const { file, differing, notes } = watch.status?.latest ?? {};
    const hint =
      "The advisor plays thousands of futures, and lists what to change in this turn. It counts your pending orders as given.";
    patch(
      this.element,
      card(
        "Advice",
        this.options(),
        progress(session, "advice", "Searching") ??
          (!result && html("p", { class: error ? "bad" : "quiet" }, retold(error ?? hint))),
      ),
      file === session.file && differing.length > 0 && html("p", { class: "notice" }, retold(notes[0])),
      result && this.advice(result),
    );
  }

  options() {
    const { session } = this;
    const pins = session.screen.colonies.map(({ name }) => tick(name, { name: "pin", value: name }));
    return form(
      (options) => session.start("advice", options),
      {},
      goalFields(this.techs),
      field(`${LABELS.reserve}, BC`, number("reserve", 0)),
      submit("Advise me", { class: "primary", "aria-disabled": session.isBusy("advice") && "true" }),
      fold(
        "Limits",
        html(
          "div",
          { class: "bar" },
          ALLOWANCES.map((value) => tick(LABELS[`allow ${value}`], { name: "allow", value })),
        ),
        html(
          "fieldset",
          { class: "bar" },
          html("legend", { class: "quiet" }, LABELS.pin),
          tick("Research", { name: "pin", value: "research" }),
          pins,
        ),
      ),
    );
  }

  advice({ turn, stardate, turns, unit, gain, verdict, waste, moves, next, ask_again, notes, interrupted }) {
    const { session } = this;
    const current = turn === session.screen.turn + 1;
    const left = (some = moves) => some.map(({ order }) => order).filter((order) => !session.isPending(order));
    const best = Math.max(...moves.map((move) => move.gain), 1e-9);
    // Orders that go together share a number, and are one move.
    const whole = [...Map.groupBy(moves, ({ number }) => number).values()];
    const line = (parts) => {
      const [{ gain }] = parts;
      const [text, why] = ["text", "why"].map((key) => listed([...new Set(parts.map((part) => part[key]))], " "));
      const taken = !left(parts).length;
      const take = action(() => taken || session.give(() => left(parts)));
      return html(
        "li",
        {},
        html("span", { class: "grow" }, text, html("p", { class: "quiet" }, why)),
        html(
          "span",
          { class: "gain" },
          html("b", {}, gainText(gain)),
          html("progress", { max: best, value: Math.max(gain, 0), "aria-hidden": "true" }),
        ),
        current &&
          button(taken ? "Taken" : "Take", take, {
            "aria-label": `${taken ? "Taken" : "Take"}: ${text}`,
            "aria-disabled": taken && "true",
          }),
      );
    };
    const place = ([colony, its]) => {
      const visit = () => [session.choose({ colony }), goTo(session.file)];
      return html(
        "div",
        { class: "moves" },
        html("h3", {}, colony ? button(colony, visit, { class: "link" }) : "The empire"),
        html("ul", { class: "rows" }, its.map(line)),
      );
    };
    const all = button(
      "Take all",
      action(() => left().length && session.give(left)),
      { class: "primary", "aria-disabled": !left().length && "true" },
    );
    return [
      !current && html("p", { class: "notice" }, `This advice was for stardate ${stardate}. Ask again for this turn.`),
      remarks(
        "Going to waste",
        waste.map(({ text }) => text),
      ),
      card(
        [
          `${counted(whole.length, "move")} for ${stardate}`,
          html("small", { class: "grow" }, `Gains are in ${unit}`),
          current && moves.length > 0 && all,
        ],
        html(
          "div",
          { class: "verdict" },
          gain && html("p", {}, html("b", {}, gainText(gain.mean)), html("small", {}, `in ${counted(turns, "turn")}`)),
          html("p", {}, retold(verdict), interrupted && " The search was cut short."),
        ),
        [...Map.groupBy(whole, ([{ colony }]) => colony)].map(place),
      ),
      remarks("What comes next", [...next, ask_again, ...notes].filter(Boolean)),
    ];
  }
}
