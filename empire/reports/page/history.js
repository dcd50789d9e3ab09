"use strict";
// The packed data, and how things stood in any turn.

const DATA = JSON.parse(byId("data").textContent);
const FRAMES = DATA.frames;
const LAST_TURN = FRAMES.at(-1);

// Okabe and Ito's palette for colour-blind readers. Each save also has a dash and a letter of its own.
const COLOURS = ["#56b4e9", "#e69f00", "#009e73", "#cc79a7", "#f0e442", "#d55e00", "#ffffff"];
const DASHES = [[], [6, 3], [2, 3], [9, 3, 2, 3]];

/** How many items of a list in turn order fall in or before a turn. */
function countUpTo(list, turn, turnOf = (item) => item) {
  let [low, high] = [0, list.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (turnOf(list[middle]) <= turn) low = middle + 1;
    else high = middle;
  }
  return low;
}

class Save {
  constructor(packed, index) {
    Object.assign(this, packed);
    this.colour = COLOURS[index % COLOURS.length];
    this.dash = DASHES[index % DASHES.length];
    this.systems = packed.systems.map(([name, x, y]) => ({ name, x, y, planets: [] }));
    this.planets = packed.planets.map(([name, system], id) => {
      const planet = { name, system: this.systems[system], changes: packed.changes[id] ?? [] };
      planet.system.planets.push(planet);
      return planet;
    });
    this.settled = new Map(this.planets.filter((each) => each.changes.length).map((each) => [each.name, each]));
    this.events = packed.events.map(([turn, kind, planet, message]) => ({
      turn,
      kind: packed.kinds[kind],
      colony: this.planets[planet]?.name,
      message,
    }));
  }

  /** The empire's figures, or null once the save has ended. */
  empireAt(turn) {
    if (turn > this.last) return null;
    const index = countUpTo(this.empire.turn, turn) - 1;
    return Object.fromEntries(Object.entries(this.empire).map(([column, values]) => [column, values[index]]));
  }

  /** A colony's figures, or null while it is not ours. */
  colonyAt(name, turn) {
    const planet = this.settled.get(name);
    const row = planet?.changes[countUpTo(planet.changes, turn, (change) => change[0]) - 1];
    if (!row || turn > this.last) return null;
    const colony = { colony: name, system: planet.system.name };
    DATA.colonyColumns.forEach((column, index) => (colony[column] = row[index]));
    colony.building = this.items[colony.building];
    return colony.held ? colony : null;
  }

  /** The most colonists that any colony ever had. */
  get largest() {
    const column = DATA.colonyColumns.indexOf("colonists");
    return this.planets.flatMap((planet) => planet.changes).reduce((most, row) => Math.max(most, row[column]), 1);
  }

  /** All that the replay shows of a turn. Past the save's end, that is its last turn. */
  sceneAt(frame) {
    const turn = Math.min(FRAMES[frame], this.last);
    const since = (FRAMES[countUpTo(FRAMES, turn) - 2] ?? -1) + 1;
    const [start, end] = [since - 1, turn].map((bound) => countUpTo(this.events, bound, (event) => event.turn));
    const blockades = this.blockades.filter(([, first, last]) => first <= turn && turn <= last);
    return {
      turn,
      since,
      ended: FRAMES[frame] > this.last,
      colonies: [...this.settled.keys()].map((name) => this.colonyAt(name, turn)).filter(Boolean),
      events: this.events.slice(start, end),
      blockaded: new Set(blockades.map(([system]) => this.systems[system].name)),
      trips: this.trips
        .filter(([, , departed, arrives]) => departed <= turn && turn < arrives)
        .map(([origin, destination, departed, arrives, colonists]) => ({
          origin: this.planets[origin],
          destination: this.planets[destination],
          done: (turn - departed + 1) / (arrives - departed + 1),
          arrives,
          colonists,
        })),
    };
  }
}

const SAVES = DATA.saves.map((packed, index) => new Save(packed, index));

/** The words that say which save something is of, where there is a choice. */
const ofSave = (save) => (SAVES.length > 1 ? ` of ${save.letter}` : "");
