// Asks for one step at a time, and shows it only when the last is painted. So a slow canvas slows
// the playing down, and Pause never has more than one step to wait for.

import { Display } from "./display.js";
import { one } from "./dom.js";

// A position is a step, or a step with one of the lesson's stops there.
const showing = (position, frame) => {
  const [step, stop = frame.stop] = [position].flat();
  return { do: "show", step, stop };
};

export class Player {
  // `request` sends a message. Whoever answers it calls `show`, in its turn.
  constructor(request) {
    this.request = request;
    this.display = new Display((message) => this.send(message));
    this.isPlaying = false;
    // Wishes not yet sent, each a function from the frame to a message.
    this.queue = [];
    this.asked = 0;
    this.isWaiting = false;
    this.turn = Promise.resolve();
    this.bindControls();
  }

  get frame() {
    return this.display.frame;
  }

  bindControls() {
    const clicks = {
      first: () => this.go(0),
      back: () => this.move(-1),
      play: () => this.setPlaying(!this.isPlaying),
      forward: () => this.move(1),
      end: () => this.go(this.frame.last),
    };
    for (const [id, act] of Object.entries(clicks)) one(`#${id}`).addEventListener("click", act);
    one("#scrub").addEventListener("input", (event) => this.go(+event.target.value));
    one("#step").addEventListener("change", (event) => this.go(Math.round(+event.target.value)));
    one("#speed").addEventListener("change", () => this.isPlaying && this.schedule());
    document.addEventListener("click", (event) => {
      const target = event.target.closest("[data-go]");
      if (target) this.go([target.dataset.go, target.dataset.stop].filter(Boolean).map(Number));
    });
  }

  send(message) {
    this.queue.push(() => message);
    this.pump();
  }

  // Only the last of several jumps matters.
  go(position) {
    this.setPlaying(false);
    this.queue = this.queue.filter((wish) => !wish.isJump);
    this.queue.push(Object.assign((frame) => showing(position, frame), { isJump: true }));
    this.pump();
  }

  move(direction, size = one("#size").value) {
    this.setPlaying(false);
    // A held key must not run on after it is let go.
    if (this.queue.length > 8) return;
    this.queue.push((frame) => showing((frame.moves[size] ?? frame.moves.phase)[+(direction > 0)] ?? frame.step, frame));
    this.pump();
  }

  setPlaying(isPlaying) {
    if (isPlaying === this.isPlaying || !this.frame.moves) return;
    // A picture alone has nothing to play.
    if (isPlaying && this.frame.plain && this.frame.side === "none") return this.move(1, "stop");
    this.isPlaying = isPlaying;
    Object.assign(one("#play"), { ariaLabel: isPlaying ? "Pause" : "Play" }).dataset.playing = isPlaying;
    one("[data-slot=sentence]").ariaLive = isPlaying ? "off" : "polite";
    clearTimeout(this.timer);
    // The edges that playing left stale catch up, once the pause itself is on screen.
    if (!isPlaying) return void (this.timer = setTimeout(() => this.display.show(new Set(), false), 150));
    if (this.frame.step === this.frame.last && !this.isWaiting) this.send({ do: "show", step: 0 });
    else this.advance();
  }

  advance() {
    if (this.isWaiting || this.queue.length) return;
    const { moves, last, halt } = this.frame;
    this.due = Math.max((this.due ?? 0) + this.interval(), performance.now() + this.interval() / 2);
    // Playing halts at a lesson's next stop, and at a breakpoint.
    this.goal = Math.min(moves.stop?.[1]?.[0] ?? last, halt ?? last);
    this.send({ do: "show", step: Math.min([moves[one("#size").value][1]].flat()[0] ?? last, this.goal) });
  }

  interval() {
    return 1000 / +one("#speed").value;
  }

  schedule() {
    clearTimeout(this.timer);
    this.due = Math.min(this.due ?? 0, performance.now() + this.interval());
    this.timer = setTimeout(() => this.advance(), this.due - performance.now());
  }

  pump() {
    if (this.isWaiting || !this.queue.length) return;
    this.isWaiting = true;
    this.request({ ...this.queue.shift()(this.frame), ack: ++this.asked });
  }

  // Act once the frame before is on screen. A hidden tab paints nothing, and is not waited for.
  inTurn(act) {
    const painted = () => new Promise((done) => (document.hidden ? done() : requestAnimationFrame(() => setTimeout(done))));
    this.turn = this.turn.then(act).catch(reportError).then(painted);
  }

  show(changed, ack) {
    const { frame } = this;
    // Motion too brief to be seen would only cost frames.
    const tempo = !this.isPlaying ? 1100 : this.interval() < 100 ? 0 : Math.min(0.9 * this.interval(), 1100);
    document.documentElement.style.setProperty("--tempo", `${Math.round(tempo)}ms`);
    if (changed.has("speed")) this.suitSpeed();
    const hasArrived = changed.has("step") && (frame.step === this.goal || frame.step === frame.last);
    this.display.show(changed, this.isPlaying, tempo);
    if (changed.has("serial") || hasArrived) this.setPlaying(false);
    if (changed.has("last")) {
      one("#scrub").max = one("#step").max = frame.last;
      one("#last").textContent = frame.last.toLocaleString("en");
    }
    if (!this.queue.length && (changed.has("step") || changed.has("serial") || ack)) one("#scrub").value = one("#step").value = frame.step;
    if (ack !== this.asked) return;
    this.isWaiting = false;
    this.pump();
    if (frame.last === 0) this.setPlaying(false);
    if (this.isPlaying) this.schedule();
  }

  // A lesson is to be read, so it plays slowly; leaving it brings the earlier speed back.
  suitSpeed() {
    const speed = one("#speed");
    if (this.frame.speed) [this.freeSpeed, speed.value] = [this.freeSpeed ?? speed.value, this.frame.speed];
    else if (this.freeSpeed) [speed.value, this.freeSpeed] = [this.freeSpeed, null];
  }
}
