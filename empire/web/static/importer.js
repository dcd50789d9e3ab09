// Taking in a save of the original game.

import { button, card, html, patch } from "../shared/dom.js";
import { counted, figure, listed, signed } from "../shared/words.js";
import { addressOf, goTo, stem } from "./address.js";
import { campaignPath, post, upload } from "./api.js";
import { action, attempt } from "./callout.js";
import { field, form, select, submit, tick } from "./forms.js";
import { LABELS, retold } from "./retell.js";

export class Importer {
  constructor(rulesets) {
    this.rulesets = rulesets;
    const onchange = ({ target }) => target.files[0] && this.take(target.files[0]).finally(() => (target.value = ""));
    const picker = html("input", { type: "file", hidden: true, onchange });
    const words = [
      html("b", {}, "Drop a save of the game here"),
      html("small", {}, "SAVE1.GAM to SAVE10.GAM, or click to choose one"),
    ];
    this.zone = button(words, () => picker.click(), { class: "drop" });
    this.outcome = html("div", { class: "stack", role: "status" });
    this.element = card("Your own game", this.zone, picker, this.outcome);
  }

  take(file) {
    return attempt(this.zone, () => this.send(file));
  }

  async send(file, options = {}) {
    this.zone.ariaBusy = "true";
    const imported = await upload("import", { name: file.name, ...options }, file).finally(
      () => (this.zone.ariaBusy = null),
    );
    const { race, stardate, colonies, treasury, income, research, notes, differing, players, player, rules } = imported;
    const facts = [
      counted(colonies, "colony", "colonies"),
      `${figure(treasury)} BC (${signed(income)})`,
      `${figure(research)} RP`,
      `${rules} rules`,
    ];
    const advise = async () => {
      await post(campaignPath(imported.file, "advice"));
      goTo(imported.file, "advice");
    };
    const again = form(
      (values) => this.send(file, values),
      {},
      field(
        LABELS.player,
        select(
          { name: "player", value: String(player) },
          players.filter(({ status }) => status !== "eliminated").map((each) => [String(each.player), each.race]),
        ),
      ),
      field(
        "Rules",
        select({ name: "rules" }, [["", "As the save says"], ...this.rulesets.map((name) => [name, name])]),
      ),
      tick(LABELS.reveal, { name: "reveal", value: "true" }),
      submit("Import again"),
    );
    patch(
      this.outcome,
      html("div", {}, html("h3", {}, `${race}, stardate ${stardate}`), html("p", { class: "quiet" }, listed(facts))),
      html(
        "div",
        { class: "bar" },
        html("a", { class: "primary", href: addressOf(imported.file) }, `Open ${stem(imported.file)}`),
        button("Get advice", action(advise)),
      ),
      notes.map((note, index) => html("p", { class: !index && differing.length ? "notice" : "quiet" }, retold(note))),
      again,
    );
  }
}
