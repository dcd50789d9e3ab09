// Designing a race, with a running count of its picks, and generating a galaxy for it.

import { card, html, latestOnly, patch } from "../shared/dom.js";
import { signed, title } from "../shared/words.js";
import { goTo } from "./address.js";
import { get, post } from "./api.js";
import { action } from "./callout.js";
import { field, form, meter, number, select, submit, text } from "./forms.js";
import { sentence } from "./retell.js";

const MOST_SEEDS = 10_000;

export class Designer {
  constructor(sheet, rulesets) {
    Object.assign(this, {
      sheet,
      rulesets,
      stock: "human",
      rules: rulesets[0],
      seed: Math.floor(Math.random() * MOST_SEEDS),
    });
    this.chosen = chosenIn(sheet);
    this.element = html("div");
    this.count = latestOnly(async () => {
      const { stock } = this;
      this.sheet = await get("picks", { race: this.race, rules: this.rules });
      if (stock && stock === this.stock) this.chosen = chosenIn(this.sheet);
      this.draw();
    });
    this.draw();
  }

  get race() {
    return this.stock || this.chosen.join(", ");
  }

  /** A pick takes the place of those that it excludes. */
  toggle({ name, excludes }, wanted) {
    this.chosen = this.chosen.filter((each) => each !== name && !(wanted && excludes.includes(each)));
    if (wanted) this.chosen.push(name);
    this.stock = "";
    return this.count();
  }

  draw() {
    const { picks, total, budget, fault, stock_races } = this.sheet;
    const pick = (each) => {
      const box = {
        type: "checkbox",
        checked: this.chosen.includes(each.name),
        onchange: action(({ target }) => this.toggle(each, target.checked)),
      };
      const cost = html(
        "small",
        { class: each.cost < 0 && "good" },
        each.cost ? signed(each.cost).replace("+", "") : "0",
      );
      return html(
        "label",
        { class: "tick" },
        html("input", box),
        html("span", { class: "grow" }, title(each.name).replace(" -", " −")),
        cost,
      );
    };
    const group = ([name, its]) =>
      html(
        "fieldset",
        { class: name === "trait" && "wide" },
        html("legend", {}, title(name === "trait" ? "traits" : name)),
        its.map(pick),
      );
    const setting = (key) => ({
      value: this[key],
      onchange: action(({ target }) => this.count((this[key] = target.value))),
    });
    const generate = async (values) =>
      goTo((await post("generate", { ...values, race: this.race, rules: this.rules })).file);
    const count = html(
      "span",
      { id: "picks", class: fault && "bad", role: "status" },
      html("b", {}, String(total)),
      ` of ${budget} picks`,
    );
    patch(
      this.element,
      card(
        "A new galaxy",
        html(
          "div",
          { class: "fields" },
          field("Race", select(setting("stock"), [...stock_races, ["", "Your own"]])),
          html("div", { class: "budget" }, count, meter(Math.max(total, 0), budget, "Picks spent")),
        ),
        html("div", { class: "picks" }, [...Map.groupBy(picks, (each) => each.group)].map(group)),
        html("p", { class: "bad" }, fault && sentence(fault)),
        form(
          generate,
          {},
          field("Size", select({ name: "size" }, ["small", "medium", "large", "huge"], "medium")),
          field("Age", select({ name: "age" }, ["mineral_rich", "average", "organic_rich"], "average")),
          field("Start", select({ name: "start" }, [["pre_warp", "Pre-warp"], "average"], "average")),
          field(
            "Rules",
            select(
              setting("rules"),
              this.rulesets.map((name) => [name, name]),
            ),
          ),
          field(
            "Played by",
            select({ name: "governor" }, [
              ["none", "Me"],
              ["balanced", "A governor"],
            ]),
          ),
          field("Seed", number("seed", this.seed)),
          field("Name", text("name", { placeholder: "Optional", size: 7 })),
          submit("Generate", { class: "primary" }),
        ),
      ),
    );
  }
}

const chosenIn = ({ picks }) => picks.filter(({ chosen }) => chosen).map(({ name }) => name);
