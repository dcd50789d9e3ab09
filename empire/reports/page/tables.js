"use strict";
// The colony table, the turn's events and the event log.

const COLUMNS = [
  ["colony", "Colony"],
  ["system", "System"],
  ["colonists", "Colonists"],
  ["capacity", "Capacity"],
  ["growth", "Growth"],
  ["farmers", "Farmers"],
  ["workers", "Workers"],
  ["scientists", "Scientists"],
  ["morale", "Morale %"],
  ["food", "Food"],
  ["industry", "Production"],
  ["pollution", "Pollution"],
  ["research", "Research"],
  ["revenue", "Revenue"],
  ["upkeep", "Upkeep"],
  ["building", "Building"],
];
const TEXT_COLUMNS = new Set(["colony", "system", "building"]);
const MOST_COLONIES = 300;
const MOST_TURN_EVENTS = 100;
const LOG_PAGE = 200;

const sampled = (save) => (save.sampledEvents ? ", of a sample" : "");

/** A test of whether a text has every word of a search, or every "quoted phrase". */
function matcher(search) {
  const terms = [...search.toLowerCase().matchAll(/"([^"]+)"|\S+/g)].map((match) => match[1] ?? match[0]);
  return (text) => terms.every((term) => text.toLowerCase().includes(term));
}

class ColonyTable {
  /** `choose` takes a colony's name. */
  constructor({ choose }) {
    const table = byId("colony-table");
    this.body = table.tBodies[0];
    this.headers = COLUMNS.map(([column, label]) => {
      const button = html("button", { type: "button" }, label);
      button.addEventListener("click", () => this.sortBy(column));
      return html("th", { scope: "col", class: TEXT_COLUMNS.has(column) ? "text" : "", "data-column": column }, button);
    });
    replace(table.tHead.rows[0], this.headers);
    this.body.addEventListener("click", ({ target }) => target.matches("th") && choose(target.textContent));
    byId("colony-search").addEventListener("input", () => this.draw(this.save, this.scene, this.chosen));
  }

  /** Names go up at first, and figures down. */
  sortBy(column) {
    this.direction = column === this.column ? -this.direction : TEXT_COLUMNS.has(column) ? 1 : -1;
    this.column = column;
    for (const header of this.headers) {
      header.ariaSort = header.dataset.column !== column ? null : this.direction > 0 ? "ascending" : "descending";
    }
    this.draw(this.save, this.scene, this.chosen);
  }

  draw(save, scene, chosen) {
    Object.assign(this, { save, scene, chosen });
    const matches = matcher(byId("colony-search").value);
    const found = scene.colonies.filter((each) => matches(`${each.colony} ${each.system} ${title(each.building)}`));
    if (this.column) {
      const compare = TEXT_COLUMNS.has(this.column) ? byName : (one, other) => one - other;
      found.sort((one, other) => this.direction * compare(one[this.column], other[this.column]));
    }
    const shown = found.slice(0, MOST_COLONIES);
    // Rows are kept from turn to turn, as most of their cells stay the same.
    while (this.body.rows.length > shown.length) this.body.lastChild.remove();
    while (this.body.rows.length < shown.length) this.body.append(this.emptyRow());
    shown.forEach((colony, index) => this.fill(this.body.rows[index], colony));
    const part = shown.length < scene.colonies.length ? `${figure(shown.length)} of ` : "";
    const advice = shown.length < found.length ? "; search or sort for the rest" : "";
    setText(byId("colonies-title"), `Colonies${ofSave(save)}`);
    setText(byId("colony-count"), `${part}${figure(scene.colonies.length)} in turn ${scene.turn}${advice}`);
  }

  emptyRow() {
    const cells = COLUMNS.slice(1).map(([column]) => html("td", TEXT_COLUMNS.has(column) ? { class: "text" } : {}));
    return html("tr", {}, html("th", { scope: "row", class: "text" }), ...cells);
  }

  fill(row, colony) {
    row.classList.toggle("chosen", colony.colony === this.chosen);
    row.classList.toggle("blockaded", this.scene.blockaded.has(colony.system));
    COLUMNS.forEach(([column], index) => {
      const value = column === "building" ? title(colony.building) : colony[column];
      setText(row.cells[index], TEXT_COLUMNS.has(column) ? value : figure(value));
    });
  }
}

/** In a busy turn the rarest kinds come first, so that a battle is not lost among the births. */
function drawTurnEvents(save, { since, turn, events }) {
  const counts = new Map();
  for (const { kind } of events) counts.set(kind, (counts.get(kind) ?? 0) + 1);
  const rarestFirst = (one, other) => counts.get(one.kind) - counts.get(other.kind);
  const shown = events.length > 10 ? [...events].sort(rarestFirst).slice(0, MOST_TURN_EVENTS) : events;
  const items = shown.map((event) => html("li", {}, since < turn ? `${event.turn}: ${event.message}` : event.message));
  const remark = (text) => items.push(html("li", { class: "quiet" }, text));
  if (!events.length) remark("Nothing to report.");
  if (events.length > shown.length) remark(`And ${figure(events.length - shown.length)} more, in the log below.`);
  replace(byId("turn-events"), items);
  const when = since < turn ? `turns ${since} to ${turn}` : `turn ${turn}`;
  const what = events.length ? counted(events.length, "event") : "Events";
  setText(byId("turn-title"), `${what} in ${when}${sampled(save)}`);
}

class EventLog {
  /** `seek` takes a turn. */
  constructor({ seek }) {
    this.body = byId("log-table").tBodies[0];
    const kinds = [...new Set(SAVES.flatMap((save) => save.kinds))].sort();
    byId("log-kind").append(...kinds.map((kind) => html("option", { value: kind }, title(kind))));
    for (const id of ["log-search", "log-kind"]) byId(id).addEventListener("input", () => this.draw(this.save));
    byId("log-more").addEventListener("click", () => this.extend());
    this.body.addEventListener("click", ({ target }) => target.matches("button") && seek(Number(target.textContent)));
  }

  draw(save) {
    this.save = save;
    const [matches, kind] = [matcher(byId("log-search").value), byId("log-kind").value];
    const text = (event) => `${event.message} ${title(event.kind)} turn ${event.turn}`;
    this.found = save.events.filter((event) => (!kind || event.kind === kind) && matches(text(event)));
    setText(byId("log-title"), `Event log${ofSave(save)}`);
    const part = this.found.length < save.events.length ? `${figure(this.found.length)} of ` : "";
    setText(byId("log-count"), part + counted(save.events.length, "event") + sampled(save));
    this.body.replaceChildren();
    this.extend();
  }

  extend() {
    const start = this.body.rows.length;
    for (const { turn, kind, message } of this.found.slice(start, start + LOG_PAGE)) {
      // The slider does the same by keyboard, without a stop on every row.
      const link = html("button", { type: "button", tabindex: -1, title: "Go to this turn" }, String(turn));
      const texts = [message, title(kind)].map((text) => html("td", { class: "text" }, text));
      this.body.append(html("tr", {}, html("td", {}, link), ...texts));
    }
    const left = this.found.length - this.body.rows.length;
    byId("log-more").hidden = !left;
    byId("log-more").textContent = `Show more (${figure(left)} left)`;
  }
}
