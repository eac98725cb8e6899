// A replay: frames come from the differences that are packed into the file.

import { applyDifference } from "./display.js";
import { one, whenBokehIsReady } from "./dom.js";
import { bindKeys } from "./keys.js";
import { Player } from "./player.js";

const KEYFRAME_SPACING = 250;

class ReplayPlayer extends Player {
  constructor(frames) {
    super((message) => this.inTurn(() => this.answer(message)));
    this.frames = frames;
    // The packed frame number `at`, in which markup is still a list of piece numbers.
    this.packed = {};
    this.at = -1;
    this.keyframes = [];
  }

  answer({ step, ack }) {
    const changed = new Set();
    if (step !== undefined) {
      // A long run keeps only some steps: take the nearest in the direction of travel.
      const { kept } = this.frames;
      const index = step > this.frame.step ? kept.findIndex((t) => t >= step) : kept.findLastIndex((t) => t <= Math.max(step, 0));
      this.seek(index < 0 ? kept.length - 1 : index);
      this.shown ??= {};
      for (const [key, value] of Object.entries(this.packed)) {
        if (value === this.shown[key]) continue;
        this.shown[key] = value;
        this.frame[key] = key.startsWith("@") ? value.map((i) => this.frames.pieces[key][i]).join("<g") : value;
        changed.add(key);
      }
    }
    this.show(changed, ack);
  }

  seek(step) {
    const known = Math.min(Math.floor(step / KEYFRAME_SPACING), this.keyframes.length - 1);
    if (known >= 0 && (step < this.at || known * KEYFRAME_SPACING > this.at)) {
      [this.packed, this.at] = [{ ...this.keyframes[known] }, known * KEYFRAME_SPACING];
    }
    while (this.at < step) {
      const difference = this.frames.steps[++this.at];
      // Patched values are copied first, since keyframes share them.
      for (const key of Object.keys(difference.patch)) {
        this.packed[key] = Array.isArray(this.packed[key]) ? [...this.packed[key]] : { ...this.packed[key] };
      }
      applyDifference(this.packed, difference);
      if (this.at % KEYFRAME_SPACING === 0) this.keyframes[this.at / KEYFRAME_SPACING] = { ...this.packed };
    }
  }
}

window.vizing = {};
whenBokehIsReady(async () => {
  const bytes = Uint8Array.from(atob(one("#frames").textContent), (c) => c.charCodeAt(0));
  const frames = await new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
  vizing.player = new ReplayPlayer(frames);
  vizing.player.display.choose("mode", frames.mode);
  bindKeys(vizing.player);
  vizing.player.go(frames.first);
});
