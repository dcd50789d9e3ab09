// A table that sorts by any column. Its rows are one stop for Tab, and the arrow keys move among their buttons.

import { button, classes, html, patch } from "./dom.js";
import { byName, figure } from "./words.js";

const MOST_ROWS = 300;
const ARROWS = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };

export class Table {
  /**
   * A column has a `key` and a `label`, and may have `text` (it is no figure), `value(row)` to sort by, `cell(row)`
   * to show, a `hint` and a `class`. `marks(row)` gives a row's attributes.
   */
  constructor(label, columns, { marks = () => ({}), empty = "None." } = {}) {
    Object.assign(this, { columns, marks, empty, rows: [] });
    this.table = html("table", { onkeydown: (event) => this.move(event) });
    this.remark = html("p", { class: "quiet remark" });
    const region = { class: "scroll", role: "group", "aria-label": label, tabindex: 0 };
    this.element = html("div", region, this.table, this.remark);
  }

  draw(rows = this.rows) {
    this.rows = rows;
    const shown = this.sorted().slice(0, MOST_ROWS);
    patch(
      this.table,
      html(
        "thead",
        {},
        html(
          "tr",
          {},
          this.columns.map((column) => this.header(column)),
        ),
      ),
      html(
        "tbody",
        {},
        shown.map((row) => this.row(row)),
      ),
    );
    this.table.tBodies[0].querySelectorAll("button").forEach((each, index) => (each.tabIndex = index ? -1 : 0));
    const part = `The first ${shown.length} of ${figure(rows.length)}. Sort or narrow them to see the rest.`;
    patch(this.remark, rows.length ? shown.length < rows.length && part : this.empty);
  }

  sorted() {
    const column = this.columns.find(({ key }) => key === this.sortKey);
    if (!column) return this.rows;
    const compare = column.text ? (one, other) => byName(one ?? "", other ?? "") : (one, other) => one - other;
    return this.rows.toSorted((one, other) => this.direction * compare(valueIn(one, column), valueIn(other, column)));
  }

  /** Names go up at first, and figures down. */
  sortBy({ key, text }) {
    this.direction = key === this.sortKey ? -this.direction : text ? 1 : -1;
    this.sortKey = key;
    this.draw();
  }

  header(column) {
    const order = column.key === this.sortKey && (this.direction > 0 ? "ascending" : "descending");
    const attributes = { scope: "col", class: cellClass(column), "data-column": column.key, "aria-sort": order };
    return html(
      "th",
      attributes,
      button(column.label, () => this.sortBy(column), { title: column.hint }),
    );
  }

  row(row) {
    const cells = this.columns.map((column, index) => {
      const content = column.cell ? column.cell(row) : cellText(valueIn(row, column));
      return html(index ? "td" : "th", { scope: !index && "row", class: cellClass(column) }, content);
    });
    return html("tr", this.marks(row), cells);
  }

  move(event) {
    const [from, step] = [event.target.closest("tbody :is(td, th)"), ARROWS[event.key]];
    if (!from || !step) return;
    event.preventDefault();
    const { rows } = this.table.tBodies[0];
    let [row, column] = [from.parentNode.sectionRowIndex, from.cellIndex];
    for (let cell = from; cell; cell = rows[(row += step[0])]?.cells[(column += step[1])]) {
      const target = cell !== from && cell.querySelector("button");
      if (target?.offsetParent) return target.focus();
    }
  }
}

const valueIn = (row, column) => (column.value ? column.value(row) : row[column.key]);
const cellClass = (column) => classes(column.text && "text", column.class);
const cellText = (value) => (typeof value === "number" ? figure(value) : (value ?? "–"));
