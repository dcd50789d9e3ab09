// The orders that tell what has happened in the player's real game.

import { card, html } from "../shared/dom.js";
import { guardText } from "../shared/map.js";
import { asTyped, field, fold, form, number, select, submit, text } from "./forms.js";

const optional = { required: false };

export const TAX_RATES = [0, 10, 20, 30, 40, 50].map((rate) => [String(rate), `${rate}%`]);

/** Where a leader can serve. */
export const posts = ({ screen }) => [
  ["", "In the pool"],
  ...asTyped([...new Set(screen.colonies.map(({ system }) => system))].sort()),
];

export function happenings(session, { missing_techs, skills }) {
  const { systems } = session.screen;
  const told = (summary, kind, fields, shape = (values) => values) =>
    fold(
      summary,
      form(
        (values) => session.give(() => ({ do: kind, ...shape(values) })),
        { "aria-label": summary },
        fields,
        submit("Record"),
      ),
    );
  const guarded = systems.filter(({ guard }) => guard && guard !== "enemy");
  const closed = systems.filter(({ guard, blockaded }) => blockaded || guard === "enemy");
  const skill = (label, index) => [
    field(label, select({ name: `skill${index}` }, [["", "None"], ...skills])),
    field(`Grade of the ${label.toLowerCase()}`, select({ name: `grade${index}` }, ["normal", "advanced"])),
  ];
  const leader = ({ leader, value, experience, system, ...rest }) => {
    const chosen = [0, 1, 2]
      .filter((index) => rest[`skill${index}`])
      .map((index) => [rest[`skill${index}`], rest[`grade${index}`]]);
    return { leader, value, experience, system, skills: Object.fromEntries(chosen) };
  };
  return card(
    "What happened in your game",
    html("p", { class: "quiet" }, "The simulator neither fights nor bargains, so tell it."),
    told(
      "A technology was gained",
      "tech_gained",
      field("Technology", select({ name: "tech" }, missing_techs.toSorted())),
    ),
    told("A treaty was made", "treaty_made", [
      field("Partner", text("partner", { required: true })),
      field("Kind", select({ name: "treaty" }, ["trade", "research", "tribute"])),
      field("Their colonists", number("colonists", "", optional)),
      field("Tribute paid, %", number("percent", "", optional)),
      field("Tribute got, BC", number("received", "", optional)),
    ]),
    told(
      "A leader was hired",
      "leader_hired",
      [
        field("Name", text("leader", { required: true })),
        field("Post", select({ name: "system" }, posts(session))),
        field("Value", number("value", 0)),
        field("Experience", number("experience", 0)),
        ["First skill", "Second skill", "Third skill"].map((label, index) =>
          html("div", { class: "fields" }, skill(label, index)),
        ),
      ],
      leader,
    ),
    guarded.length > 0 &&
      told(
        "A guard was beaten",
        "guard_beaten",
        field(
          "System",
          select(
            { name: "system" },
            guarded.map(({ name, guard }) => [name, `${name}: ${guardText(guard)}`]),
          ),
        ),
      ),
    closed.length > 0 &&
      told(
        "A blockade ended",
        "blockade_ended",
        field("System", select({ name: "system" }, asTyped(closed.map(({ name }) => name)))),
      ),
  );
}
