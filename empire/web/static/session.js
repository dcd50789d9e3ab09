// One open campaign: its screens with the pending orders carried out, giving and undoing orders, and long work.
// It fires "change" when the screens are new, and "task" when some work has moved on.

import { campaignPath, get, post, Refusal } from "./api.js";
import { sentence } from "./retell.js";

/** Orders of these kinds say how something is to be, so the next one about the same thing takes their place. */
const RESTATING = ["jobs", "build", "research", "tax", "governor", "post"];

const asOrder = ({ kind, data, turn }) => ({ do: kind, ...data, turn });
const subject = (order) => JSON.stringify([order.do, order.colony, order.race, order.leader]);

export class Session extends EventTarget {
  chosen = {};
  tasks = {};
  #undoable = [];
  #queue = Promise.resolve();

  static async open(file) {
    const session = Object.assign(new Session(), { file });
    await session.#adopt(await session.ask("open"));
    return session;
  }

  ask(action, body, signal) {
    return post(campaignPath(this.file, action), body, signal);
  }

  tell(type = "change") {
    this.dispatchEvent(new Event(type));
  }

  colony(name, screen = this.screen) {
    return screen.colonies.find((colony) => colony.name === name);
  }

  /** Show a colony or a system, or with neither the news. */
  choose({ system, colony }) {
    this.chosen = { colony, system: system ?? this.colony(colony)?.system };
    this.tell("choice");
  }

  /** The orders for the turn about to be played. */
  get due() {
    return this.pending.filter(({ turn }) => turn === this.screen.turn + 1);
  }

  isPending(order) {
    const same = (one, other) => JSON.stringify(one) === JSON.stringify(other);
    return this.due.map(asOrder).some((given) => Object.keys(order).every((key) => same(given[key], order[key])));
  }

  get canUndo() {
    return this.#undoable.length > 0 || this.pending.some(({ source }) => source === "player");
  }

  async #adopt(table) {
    const reopened = "name" in table || table.screen.turn !== this.screen.turn;
    if (reopened) this.#undoable = [];
    Object.assign(this, table);
    if (!this.due.length) this.before = this.screen;
    else if (reopened) this.before = await this.ask("before");
    this.tell();
  }

  /** Quick clicks wait for each other, so that each starts from what the last one left. */
  #inTurn(work) {
    const result = this.#queue.then(work);
    this.#queue = result.catch(() => {});
    return result;
  }

  /** `make` gives one order or several. A lone one that the turn would refuse is taken back at once. */
  give(make) {
    return this.#inTurn(async () => {
      const orders = [make()].flat();
      const last = this.due.at(-1);
      const restated = orders.length === 1 && last?.source === "player" && RESTATING.includes(last.kind);
      const removed = restated && subject(asOrder(last)) === subject(orders[0]) ? [last] : [];
      const table = await this.#exchange(orders, removed);
      const refusal = orders.length === 1 && table.screen.refused.find(({ id }) => id === table.ids[0]);
      await this.#adopt(refusal ? await this.#takeBack() : table);
      if (refusal) throw new Refusal(sentence(refusal.reason));
    });
  }

  withdraw(pending) {
    return this.#inTurn(async () => this.#adopt(await this.#exchange([], [pending])));
  }

  /** With nothing remembered, as after a reload, it withdraws the player's last order. */
  undo() {
    return this.#inTurn(async () => {
      const last = this.pending.findLast(({ source }) => source === "player");
      if (!this.#undoable.length && last) this.#undoable.push({ ids: [last.id], removed: [] });
      if (this.#undoable.length) await this.#adopt(await this.#takeBack());
    });
  }

  async #exchange(give, removed) {
    const table = await this.ask("orders", { give, cancel: removed.map(({ id }) => id) });
    this.#undoable.push({ ids: table.ids, removed });
    return table;
  }

  /** An order that is given again has a new id, which the earlier steps must learn. */
  async #takeBack() {
    const { ids, removed } = this.#undoable.at(-1);
    const table = await this.ask("orders", { give: removed.map(asOrder), cancel: ids });
    this.#undoable.pop();
    const renamed = new Map(removed.map(({ id }, index) => [id, table.ids[index]]));
    for (const step of this.#undoable) step.ids = step.ids.map((id) => renamed.get(id) ?? id);
    return table;
  }

  /** Catch up with what another tab, the watcher or the command line has done. */
  async notice({ stamp, tasks }) {
    for (const [kind, id] of Object.entries(tasks)) {
      if (id > (this.tasks[kind]?.id ?? 0) && !this.isBusy(kind)) this.#follow(kind, { id });
    }
    if (stamp === this.stamp || this.isBusy("run")) return;
    await this.#inTurn(async () => {
      if ((await get("pulse", { file: this.file })).stamp !== this.stamp) await this.#adopt(await this.ask("open"));
    });
  }

  isBusy(kind) {
    return Boolean(this.tasks[kind]) && !this.tasks[kind].done;
  }

  /** Start some long work, and wait for its end. */
  async start(kind, options) {
    if (this.isBusy(kind)) return;
    const before = this.tasks[kind];
    this.tasks[kind] = { id: before?.id, share: null, text: "" };
    this.tell("task");
    const report = await this.#inTurn(() => this.ask(kind, options)).catch((error) => {
      this.tasks[kind] = before;
      this.tell("task");
      throw error;
    });
    const { error } = await this.#follow(kind, report);
    if (error) throw new Refusal(error);
  }

  async #follow(kind, report) {
    const { id } = report;
    while (!report.done && !this.closed) {
      this.tasks[kind] = { share: null, text: "", ...report, started: true };
      this.tell("task");
      report = await get(`tasks/${id}`).catch(({ message }) => ({ id, done: true, error: message }));
    }
    try {
      if (kind === "run") await this.#inTurn(async () => this.#adopt(await this.ask("screen")));
    } finally {
      this.tasks[kind] = report;
      this.tell("task");
    }
    return report;
  }

  cancel(kind) {
    return post(`tasks/${this.tasks[kind].id}/cancel`);
  }
}
