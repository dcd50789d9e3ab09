// The star map. A system's planets stand in a ring round its star, and a colony's area shows its colonists.
// A scene has the keys of `empire show --format json`: systems, planets, colonies, transits, settlers, ships, range.

import { Camera } from "./camera.js";
import { button, clamp, classes, html, patch, svg } from "./dom.js";
import { tipped } from "./tip.js";
import { byName, counted, figure, listed, stardateAfter, title, words } from "./words.js";

const LABEL = { characters: 18, pixelsEach: 6.4, height: 12 };
const MOST_LABELLED = 400;
const CROWD = 40;
const RING_SHARE = 0.29;
const EASY_RING = 22;
const MOST_MEASURED = 50;
const FULL_COLONY = 20;
const ZOOM_BUTTONS = { w: 20, h: 50 };
const ARROW = "M7 0L-5 5L-2 0L-5 -5Z";
const DIAMOND = "M0-5l5 5l-5 5l-5-5z";
const SQUARE = "M-3-3h6v6h-6z";
const GUARDS = { guardian: "Guarded by the Guardian", antarans: "Held by the Antarans", enemy: "Closed by warships" };

export const guardText = (guard) => GUARDS[guard] ?? `Guarded by a space ${guard}`;

export const planetText = ({ size, climate, minerals, gravity, special }) =>
  title(listed([`${size} ${climate}`, minerals, gravity !== "normal" && `${gravity} gravity`, special], ", "));

function mapKey() {
  const entry = (label, tag, attributes) =>
    html("span", {}, svg("svg", { viewBox: "-7 -7 14 14", "aria-hidden": "true" }, svg(tag, attributes)), label);
  return html(
    "p",
    { class: "key" },
    entry("Colony", "circle", { class: "key-colony", r: 5 }),
    entry("Planet", "circle", { class: "key-free", r: 3 }),
    entry("Outpost", "path", { class: "key-outpost", d: SQUARE }),
    entry("Range", "circle", { class: "key-range", r: 6 }),
    entry("Guard", "path", { class: "key-guard", d: DIAMOND }),
    entry("Blockade", "circle", { class: "key-blockade", r: 6 }),
    entry("Wormhole", "path", { class: "key-wormhole", d: "M-7 0H7" }),
    entry("Under way", "path", { class: "key-trip", d: ARROW }),
  );
}

export class StarMap {
  /** `choose` takes {system}, with `colony` too if one was clicked. */
  constructor(choose) {
    this.choose = (choice) => this.camera.dragged || choose(choice);
    const label = "Star map. The arrow keys pan, plus and minus zoom, and 0 shows it all.";
    this.image = svg("svg", { id: "map", role: "img", "aria-label": label, tabindex: 0 });
    this.camera = new Camera(this.image, () => (this.due ??= requestAnimationFrame(() => this.draw())));
    const zoom = (sign, name, factor) =>
      button(sign, () => this.camera.magnify(factor), { class: "square", "aria-label": name, title: name });
    const controls = [zoom("+", "Zoom in", 1.5), zoom("−", "Zoom out", 1 / 1.5), zoom("◎", "Show the whole map", 0)];
    const view = html("div", { class: "view" }, this.image, html("div", { class: "zoom" }, controls));
    this.element = html("div", { class: "map" }, view, mapKey());
    new ResizeObserver(() => this.draw()).observe(view);
  }

  /** Where the whole galaxy would be drawn small, close in on our colonies and their neighbours. */
  closeIn() {
    const ours = [...this.stars.values()].filter(({ held }) => held).map(({ name }) => name);
    const reach = Math.min(this.scene.range ?? 0, 2 * this.spacing);
    const places = this.scene.systems
      .filter(({ name }) => ours.includes(name))
      .flatMap(({ x, y }) => [-reach, reach].map((by) => ({ x: x + by, y: y + by })));
    if (places.length) this.camera.closeIn(places, EASY_RING / (RING_SHARE * this.spacing));
    this.draw();
  }

  /** Bring a system into sight. */
  reveal(name) {
    const system = this.scene?.systems.find((each) => each.name === name);
    if (!system || this.camera.sees(this.camera.project(system), -20)) return;
    this.camera.centre = system;
    this.camera.moved();
  }

  draw(scene = this.scene, chosen = this.chosen) {
    if (scene !== this.scene) this.spacing = null;
    Object.assign(this, { scene, chosen, due: null });
    if (!scene) return;
    this.layOut();
    const stars = [...this.stars.values()];
    const seen = stars.filter((star) => this.camera.sees(star, 60));
    const layers = [
      this.range(stars),
      stars.filter(({ name, wormhole }) => wormhole && name < wormhole).map((star) => this.wormhole(star)),
      seen.map((star) => this.system(star)),
      this.labels(seen),
      this.trips(),
      this.ruler(),
    ];
    patch(
      this.image,
      layers.map((layer) => svg("g", {}, layer)),
    );
  }

