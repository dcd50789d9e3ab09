"use strict";
// The star map. A system's planets stand in a ring round its star, and a colony's area shows its population.

const LABEL = { characters: 18, pixelsEach: 7, height: 12 };
const MOST_LABELLED = 400;

class StarMap {
  /** `choose` takes a colony's name. */
  constructor({ choose }) {
    this.element = byId("map");
    this.tips = new WeakMap();
    this.largest = Math.max(...SAVES.map((save) => save.largest));
    this.element.addEventListener("pointermove", (event) => {
      const tip = this.tips.get(event.target);
      if (tip) showTip(event, tip());
      else hideTip();
    });
    this.element.addEventListener("pointerleave", hideTip);
    this.element.addEventListener("click", ({ target }) => target.matches(".colony") && choose(target.dataset.name));
  }

  tipped(element, tip) {
    this.tips.set(element, tip);
    return element;
  }

  /** Draw what does not change from turn to turn. */
  layOut(save) {
    this.save = save;
    const [width, height] = [this.element.clientWidth, this.element.clientHeight].map((side) => Math.max(side, 200));
    const crowd = Math.max(save.planets.length, 2 * save.systems.length);
    this.radius = clamp(0.18 * Math.sqrt((width * height) / crowd) + 1, 2, 22);
    const scale = this.place(save.systems, width, height);
    this.planets = new Map();
    const [stars, orbits] = [[], []];
    for (const system of save.systems) {
      const { x, y, reach } = this.places.get(system.name);
      const star = svg("circle", { class: "star", cx: x, cy: y, r: clamp(this.radius / 6, 1, 3) });
      stars.push(this.tipped(star, () => [system.name]));
      const ring = reach - this.radius;
      if (system.planets.length) orbits.push(svg("circle", { class: "orbit", cx: x, cy: y, r: ring }));
      system.planets.forEach((planet, index) => {
        const angle = Math.PI * (1 + (2 * index) / system.planets.length);
        const place = { cx: x + ring * Math.cos(angle), cy: y + ring * Math.sin(angle), "data-name": planet.name };
        this.planets.set(planet.name, this.tipped(svg("circle", place), () => this.tip(planet)));
      });
    }
    [this.blockades, this.trips] = [svg("g"), svg("g")];
    const furniture = [...this.labels(width), ...this.ruler(scale, height)];
    replace(this.element, [this.blockades, ...orbits, ...this.planets.values(), ...stars, ...furniture, this.trips]);
  }

  /** Fit the systems in, and return the pixels to a parsec. */
  place(systems, width, height) {
    const margin = 2.2 * this.radius + 18;
    const [across, down] = ["x", "y"].map((axis) => {
      const values = systems.map((system) => system[axis]).sort((one, other) => one - other);
      return { middle: (values[0] + values.at(-1)) / 2, extent: values.at(-1) - values[0] || 1 };
    });
    const scale = Math.min((width - 2 * margin) / across.extent, (height - 2 * margin) / down.extent);
    this.places = new Map();
    for (const { name, x, y, planets } of systems) {
      this.places.set(name, {
        x: width / 2 + (x - across.middle) * scale,
        y: height / 2 + (y - down.middle) * scale - 4,
        reach: this.radius * (planets.length ? 2.2 : 0.5),
      });
    }
    return scale;
  }

  /** Name the systems whose names cover nothing else. The rest have their tips. */
  labels(width) {
    const places = [...this.places.values()];
    const taken = places.map(({ x, y, reach }) => ({ x, y, w: 0.7 * reach, h: 0.7 * reach }));
    const labels = [];
    for (const [name, { x, y, reach }] of places.length > MOST_LABELLED ? [] : this.places) {
      const letters = [...name];
      const text = letters.length > LABEL.characters ? `${letters.slice(0, LABEL.characters - 1).join("")}…` : name;
      const [w, h] = [(text.length * LABEL.pixelsEach) / 2, LABEL.height / 2];
      const gap = 0.8 * reach + h + 1;
      const covers = (box, other) =>
        (other.x !== x || other.y !== y) &&
        Math.abs(other.x - box.x) < other.w + w &&
        Math.abs(other.y - box.y) < other.h + h;
      const box = [y + gap, y - gap]
        .map((level) => ({ x: clamp(x, w, width - w), y: level, w, h }))
        .find((option) => !taken.some((other) => covers(option, other)));
      if (!box) continue;
      taken.push(box);
      labels.push(svg("text", { x: box.x, y: box.y + 4 }, text));
    }
    return labels;
  }

  ruler(scale, height) {
    const power = 10 ** Math.floor(Math.log10(90 / scale));
    const parsecs = power * [5, 2, 1].find((digit) => digit === 1 || digit * power * scale <= 90);
    const length = parsecs * scale;
    return [
      svg("path", { class: "scale", d: `M10 ${height - 12}v4h${length}v-4` }),
      svg("text", { x: 10 + length / 2, y: height - 12 }, `${figure(parsecs)} pc`),
    ];
  }

  tip(planet) {
    const colony = this.colonies.get(planet.name);
    if (!colony) return [planet.name, `Not ours, in ${planet.system.name}`];
    const output = `${colony.food} food, ${colony.industry} production, ${colony.research} research`;
    return [planet.name, `${colony.colonists} of ${colony.capacity} colonists, in ${colony.system}`, output];
  }

  draw(scene, chosen) {
    this.colonies = new Map(scene.colonies.map((colony) => [colony.colony, colony]));
    for (const [name, circle] of this.planets) {
      const colony = this.colonies.get(name);
      const r = colony ? this.radius * Math.sqrt(colony.colonists / this.largest) : clamp(this.radius / 5, 1.5, 3.5);
      filled(circle, { r: r.toFixed(2), class: !colony ? "free" : name === chosen ? "colony chosen" : "colony" });
    }
    replace(this.blockades, [...scene.blockaded].map((name) => this.blockade(name)));
    replace(this.trips, scene.trips.flatMap((trip) => this.trip(trip)));
    const travellers = scene.trips.reduce((sum, trip) => sum + trip.colonists, 0);
    const summary = [
      counted(scene.colonies.length, "colony", "colonies"),
      travellers && `${counted(travellers, "colonist")} under way`,
      scene.blockaded.size && counted(scene.blockaded.size, "blockade"),
      scene.ended && `the save ends at turn ${scene.turn}`,
    ];
    setText(byId("map-title"), `Star map${ofSave(this.save)}`);
    setText(byId("map-summary"), summary.filter(Boolean).join(" · "));
  }

  blockade(name) {
    const { x, y, reach } = this.places.get(name);
    return this.tipped(svg("circle", { class: "blockade", cx: x, cy: y, r: reach + 3 }), () => [name, "Blockaded"]);
  }

  trip({ origin, destination, done, arrives, colonists }) {
    const [from, to] = [origin, destination].map((planet) => this.places.get(planet.system.name));
    const [dx, dy] = [to.x - from.x, to.y - from.y];
    const heading = (Math.atan2(dy, dx) * 180) / Math.PI;
    const transform = `translate(${from.x + dx * done} ${from.y + dy * done}) rotate(${heading})`;
    const tip = [counted(colonists, "colonist"), `From ${origin.name} to ${destination.name}, due in turn ${arrives}`];
    return [
      svg("line", { class: "route", x1: from.x, y1: from.y, x2: to.x, y2: to.y }),
      this.tipped(svg("path", { class: "trip", d: "M7 0L-5 5L-2 0L-5 -5Z", transform }), () => tip),
    ];
  }
}
