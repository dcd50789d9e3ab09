// The time slider, with its buttons.

import { button, clamp, html, patch } from "./dom.js";

const SPEEDS = { Slow: 2, Normal: 8, Fast: 50 };

export class Transport {
  /** `frames` are the turns at which it can stop. `show(turn)` draws one, and `stardate(turn)` names it. */
  constructor(frames, { show, stardate }) {
    Object.assign(this, { frames, show, stardate, frame: frames.length - 1, playing: null });
    this.toggle = button("Replay", () => this.playOrPause(), { id: "play" });
    this.slider = html("input", {
      id: "slider",
      type: "range",
      max: frames.length - 1,
      "aria-label": "Turn",
      oninput: () => this.seek(frames[this.slider.value]),
    });
    this.now = html("span", { id: "now" });
    const speeds = Object.entries(SPEEDS).map(([name, value]) => html("option", { value }, name));
    this.speed = html("select", { id: "speed", "aria-label": "Speed", value: SPEEDS.Normal }, speeds);
    this.element = html(
      "div",
      { id: "transport", role: "group", "aria-label": "Replay" },
      this.toggle,
      button("‹", () => this.step(-1), { class: "square", "aria-label": "Step back" }),
      button("›", () => this.step(1), { class: "square", "aria-label": "Step forward" }),
      this.slider,
      this.now,
      this.speed,
    );
  }

  get turn() {
    return this.frames[this.frame];
  }

  go(frame = this.frame) {
    this.slider.value = this.frame = clamp(frame, 0, this.frames.length - 1);
    const stardate = this.stardate(this.turn);
    this.slider.ariaValueText = `Turn ${this.turn}, stardate ${stardate}`;
    patch(this.now, "Turn ", html("b", { id: "turn" }, String(this.turn)), " ", html("span", {}, stardate));
    return this.show(this.turn);
  }

  /** Go to the frame that tells of a turn. */
  seek(turn) {
    this.pause();
    return this.go(this.frames.findIndex((frame) => frame >= Math.min(turn, this.frames.at(-1))));
  }

  step(frames) {
    this.pause();
    this.go(this.frame + frames);
  }

  playOrPause() {
    if (this.playing) return this.pause();
    if (this.frame === this.frames.length - 1) this.go(0);
    let [due, before] = [0, performance.now()];
    // The clock sets the pace, so a slow machine skips frames. A hidden tab does not race ahead.
    const tick = (now) => {
      due += (clamp(now - before, 0, 250) / 1000) * this.speed.value;
      before = now;
      if (due >= 1) this.go(this.frame + Math.floor(due));
      due %= 1;
      if (this.frame === this.frames.length - 1 || !this.element.isConnected) this.pause();
      else this.playing = requestAnimationFrame(tick);
    };
    this.playing = requestAnimationFrame(tick);
    this.toggle.textContent = "Pause";
  }

  pause() {
    cancelAnimationFrame(this.playing);
    this.playing = null;
    this.toggle.textContent = "Replay";
  }

  /** Outside a control, Space plays and pauses, and the arrows step. */
  key(event) {
    const actions = { " ": () => this.playOrPause(), ArrowLeft: () => this.step(-1), ArrowRight: () => this.step(1) };
    const free = event.target === document.body || (event.target === this.slider && event.key === " ");
    if (!actions[event.key] || !free || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    actions[event.key]();
  }
}
