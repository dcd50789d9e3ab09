// The offline page: a replay of the saves that are packed into it.

import { Replay } from "../assets/replay.js";
import { themeButton } from "../assets/theme.js";
import { PackedSave } from "./packed.js";

const packedData = JSON.parse(document.getElementById("data").textContent);
const replay = new Replay(
  packedData.saves.map((save) => new PackedSave(save, packedData)),
  packedData.frames,
);

document.querySelector("header").append(themeButton());
document.querySelector("main").append(replay.element);
addEventListener("keydown", (event) => replay.transport.key(event));
replay.start();
