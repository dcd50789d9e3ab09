// Going back: the replay of this campaign with others laid over it, and forking from any turn.

import { html, latestOnly, patch } from "../shared/dom.js";
import { Replay } from "../shared/replay.js";
import { MARKED_KINDS } from "../shared/trends.js";
import { searchTerms } from "../shared/words.js";
import { goTo, stem } from "./address.js";
import { campaignPath, get, post } from "./api.js";
import { action } from "./callout.js";
import { form, select, submit, text, tick } from "./forms.js";
import { explain } from "./why.js";

const LETTERS = "ABCDEFG";

/** A save as the replay wants one. */
async function served(file, index) {
  const ask = (what, body) => post(campaignPath(file, what), body);
  return {
    ...(await ask("history", { marked: MARKED_KINDS })),
    file,
    letter: LETTERS[index],
    label: stem(file),
    sceneAt: (turn) => ask("scene", { turn }),
    colonyHistory: (colony) => ask("colony_history", { colony }),
    findEvents: ({ search, ...rest }) => ask("log", { terms: searchTerms(search), ...rest }),
  };
}

export class HistoryPage {
  constructor(session) {
    Object.assign(this, { session, overlaid: new Set() });
    [this.tools, this.holder] = [html("div", { class: "tools" }), html("div")];
    this.element = html("div", { class: "page" }, this.tools, this.holder);
    this.draw = latestOnly(() => this.load());
  }

  key(event) {
    this.replay?.transport.key(event);
  }

  async load() {
    const { campaigns } = await get("start");
    const known = new Map(campaigns.map((each) => [each.file, each]));
    const files = [this.session.file, ...[...this.overlaid].filter((file) => known.has(file))];
    this.drawTools(known, files);
    const showing = JSON.stringify(files.map((file) => [file, known.get(file)?.turn, known.get(file)?.name]));
    if (showing === this.showing) return;
    const saves = await Promise.all(files.map(served));
    for (const save of saves) {
      const { parent, fork_turn: turn } = known.get(save.file) ?? {};
      save.fork =
        parent && saves.length > 1
          ? { from: saves.find(({ file }) => file === parent)?.letter ?? stem(parent), turn }
          : null;
    }
    const last = Math.max(...saves.map((save) => save.last));
    const kept = this.replay && this.replay.transport.turn < this.replay.last ? this.replay.transport.turn : last;
    const frames = [...new Set(saves.flatMap(({ empire }) => empire.map(({ turn }) => turn)))].sort(
      (one, other) => one - other,
    );
    this.replay = new Replay(saves, frames, { explain: (event, save, about) => explain(event, save.file, about) });
    this.showing = showing;
    this.holder.replaceChildren(this.replay.element);
    await this.replay.start(kept);
  }

  /** Relatives are offered at once, and any other campaign from a list. */
  drawTools(known, files) {
    const own = this.session.file;
    const others = [...known.keys()].filter((file) => file !== own);
    const offered = others.filter((file) => files.includes(file) || ancestor(known, file) === ancestor(known, own));
    const full = files.length === LETTERS.length;
    const lay = (file, wanted) => {
      this.overlaid[wanted ? "add" : "delete"](file);
      return this.draw();
    };
    const box = (file) =>
      tick(stem(file), {
        checked: files.includes(file),
        disabled: full && !files.includes(file),
        onchange: action(({ target }) => lay(file, target.checked)),
      });
    const rest = others.filter((file) => !offered.includes(file)).map((file) => [file, stem(file)]);
    const another = {
      value: "",
      "aria-label": "Lay another campaign over this one",
      onchange: action(({ target }) => lay(target.value, true)),
    };
    const fork = async ({ name, drop_future }) => {
      const { save, transport } = this.replay;
      const options = { turn: Math.min(transport.turn, save.last), name, drop_future: Boolean(drop_future) };
      goTo((await post(campaignPath(save.file, "fork"), options)).file);
    };
    patch(
      this.tools,
      html(
        "div",
        { class: "bar", role: "group", "aria-label": "Lay over" },
        others.length > 0 && html("span", { class: "quiet" }, "Lay over"),
        offered.map(box),
        rest.length > 0 && !full && select(another, [["", "Another campaign…"], ...rest]),
      ),
      form(
        fork,
        { class: "bar" },
        text("name", { placeholder: "The fork's name", "aria-label": "The fork's name" }),
        tick("Drop later orders and events", { name: "drop_future" }),
        submit("Fork from this turn"),
      ),
    );
  }
}

/** Names can be reused, so parents can form a ring. */
function ancestor(known, file) {
  const line = new Set([file]);
  for (const each of line) if (known.has(known.get(each)?.parent)) line.add(known.get(each).parent);
  return [...line].at(-1);
}
