// The start page: the campaigns, with forks under their parents, and the ways to make one.

import { button, card, html, patch } from "../shared/dom.js";
import { themeButton } from "../shared/theme.js";
import { counted, listed, title } from "../shared/words.js";
import { addressOf, goTo, stem } from "./address.js";
import { get, post } from "./api.js";
import { action } from "./callout.js";
import { Designer } from "./designer.js";
import { Importer } from "./importer.js";
import { watch } from "./watch.js";

export class StartPage {
  file = "";

  /** `trouble` says why a campaign did not open. */
  static async open(trouble) {
    const [shelf, picks] = await Promise.all([get("start"), get("picks", { race: "human" })]);
    return new StartPage(shelf, picks, trouble);
  }

  constructor(shelf, picks, trouble) {
    this.shelf = shelf;
    [this.list, this.badge] = [html("div"), html("span")];
    this.importer = new Importer(shelf.rulesets);
    const name = [html("img", { src: "/app/icon.svg", alt: "" }), html("h1", {}, "Empire")];
    const motto = html("span", { class: "quiet" }, "A Master of Orion II economy, exact to the last credit");
    const left = html("div", { class: "stack" }, this.importer.element, this.list, scenarios(shelf.scenarios));
    const right = new Designer(picks, shelf.rulesets).element;
    this.element = html(
      "div",
      { class: "shell" },
      html("header", {}, html("div", { class: "top" }, name, motto, this.badge), themeButton()),
      html(
        "main",
        {},
        trouble && html("p", { class: "notice", role: "alert" }, trouble),
        html("div", { class: "page start" }, left, right),
      ),
    );
  }

  show() {
    const { campaigns, folder } = this.shelf;
    const none = html("p", { class: "quiet" }, "None yet. Drop a save of the game, make a galaxy, or try a scenario.");
    patch(
      this.list,
      card(
        ["Campaigns", html("small", { class: "path", title: folder }, folder)],
        campaigns.length ? family(campaigns) : none,
      ),
    );
    patch(this.badge, watch.badge());
  }

  async notice({ stamp }) {
    if (stamp !== this.stamp) [this.stamp, this.shelf] = [stamp, await get("start")];
    this.show();
  }
}

function family(campaigns) {
  const files = new Set(campaigns.map(({ file }) => file));
  const placed = new Set();
  const branch = (campaign) => {
    const { file, race, stardate, turn, colonies, parent, fork_turn } = campaign;
    if (placed.has(file)) return null;
    placed.add(file);
    const origin = parent && `forked ${files.has(parent) ? "" : `from ${stem(parent)} `}at turn ${fork_turn}`;
    const facts = listed([title(race), counted(colonies, "colony", "colonies"), origin]);
    const forks = campaigns
      .filter((each) => each.parent === file)
      .map(branch)
      .filter(Boolean);
    const when = html("span", {}, stardate, html("small", {}, `turn ${turn}`));
    const link = html(
      "a",
      { href: addressOf(file) },
      html("span", { class: "grow" }, html("b", {}, stem(file)), html("small", {}, facts)),
      when,
    );
    return html("li", {}, link, forks.length > 0 && html("ul", {}, forks));
  };
  // Names can be reused, so parents can form a ring, which has no root.
  const roots = campaigns.filter(({ parent }) => !files.has(parent));
  return html("ul", { class: "family" }, [...roots, ...campaigns].map(branch));
}

function scenarios(bundled) {
  const line = ({ name, description }) => {
    const begin = action(async () => goTo((await post("new", { scenario: name })).file));
    const told = html(
      "span",
      { class: "grow" },
      html("b", {}, title(name.replaceAll("-", " "))),
      html("p", { class: "quiet" }, description),
    );
    return html("li", {}, told, button("Start", begin, { "aria-label": `Start ${name}` }));
  };
  return card("Scenarios", html("ul", { class: "rows" }, bundled.map(line)));
}
