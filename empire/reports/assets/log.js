// The events of one turn, and the whole log.

import { button, card, html, latestOnly, patch } from "./dom.js";
import { counted, figure, stardateAfter, title } from "./words.js";

const MOST_TURN_EVENTS = 100;
const LOG_PAGE = 200;

/** Among many events the rarest kinds come first, so that a battle is not lost among the births. */
export function rarestFirst(events) {
  const kinds = Map.groupBy(events, ({ kind }) => kind);
  const rarity = ({ kind }) => kinds.get(kind).length;
  return events.length > 10 ? events.toSorted((one, other) => rarity(one) - rarity(other)) : events;
}

export function turnEvents({ since, turn, events }, sampled) {
  const shown = rarestFirst(events).slice(0, MOST_TURN_EVENTS);
  const when = since < turn ? `turns ${since} to ${turn}` : `turn ${turn}`;
  const remark = (text) => html("li", { class: "quiet" }, text);
  return [
    html(
      "h3",
      { id: "turn-title" },
      events.length ? counted(events.length, "event") : "Events",
      ` in ${when}`,
      sampled,
    ),
    html(
      "ul",
      { id: "turn-events", tabindex: 0, "aria-labelledby": "turn-title" },
      shown.map((event) => html("li", {}, since < turn ? `${event.turn}: ${event.message}` : event.message)),
      !events.length && remark("Nothing to report."),
      events.length > shown.length && remark(`And ${figure(events.length - shown.length)} more, in the log below.`),
    ),
  ];
}

export const sampleNote = (save) => (save.sampledEvents ? ", of a sample" : "");

export class EventLog {
  /** The newest come first, from the slider's turn back. `seek` takes a turn. */
  constructor(kinds, seek) {
    this.seek = seek;
    this.refresh = latestOnly(() => this.find());
    const oninput = () => this.draw();
    this.search = html("input", {
      type: "search",
      placeholder: "Search the log",
      "aria-label": "Search the log",
      oninput,
    });
    const options = kinds.toSorted().map((kind) => html("option", { value: kind }, title(kind)));
    this.kind = html(
      "select",
      { "aria-label": "Kind of event", oninput },
      html("option", { value: "" }, "Every kind"),
      options,
    );
    this.count = html("span", { id: "log-count", class: "quiet grow" });
    this.list = html("div", { class: "scroll", tabindex: 0, role: "group", "aria-label": "Event log" });
    this.element = card(["Event log", this.count, this.search, this.kind], this.list);
  }

  draw(save = this.save, turn = this.turn, most = LOG_PAGE) {
    Object.assign(this, { save, turn, most });
    return this.refresh();
  }

  async find() {
    const { save, turn, most } = this;
    const { events, found } = await save.findEvents({ search: this.search.value, kind: this.kind.value, turn, most });
    patch(this.count, `${counted(found, "event")} up to turn ${turn}`, sampleNote(save));
    const heads = ["Turn", "Stardate", "Event", "Kind"].map((label) =>
      html("th", { scope: "col", class: "text" }, label),
    );
    const more = () => this.draw(save, turn, most + LOG_PAGE);
    patch(
      this.list,
      html(
        "table",
        { id: "log-table" },
        html("thead", {}, html("tr", {}, heads)),
        html(
          "tbody",
          {},
          events.map((event) => this.row(save, event)),
        ),
      ),
      found > events.length &&
        html("p", { class: "remark" }, button(`Show more (${figure(found - events.length)} left)`, more)),
    );
  }

  /** The slider does the same as the link by keyboard, without a stop on every row. */
  row(save, { turn, kind, message }) {
    const link = button(String(turn), () => this.seek(turn), { class: "link", tabindex: -1, title: "Go to this turn" });
    const cells = [link, stardateAfter(save.firstStardate, turn), message, title(kind)];
    return html(
      "tr",
      {},
      cells.map((cell) => html("td", { class: "text" }, cell)),
    );
  }
}
