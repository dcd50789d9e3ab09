// The library's messages name the command line's flags and orders. The page names its own controls instead.

/** The label of the control that stands for each flag. */
export const LABELS = {
  "allow scrap": "May scrap buildings",
  "allow starve": "May let colonies starve",
  "allow unqueue": "May drop my queued ships",
  goal: "Goal",
  pin: "Leave these as they are",
  player: "Player",
  reserve: "Keep in reserve",
  reveal: "Reveal unexplored systems",
  seconds: "Effort",
  turns: "Turns ahead",
};
const FLAGS = new RegExp(`(?<=^|\\s)--(${Object.keys(LABELS).join("|")})\\b`, "g");

export const retold = (text) =>
  text
    .replace(FLAGS, (_, flag) => `“${LABELS[flag]}”`)
    .replace(/(?<=\s)(--time-limit \d+|--attach)\b/g, "`empire sql $1`")
    .replace(/\badd (--rules \S+),/, "start the app with $1,")
    .replace(/^--try: /gm, "")
    .replace(/\bwith the order (guard_beaten|blockade_ended)\b/, "on the system's screen")
    .replace(/\bgive the order blockade_ended\b/, "say that the enemy has gone")
    .replace(/`([^`]*)`/g, "“$1”");

/** A reason, as a sentence of its own. */
export const sentence = (text) => retold(`${text[0].toUpperCase()}${text.slice(1)}`).replace(/(?<![.?])$/, ".");
