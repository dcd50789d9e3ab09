// Appointing a governor, for the empire or for one colony.

import { action } from "./callout.js";
import { field, select } from "./forms.js";

export function governorField(session, colony) {
  const { governor } = colony ?? session.screen;
  const appoint = action(({ target: { value } }) =>
    session.give(() => ({ do: "governor", policy: value, colony: colony?.name })),
  );
  return field(
    "Governor",
    select({ value: governor, onchange: appoint }, [...new Set([...session.governors, governor])]),
  );
}
