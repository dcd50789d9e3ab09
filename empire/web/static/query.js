// The SQL box, with the views' columns, the cookbook, a chart of the result, and CSV.

import { barChart, legend, LineChart } from "../shared/chart.js";
import { button, card, html, patch } from "../shared/dom.js";
import { Table } from "../shared/table.js";
import { counted, figure } from "../shared/words.js";
import { stem } from "./address.js";
import { campaignPath, send } from "./api.js";
import { action, attempt } from "./callout.js";
import { field, fold, select, tick } from "./forms.js";

const FIRST_QUERY = "SELECT turn, food, industry, research FROM empire_history WHERE turn > 0";
const MOST_BARS = 30;
const MOST_SERIES = 7;

export class QueryPage {
  constructor(session) {
    this.session = session;
    const onkeydown = (event) => (event.ctrlKey || event.metaKey) && event.key === "Enter" && this.runButton.click();
    this.box = html("textarea", { "aria-label": "SQL", rows: 5, spellcheck: "false", value: FIRST_QUERY, onkeydown });
    this.runButton = button(
      "Run",
      action(() => this.run()),
      { class: "primary", title: "Ctrl+Enter" },
    );
    this.cancel = button("Cancel", () => this.running.abort(), { hidden: true });
    this.status = html("span", { class: "quiet grow", role: "status" });
    [this.help, this.axes, this.picture, this.rows] = [
      html("div", { class: "stack" }),
      html("div", { class: "fields" }),
      html("div"),
      html("div"),
    ];
    this.chartCard = Object.assign(card("Chart", this.axes, this.picture), { hidden: true });
    const controls = html(
      "div",
      { class: "bar" },
      this.runButton,
      this.cancel,
      this.status,
      button(
        "Download CSV",
        action(() => this.download()),
      ),
    );
    const work = html("div", { class: "stack" }, card("Query", this.box, controls), this.chartCard, this.rows);
    this.element = html("div", { class: "page columns" }, work, this.help);
  }

  async draw() {
    if (this.help.firstChild) return;
    const { views, cookbook } = await this.session.ask("views");
    const recipe = ({ question, sql }) => {
      const cook = () => attempt(this.runButton, () => this.run((this.box.value = sql)));
      return html("li", {}, button(question.replace(/:$/, ""), cook, { class: "told link" }));
    };
    const insert = (name) => () => {
      this.box.setRangeText(name, this.box.selectionStart, this.box.selectionEnd, "end");
      this.box.focus();
    };
    const view = ([name, columns]) =>
      fold(
        html("code", {}, name),
        html(
          "div",
          { class: "chips" },
          [name, ...columns].map((each) => button(each, insert(each))),
        ),
      );
    patch(
      this.help,
      card("Cookbook", html("ul", { class: "rows" }, cookbook.map(recipe))),
      card("Views", html("div", {}, Object.entries(views).map(view))),
    );
    await attempt(this.runButton, () => this.run());
  }

  async whileWaiting(work) {
    this.running?.abort();
    const running = (this.running = new AbortController());
    const before = this.status.textContent;
    [this.cancel.hidden, this.status.textContent] = [false, "Running…"];
    try {
      return await work(running.signal);
    } finally {
      if (running === this.running)
        [this.cancel.hidden, this.status.textContent] = [true, before.replace("Running…", "")];
    }
  }

  async run() {
    const { columns, rows, more } = await this.whileWaiting((signal) =>
      this.session.ask("query", { sql: this.box.value }, signal),
    );
    this.status.textContent = more
      ? `The first ${figure(rows.length)} rows. The CSV has them all.`
      : counted(rows.length, "row");
    const numeric = columns.map(
      (_, at) => rows.some((row) => row[at] !== null) && rows.every((row) => typeof (row[at] ?? 0) === "number"),
    );
    const cell = (at) => (row) => String(row[at] ?? "–");
    const table = new Table(
      "Result",
      columns.map((label, key) => ({ key, label: label || "?", text: !numeric[key], cell: cell(key) })),
      { empty: "No rows." },
    );
    table.draw(rows);
    this.rows.replaceChildren(card("Result", table.element));
    const figures = [...columns.keys()].filter((at) => numeric[at]);
    this.chartCard.hidden = !(rows.length > 1 && columns.length > 1 && figures.length);
    this.drawChart({ columns, rows, numeric, figures }, 0, figures.filter((at) => at > 0).slice(0, 3));
  }

  /** Lines over a column of numbers, and bars for a column of names. */
  drawChart(result, across, plotted) {
    const { columns, rows, numeric, figures } = result;
    const box = (at) => {
      const onchange = ({ target }) =>
        this.drawChart(
          result,
          across,
          figures.filter((each) => (each === at ? target.checked : plotted.includes(each))),
        );
      return tick(columns[at], { checked: plotted.includes(at), onchange });
    };
    const onchange = ({ target }) => this.drawChart(result, Number(target.value), plotted);
    const options = columns.map((name, at) => [String(at), name]);
    patch(
      this.axes,
      field("Against", select({ value: String(across), onchange }, options)),
      figures.filter((at) => at !== across).map(box),
    );
    const shown = plotted.filter((at) => at !== across).slice(0, MOST_SERIES);
    const names = shown.map((at) => columns[at]);
    const label = `${names.join(", ")} against ${columns[across]}`;
    if (!numeric[across]) {
      const bars = rows.slice(0, MOST_BARS).map((row) => [String(row[across]), ...shown.map((at) => row[at] ?? 0)]);
      const rest = rows.length > MOST_BARS && html("small", {}, `The first ${MOST_BARS} rows.`);
      return this.picture.replaceChildren(html("div", { class: "stack" }, barChart(label, bars), legend(names), rest));
    }
    const ordered = rows.filter((row) => row[across] !== null).sort((one, other) => one[across] - other[across]);
    const tip = (x) => [
      `${columns[across]} ${figure(x)}`,
      ...shown.map((at) => `${columns[at]}: ${ordered.find((row) => row[across] === x)?.[at] ?? "–"}`),
    ];
    const chart = new LineChart({ height: 220, tip });
    this.picture.replaceChildren(chart.element, legend(names));
    chart.draw({ label, lines: shown.map((at) => ordered.map((row) => [row[across], row[at]])) });
  }

  async download() {
    const { file } = this.session;
    const blob = await this.whileWaiting(async (signal) =>
      (await send(campaignPath(file, "csv"), { sql: this.box.value }, signal)).blob(),
    );
    const href = URL.createObjectURL(blob);
    html("a", { href, download: `${stem(file)}.csv` }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  }
}