  /** Put each system, with its worlds, in its place on the screen. */
  layOut() {
    const { scene, camera } = this;
    this.spacing ??= spacing(scene.systems);
    const ring = (scale) => clamp(RING_SHARE * this.spacing * scale, 4, 26);
    // The margin must hold a system's worlds and name, whose size goes by the scale.
    camera.frame(scene.systems, LABEL.height);
    camera.frame(scene.systems, Math.max(30, 1.7 * ring(camera.fitted) + LABEL.height));
    this.ring = ring(camera.scale);
    this.stars = new Map(scene.systems.map((each) => [each.name, { ...each, ...camera.project(each), worlds: [] }]));
    this.starOf = new Map();
    for (const world of [...scene.colonies, ...scene.planets].sort((one, other) => byName(one.name, other.name))) {
      this.starOf.set(world.name, this.stars.get(world.system));
      this.stars.get(world.system).worlds.push(world);
    }
    this.discs = new Map();
    for (const star of this.stars.values()) {
      star.held = star.worlds.some((world) => world.colonists);
      star.worlds.forEach((world, at) => this.discs.set(world.name, disc(world, at / star.worlds.length, this.ring)));
    }
  }

  /** The outlines go under the discs, so that only the edge of their union shows. */
  range(stars) {
    const r = this.scene.range * this.camera.scale;
    if (!r) return [];
    const bases = stars.filter((star) => star.held || star.outpost || star.allied);
    return ["range-edge", "range"].map((name) =>
      bases.map(({ x, y }) => svg("circle", { class: name, cx: x, cy: y, r })),
    );
  }

  wormhole(star) {
    const end = this.stars.get(star.wormhole);
    return end && svg("path", { class: "wormhole", d: `M${star.x} ${star.y}L${end.x} ${end.y}` });
  }

  system(star) {
    const { ring } = this;
    const badge = (name, d, side) =>
      svg("path", {
        class: name,
        d,
        transform: `translate(${0.72 * side * ring} ${-0.72 * ring}) scale(${clamp(ring / 12, 0.7, 1.2)})`,
      });
    const state = classes("system", star.in_range === false && "far", star.name === this.chosen?.system && "chosen");
    const body = svg(
      "g",
      { ...tipped(() => systemTip(star)), onclick: () => this.choose({ system: star.name }) },
      svg("circle", { class: star.blockaded ? "halo blockade" : "halo", r: 1.45 * ring }),
      star.worlds.length > 0 && svg("circle", { class: "orbit", r: ring }),
      svg("circle", { class: `star ${star.star ?? "yellow"}`, r: clamp(ring / 4, 1.6, 5) }),
      star.guard && badge("guard", DIAMOND, 1),
      star.outpost && badge("outpost", SQUARE, -1),
    );
    const worlds = star.worlds.map((world) => this.world(world));
    return svg(
      "g",
      { class: state, transform: `translate(${star.x} ${star.y})`, "data-system": star.name },
      body,
      worlds,
    );
  }

  world(world) {
    const { name, system, colonists } = world;
    return svg("circle", {
      class: classes(colonists ? "colony" : "free", colonists && name === this.chosen?.colony && "chosen"),
      ...this.discs.get(name),
      "data-name": name,
      onclick: () => this.choose(colonists ? { system, colony: name } : { system }),
      ...tipped(() => worldTip(world)),
    });
  }

  /** Name the systems whose names cover nothing else, ours first, and short of a crowd all of ours. */
  labels(stars) {
    if (stars.length > MOST_LABELLED) return [];
    const { ring, camera } = this;
    const bodies = ({ x, y, worlds }) => [
      { x, y, w: 0.8 * ring, h: (worlds.length ? 1.05 : 0.7) * ring },
      ...worlds.map(({ name }) => this.discs.get(name)).map(({ cx, cy, r }) => ({ x: x + cx, y: y + cy, w: r, h: r })),
    ];
    const taken = [{ x: camera.size.x - ZOOM_BUTTONS.w, y: ZOOM_BUTTONS.h, ...ZOOM_BUTTONS }, ...stars.flatMap(bodies)];
    const named = stars
      .filter((star) => star.explored !== false && this.camera.sees(star))
      .sort((one, other) => other.held - one.held);
    return named.map((star) => {
      const { name, x, y, held } = star;
      const letters = [...name];
      const text = letters.length > LABEL.characters ? `${letters.slice(0, LABEL.characters - 1).join("")}…` : name;
      const [w, h] = [(text.length * LABEL.pixelsEach) / 2, LABEL.height / 2];
      const edge = (axis, half, side) => side * (1 + Math.max(...bodies(star).map((b) => side * b[axis] + b[half])));
      const options = [
        ...[1, -1].map((side) => ({ x, y: edge("y", "h", side) + side * h, w, h })),
        ...[1, -1].map((side) => ({ x: edge("x", "w", side) + side * w, y, w, h })),
      ];
      const covers = (box, other) => Math.abs(other.x - box.x) < other.w + w && Math.abs(other.y - box.y) < other.h + h;
      const inSight = options.filter((each) => camera.sees(each, -h) && w < each.x && each.x < camera.size.x - w);
      const box =
        inSight.find((each) => !taken.some((other) => covers(each, other))) ??
        (held && stars.length < CROWD && inSight[0]);
      if (!box) return null;
      taken.push(box);
      return svg("text", { class: held && "held", x: box.x, y: box.y + 4 }, text);
    });
  }

