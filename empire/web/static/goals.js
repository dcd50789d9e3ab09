// What the advisor and what-if aim at.

import { figure, signed, words } from "../shared/words.js";
import { field, number, select } from "./forms.js";
import { LABELS } from "./retell.js";

const GOALS = ["economy", "population", "total_research", "total_industry", "treasury", "research", "industry"];
const EFFORTS = [
  ["3", "Quick"],
  ["", "Usual"],
  ["120", "Two minutes"],
];

/** `techs` can be aimed at too, as soon as can be. */
export const goalFields = (techs = []) => [
  field(
    LABELS.goal,
    select({ name: "goal" }, [
      ...GOALS,
      ...techs.toSorted().map((tech) => [`tech:${tech}`, `Soonest: ${words(tech)}`]),
    ]),
  ),
  field(LABELS.turns, number("turns", 40, { min: 1 })),
  field(LABELS.seconds, select({ name: "seconds" }, EFFORTS, "")),
];

const rounded = (value) => (Math.abs(value) < 10 ? Math.round(10 * value) / 10 : Math.round(value));

export const gainText = (value) => signed(rounded(value));
export const meanText = (value) => figure(rounded(value));

/** How far the dice move a figure. */
export const rangeText = ({ low, high }, show = figure) =>
  low === high ? "on any dice" : `${show(low)} to ${show(high)}, by the dice`;
