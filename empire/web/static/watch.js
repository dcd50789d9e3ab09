// Following the game's folder.

import { html } from "../shared/dom.js";
import { addressOf } from "./address.js";
import { retold } from "./retell.js";

export const watch = {
  status: null,
  changed: false,

  /** Returns the campaign to go to: a new arrival, unless the player is busy with some other campaign. */
  notice(status, openFile) {
    const before = this.status;
    this.status = status;
    this.changed = JSON.stringify(before) !== JSON.stringify(status);
    const following = !openFile || openFile === before?.latest?.file;
    return status?.latest && status.count !== before?.count && following ? status.latest.file : null;
  },

  badge() {
    if (!this.status) return null;
    const { folder, latest, error } = this.status;
    const words = latest ? `Following ${latest.from}` : "Waiting for the game to save";
    const marks = { class: error ? "watching bad" : "watching", title: `Watching ${folder}` };
    if (error) return html("span", { ...marks, role: "status" }, retold(error));
    return html(latest ? "a" : "span", { ...marks, href: latest && addressOf(latest.file, "advice") }, words);
  },
};