  trips() {
    const { turn, stardate, transits, settlers = [], ships = [] } = this.scene;
    const due = (arrives) => `Due in turn ${arrives} (${stardateAfter(stardate, arrives - turn)})`;
    const parties = Map.groupBy(transits, ({ from, to, arrives }) => JSON.stringify([from, to, arrives]));
    const colonists = [...parties.values()].map((party) => {
      const [{ from, to, departed = turn, arrives, count = party.length }] = party;
      const lines = [`${counted(count, "colonist")} from ${from} to ${to}`, due(arrives)];
      const done = Math.max(0.15, (turn - departed + 1) / (arrives - departed + 1));
      return this.trip(this.starOf.get(from), this.starOf.get(to), done, lines);
    });
    const flights = [...settlers, ...ships]
      .filter(({ arrives }) => arrives > turn)
      .map((ship) => {
        const [from, to] = [this.stars.get(ship.system), this.starOf.get(ship.planet) ?? this.stars.get(ship.system)];
        const lines = [`${title(ship.item)} bound for ${ship.planet ?? ship.system}`, due(ship.arrives)];
        // Where a ship set out from may not be known. It is then drawn on its last approach.
        return this.trip(from === to ? { x: to.x - 4 * this.ring, y: to.y + 2 * this.ring } : from, to, 0.5, lines);
      });
    return [colonists, flights];
  }

  trip(from, to, done, lines) {
    if (!from || !to) return null;
    const [dx, dy] = [to.x - from.x, to.y - from.y];
    const transform = `translate(${from.x + dx * done} ${from.y + dy * done}) rotate(${(Math.atan2(dy, dx) * 180) / Math.PI})`;
    return [
      svg("path", { class: "route", d: `M${from.x} ${from.y}L${to.x} ${to.y}` }),
      svg("path", { class: "trip", d: ARROW, transform, ...tipped(() => lines) }),
    ];
  }

  ruler() {
    const { scale, size } = this.camera;
    const power = 10 ** Math.floor(Math.log10(90 / scale));
    const parsecs = power * [5, 2, 1].find((digit) => digit === 1 || digit * power * scale <= 90);
    return [
      svg("path", { class: "ruler", d: `M10 ${size.y - 12}v4h${parsecs * scale}v-4` }),
      svg("text", { x: 10 + (parsecs * scale) / 2, y: size.y - 12 }, `${figure(parsecs)} pc`),
    ];
  }
}

/** A world's circle, measured from its star. `share` is how far round the ring it stands. */
function disc({ colonists }, share, ring) {
  const angle = Math.PI * (1 + 2 * share);
  const r = colonists ? 0.58 * ring * Math.sqrt(Math.min(colonists / FULL_COLONY, 1.5)) : ring / 7;
  return { cx: ring * Math.cos(angle), cy: ring * Math.sin(angle), r: Math.max(r, colonists ? 2.2 : 1.3) };
}

/** How far a star usually is from the next, in parsecs. */
function spacing(systems) {
  const nearest =
    (from) =>
    (least, { x, y }) =>
      Math.min(least, Math.hypot(x - from.x, y - from.y) || Infinity);
  const gaps = systems.slice(0, MOST_MEASURED).map((each) => systems.reduce(nearest(each), Infinity));
  return gaps.sort((one, other) => one - other)[gaps.length >> 1];
}

/** What is remarkable about a system. */
export const systemFacts = ({ star, guard, wormhole, outpost, blockaded, in_range }) => [
  star && (star === "black_hole" ? "Black hole" : `${title(star)} star`),
  guard && guardText(guard),
  wormhole && `Wormhole to ${wormhole}`,
  outpost && "Our outpost",
  blockaded && "Blockaded",
  in_range === false && "Out of range",
];

const systemTip = (star) => [star.name, ...systemFacts(star)];

function worldTip(world) {
  const { name, colonists, capacity, food, industry, research, building } = world;
  if (!colonists) return [name, planetText(world)];
  const output = `${food} food, ${industry} production, ${research} research`;
  return [name, `${colonists} of ${capacity} colonists`, output, `Building: ${words(building)}`];
}
