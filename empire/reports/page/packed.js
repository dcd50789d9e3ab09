// A save as the replay wants one, read from the data that is packed into the page.

import { matcher, stardateAfter, title } from "../assets/words.js";
import { MARKED_KINDS } from "../assets/trends.js";

/** How many items of a list in turn order fall in or before a turn. */
function countUpTo(list, turn, turnOf = ([first]) => first) {
  let [low, high] = [0, list.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (turnOf(list[middle]) <= turn) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The latest of some changes, each of which begins with its turn. */
const asOf = (changes, turn) => changes[countUpTo(changes, turn) - 1];

export class PackedSave {
  constructor(packed, { frames, colonyColumns }) {
    Object.assign(this, packed, { frames, colonyColumns });
    this.planets = packed.planets.map(([name, system, size, climate, minerals, gravity, special], id) => {
      const changes = packed.changes[id] ?? [];
      return { name, system: this.systems[system].name, size, climate, minerals, gravity, special, changes };
    });
    this.colonyNames = this.planets.filter(({ changes }) => changes.length).map(({ name }) => name);
    const columns = Object.entries(packed.empire);
    this.empire = packed.empire.turn.map((_, at) =>
      Object.fromEntries(columns.map(([key, values]) => [key, values[at]])),
    );
    this.events = packed.events.map(([turn, kind, planet, message]) => {
      return { turn, kind: packed.kinds[kind], colony: this.planets[planet]?.name, message };
    });
    this.milestones = this.events.filter(({ kind }) => MARKED_KINDS.includes(kind));
  }

  /** A colony's figures, or null while it is not ours. */
  colonyAt({ name, system, changes }, turn) {
    const row = asOf(changes, turn);
    if (!row) return null;
    const colony = { name, system };
    this.colonyColumns.forEach((column, index) => (colony[column] = row[index]));
    return colony.held ? Object.assign(colony, { turn, building: this.items[colony.building] }) : null;
  }

  colonyHistory(name) {
    const planet = this.planets.find((each) => each.name === name);
    const turns = planet ? this.frames.filter((turn) => turn <= this.last) : [];
    return turns.map((turn) => this.colonyAt(planet, turn) ?? { turn });
  }

  eventsUpTo(turn) {
    return countUpTo(this.events, turn, (event) => event.turn);
  }

  findEvents({ search, kind, turn, most }) {
    const matches = matcher(search);
    const fits = (event) => !search || matches(`${event.message} ${title(event.kind)} turn ${event.turn}`);
    const found = this.events
      .slice(0, this.eventsUpTo(turn))
      .filter((event) => (!kind || event.kind === kind) && fits(event));
    return { events: found.slice(-most).reverse(), found: found.length };
  }

  sceneAt(turn) {
    const since = (this.frames.findLast((frame) => frame < turn) ?? -1) + 1;
    const [guards, outposts, range] = [this.guards, this.outposts, this.ranges].map(
      (changes) => asOf(changes, turn)?.[1],
    );
    const blockaded = new Set(
      this.blockades.filter(([, first, last]) => first <= turn && turn <= last).map(([id]) => id),
    );
    const colonies = this.planets.map((planet) => this.colonyAt(planet, turn));
    const name = (id) => this.planets[id].name;
    return {
      turn,
      since,
      range,
      stardate: stardateAfter(this.firstStardate, turn),
      events: this.events.slice(this.eventsUpTo(since - 1), this.eventsUpTo(turn)),
      systems: this.systems.map((system, id) => {
        return { ...system, guard: guards?.[id], outpost: outposts?.includes(id), blockaded: blockaded.has(id) };
      }),
      colonies: colonies.filter(Boolean),
      planets: this.planets.filter((_, id) => !colonies[id]),
      transits: this.trips
        .filter(([, , departed, arrives]) => departed <= turn && turn < arrives)
        .map(([from, to, departed, arrives, count]) => ({ from: name(from), to: name(to), departed, arrives, count })),
      ships: this.flights
        .filter(([first, arrives]) => first <= turn && turn < arrives)
        .map(([, arrives, item, system]) => ({ item, system, arrives })),
    };
  }
}
