// Limits on single coordinates of a climb, at which the objective may still be finite and rising.

/** Nearer than this many units, a coordinate is at its wall. */
const TOUCHING = 1e-9;
/** A step that would cross a wall covers only this share of the way, since the objective may plunge there. */
const SHORT_OF_WALL = 0.995;
/** From this near, in units, a step that covers this share of the way goes all of it. */
const LAST_STEP = { room: 1e-6, share: 0.9 };

export class Walls {
  readonly lower: Float64Array;
  readonly upper: Float64Array;

  constructor(private readonly units: Float64Array) {
    this.lower = new Float64Array(units.length).fill(-Infinity);
    this.upper = new Float64Array(units.length).fill(Infinity);
  }

  /** On one side (±1) of a coordinate. */
  at(i: number, side: number): number {
    return side > 0 ? this.upper[i] : this.lower[i];
  }

  has(i: number): boolean {
    return this.lower[i] > -Infinity || this.upper[i] < Infinity;
  }

  /** How far a coordinate can go to one side, in units. */
  room(x: Float64Array, i: number, side: number): number {
    const room = Math.abs(this.at(i, side) - x[i]) / this.units[i];
    return room < TOUCHING ? 0 : room;
  }

  /** The side (±1) on which a coordinate is at its wall, or 0. */
  sideTouched(x: Float64Array, i: number): number {
    if (this.room(x, i, 1) === 0) return 1;
    return this.room(x, i, -1) === 0 ? -1 : 0;
  }

  /** Puts a coordinate that is past a wall on it. */
  confine(x: Float64Array, i: number): void {
    x[i] = Math.max(this.lower[i], Math.min(this.upper[i], x[i]));
  }

  /** Adds a step to a coordinate, as far as its walls allow. */
  move(x: Float64Array, i: number, step: number): void {
    const wall = this.at(i, step);
    const room = Math.abs(wall - x[i]);
    const arrives = room < LAST_STEP.room * this.units[i] && Math.abs(step) > LAST_STEP.share * room;
    x[i] = arrives ? wall : x[i] + Math.sign(step) * Math.min(Math.abs(step), SHORT_OF_WALL * room);
  }
}
