// The frame round a campaign's pages: its name, the empire's figures, the tabs, and the orders and turns below.

import { html, patch } from "../shared/dom.js";
import { themeButton } from "../shared/theme.js";
import { figure, signed, title, total } from "../shared/words.js";
import { addressOf, stem } from "./address.js";
import { AdvicePage } from "./advice.js";
import { EmpirePage } from "./empire.js";
import { GalaxyPage } from "./galaxy.js";
import { HistoryPage } from "./history.js";
import { QueryPage } from "./query.js";
import { TurnBar } from "./turns.js";
import { watch } from "./watch.js";
import { WhatIfPage } from "./whatif.js";
import { change, why } from "./why.js";

const PAGES = {
  galaxy: GalaxyPage,
  empire: EmpirePage,
  advice: AdvicePage,
  what_if: WhatIfPage,
  history: HistoryPage,
  query: QueryPage,
};

const homeLink = () =>
  html("a", { href: "#/", title: "All campaigns" }, html("img", { src: "/app/icon.svg", alt: "Start" }));

export class Shell {
  constructor(session) {
    Object.assign(this, { session, file: session.file, pages: {} });
    this.top = html("div", { class: "top" });
    this.figures = html("dl", { class: "figures" });
    this.main = html("main", { onpointerdown: () => this.bar.foldOrders() });
    this.bar = new TurnBar(session);
    const header = html("header", {}, this.top, this.figures, themeButton());
    this.element = html("div", { class: "shell" }, header, this.main, this.bar.element);
    session.addEventListener("change", () => this.draw());
    session.addEventListener("choice", () => this.page.draw());
    session.addEventListener("task", () => {
      this.bar.draw();
      this.page?.drawTask?.();
    });
  }

  /** A page is kept once it is made, and with it what was typed there. */
  show(name) {
    this.name = Object.hasOwn(PAGES, name) ? name : "galaxy";
    this.page = this.pages[this.name] ??= new PAGES[this.name](this.session);
    this.main.replaceChildren(this.page.element);
    return this.draw();
  }

  close() {
    this.session.closed = true;
  }

  notice(pulse) {
    if (watch.changed) this.drawTop();
    return this.session.notice(pulse);
  }

  key(event) {
    this.bar.key(event);
    this.page?.key?.(event);
  }

  draw() {
    this.drawTop();
    patch(this.figures, empireFigures(this.session));
    this.bar.draw();
    return this.page.draw();
  }

  drawTop() {
    const { race, government } = this.session.screen;
    const tab = (name) =>
      html("a", { href: addressOf(this.file, name), "aria-current": name === this.name && "page" }, title(name));
    patch(
      this.top,
      homeLink(),
      html("h1", { title: `${this.session.name}: ${title(race)}, ${title(government)}` }, stem(this.file)),
      html("nav", { "aria-label": "Pages" }, Object.keys(PAGES).map(tab)),
      watch.badge(),
    );
  }
}

function empireFigures(session) {
  const { screen, before } = session;
  const summed = (key) => (each) => total(each.colonies.map((colony) => colony[key]));
  const entry = (label, ...value) => html("div", {}, html("dt", {}, label), html("dd", {}, value));
  const explained = (label, name, read, show = figure) => {
    const now = read(screen);
    const shown = html("b", { class: now < 0 && "bad" }, show(now));
    return entry(label, why(session, { figure: name }, shown), change(now, read(before)));
  };
  const share = (label, name, used, all) =>
    entry(
      label,
      why(session, { figure: name }, html("b", { class: used > all && "bad" }, figure(used)), ` of ${figure(all)}`),
    );
  return [
    entry(`Turn ${figure(screen.turn)}`, html("b", { id: "stardate" }, screen.stardate)),
    explained(
      "Treasury",
      "treasury",
      (each) => each.treasury,
      (bc) => `${figure(bc)} BC`,
    ),
    explained("Income", "income", (each) => each.income, signed),
    explained("Food", "food_surplus", (each) => each.food_surplus, signed),
    explained("Production", "industry", summed("industry")),
    explained("Research", "research", (each) => each.research),
    share("Freighters", "freighters_in_use", screen.freighters_in_use, screen.freighters),
    share("Command", "command_points", screen.command_points_used, screen.command_points),
  ];
}
