// The steps that a what-if's alternative is made of. A step is a `kind` with a value for each of its questions.

import { button, html } from "../shared/dom.js";
import { title } from "../shared/words.js";
import { Refusal } from "./api.js";
import { asTyped, field, number, pairs, select } from "./forms.js";
import { posts, TAX_RATES } from "./happenings.js";
import { headCounts, JOBS, racesOf } from "./jobs.js";

const named = (things) => asTyped(things.map(({ name }) => name));
const COLONY = { key: "colony", options: ({ screen }) => named(screen.colonies) };
const RACE = { key: "race", options: ({ colony }) => racesOf(colony), unlessOnlyOne: true };

/**
 * A question has `options`, or else a `count` to start from. Both are worked out from the screens, the choices and the
 * answers before it. `order` is needed only where the answers are not the order's keys.
 */
const KINDS = {
  build: {
    questions: [COLONY, { key: "item", options: ({ choices }) => choices.build.map(({ item }) => item) }],
    order: ({ colony, item }) => ({ colony, queue: [item] }),
  },
  buy: { questions: [COLONY], order: ({ colony }) => ({ colony, when_affordable: true }) },
  jobs: {
    questions: [
      COLONY,
      RACE,
      ...JOBS.map((job) => ({
        key: `${job}s`,
        count: ({ colony, values }) => headCounts(colony, values.race)[`${job}s`],
      })),
    ],
  },
  move: {
    label: "Send colonists",
    questions: [
      { ...COLONY, label: "From" },
      RACE,
      { key: "to", options: ({ screen, colony }) => named(screen.colonies.filter((each) => each !== colony)) },
      { key: "count", label: "How many", count: () => 1 },
    ],
    order: ({ colony, ...rest }) => ({ from: colony, ...rest }),
  },
  research: {
    questions: [
      {
        key: "technology",
        options: ({ choices }) => choices.research.flatMap(({ techs }) => techs.map(({ name }) => name)),
      },
    ],
    order: ({ technology }) => ({ queue: [technology] }),
  },
  settle: {
    questions: [{ key: "planet", options: ({ screen }) => named(screen.planets.filter((each) => each.can_settle)) }],
    order: ({ planet }) => ({ planet, when_ready: true }),
  },
  outpost: {
    questions: [
      { key: "system", options: ({ screen }) => named(screen.systems.filter((s) => s.in_range && !s.outpost)) },
    ],
  },
  tax: { questions: [{ key: "rate", options: () => TAX_RATES }], order: ({ rate }) => ({ rate: Number(rate) }) },
  post: {
    label: "Post a leader",
    questions: [
      { key: "leader", options: ({ screen }) => named(screen.leaders) },
      { key: "system", options: posts },
    ],
    order: ({ leader, system }) => ({ leader, system: system || undefined }),
  },
  scrap: { questions: [COLONY, { key: "building", options: ({ colony }) => colony.buildings }] },
  governor: { questions: [{ key: "policy", options: ({ choices }) => choices.governors }] },
};

export class Step {
  /** Until the player chooses, the last question has its `nth` option, so that two alternatives start out unlike. */
  constructor(session, nth = 0) {
    Object.assign(this, { session, nth, kind: "build", values: { colony: session.chosen.colony } });
  }

  get colony() {
    return this.session.colony(this.values.colony) ?? this.session.screen.colonies[0];
  }

  /** Give every question an answer that it allows. `choices` are those of this step's colony. */
  settle(choices) {
    const { session, colony, values } = this;
    this.asked = KINDS[this.kind].questions.map((question, index, all) => {
      const { key } = question;
      const facts = { screen: session.screen, colony, choices, values };
      const options = question.options && pairs(question.options(facts));
      if (!options) values[key] ??= question.count(facts);
      else if (!options.some(([value]) => value === values[key]))
        values[key] = (options[index === all.length - 1 ? this.nth : 0] ?? options[0])?.[0];
      return { ...question, options };
    });
  }

  get order() {
    const { label = title(this.kind), order = (answers) => answers } = KINDS[this.kind];
    const answers = Object.fromEntries(this.asked.map(({ key }) => [key, this.values[key]]));
    const open = this.asked.find(({ key }) => answers[key] === undefined);
    if (open) throw new Refusal(`“${label}” has nothing to choose from here. Take another step.`);
    return { do: this.kind, ...order(answers) };
  }

  editor(changed, remove) {
    const control = ({ key, label = title(key), options, unlessOnlyOne }, index) => {
      const onchange = ({ target }) => {
        this.values[key] = options ? target.value : Number(target.value);
        if (!options) return;
        for (const later of this.asked.slice(index + 1)) if (!later.options) delete this.values[later.key];
        changed();
      };
      const marks = { value: this.values[key] ?? "", onchange };
      if (unlessOnlyOne && options.length === 1) return null;
      return field(label, options ? select(marks, options) : number(key, "", marks));
    };
    const onchange = ({ target }) => {
      Object.assign(this, { kind: target.value, values: { colony: this.values.colony } });
      changed();
    };
    const kinds = Object.entries(KINDS).map(([kind, { label = title(kind) }]) => [kind, label]);
    return html(
      "li",
      {},
      html(
        "div",
        { class: "fields grow" },
        field("Step", select({ value: this.kind, onchange }, kinds)),
        this.asked.map(control),
      ),
      remove && button("×", remove, { class: "plain square", "aria-label": "Remove this step" }),
    );
  }
}

/** What several steps put into one queue goes to its head, in their order. */
export function ordersOf(steps, session) {
  const orders = [];
  for (const { order } of steps) {
    const earlier = order.queue && orders.find((each) => each.do === order.do && each.colony === order.colony);
    if (earlier) earlier.queue.push(...order.queue);
    else orders.push(order);
  }
  for (const { queue, colony } of orders.filter((each) => each.queue)) {
    const now = colony ? session.colony(colony).queue : session.screen.research_queue;
    queue.push(...now.filter((each) => !queue.includes(each)));
  }
  return orders;
}
