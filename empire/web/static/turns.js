// The bar at the foot: the pending orders, undo, and playing turns.

import { button, html, patch } from "../shared/dom.js";
import { counted, listed } from "../shared/words.js";
import { action, attempt } from "./callout.js";
import { form, number, submit } from "./forms.js";
import { progress } from "./progress.js";
import { sentence } from "./retell.js";
import { orderButton } from "./system.js";

const MOST_LISTED = 200;

export class TurnBar {
  constructor(session) {
    this.session = session;
    this.element = html("footer", { class: "turns" });
  }

  draw() {
    const { session } = this;
    const busy = session.isBusy("run");
    const play = (options) => session.start("run", options);
    // A disabled button would lose the focus, and the keyboard with it.
    const waiting = { "aria-disabled": busy && "true" };
    patch(
      this.element,
      this.orders(),
      button(
        "Undo",
        action(() => session.undo()),
        { id: "undo", "aria-disabled": !session.canUndo && "true", title: "Ctrl+Z" },
      ),
      html(
        "div",
        { class: "outcome", role: "status" },
        session.tasks.run?.started ? progress(session, "run", "Playing") : this.outcome(),
      ),
      form(play, {}, submit("Play", waiting), html("label", {}, number("turns", 10, { min: 1 }), " turns")),
      button(
        "Until news",
        action(() => play({ until_news: true })),
        waiting,
      ),
      button(
        "Turn",
        action(() => play({ turns: 1 })),
        { id: "end-turn", class: "primary", title: "Ctrl+Enter", ...waiting },
      ),
    );
  }

  outcome() {
    const { result } = this.session.tasks.run ?? {};
    if (!result) return null;
    const [first, ...rest] = result.news.toReversed();
    const told = listed(
      [`Played ${counted(result.turns, "turn")}.`, first?.message, rest.length && `And ${rest.length} more.`],
      " ",
    );
    return html("span", { class: "quiet", title: told }, told);
  }

  orders() {
    const { session } = this;
    const { pending, screen, due } = session;
    const refusals = new Map(screen.refused.filter(({ id }) => id).map(({ id, reason }) => [id, reason]));
    const line = (order) =>
      html(
        "li",
        {},
        html(
          "span",
          { class: "grow" },
          order.turn > screen.turn + 1 && html("small", {}, `Turn ${order.turn} (${order.stardate}) `),
          order.text,
          refusals.has(order.id) &&
            html("p", { class: "bad" }, `It would be refused. ${sentence(refusals.get(order.id))}`),
        ),
        button(
          "×",
          action(() => session.withdraw(order)),
          { class: "plain square", "aria-label": `Withdraw: ${order.text}` },
        ),
      );
    const standing = ({ text, item, ...keys }) =>
      html(
        "li",
        {},
        html("span", { class: "grow" }, html("small", {}, "Waiting "), text),
        orderButton(
          session,
          "×",
          { do: "withdraw", ...keys, item: item ?? undefined },
          { class: "plain square", "aria-label": `Withdraw: ${text}` },
        ),
      );
    const waiting = screen.standing_orders;
    const later = pending.length - due.length;
    const summary = listed(
      [
        counted(due.length, "order"),
        later && `${later} later`,
        waiting.length && `${waiting.length} waiting`,
        refusals.size && `${refusals.size} refused`,
      ],
      ", ",
    );
    return html(
      "details",
      { id: "orders" },
      html("summary", { class: refusals.size > 0 && "bad" }, summary),
      html(
        "ul",
        { class: "callout rows" },
        pending.slice(0, MOST_LISTED).map(line),
        waiting.map(standing),
        !pending.length && !waiting.length && html("li", { class: "quiet" }, "No orders are pending."),
      ),
    );
  }

  foldOrders() {
    this.element.querySelector("#orders").open = false;
  }

  /** In a text box these keys belong to the text. */
  key(event) {
    const { session } = this;
    if (event.key === "Escape") this.foldOrders();
    if (!(event.ctrlKey || event.metaKey) || event.shiftKey || event.target.matches("textarea, input")) return;
    if (event.key === "z") attempt(this.element.querySelector("#undo"), () => session.undo());
    else if (event.key === "Enter")
      attempt(this.element.querySelector("#end-turn"), () => session.start("run", { turns: 1 }));
    else return;
    event.preventDefault();
  }
}
