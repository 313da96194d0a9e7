// The pile under the reader's hand. Rust moves it frame by frame, and the solver hardens it.
import { batch, signal } from "@preact/signals";
import { describeFailure, type Hand, type Jam, type Pushed, solver } from "spherebox/engine";
import { clamp, type Point, pointAt } from "../../../scene/picture";
import { leader } from "../../race/verdict";
import { asGiven, seededRandom, sortedBy } from "../../sequences/order";

/** One sphere deep, with radii so alike that from the front none hides another. */
export const TRAY = { length: 63, width: 20, radii: [10, 10, 10, 9.5, 9.5, 9, 9, 8.5, 8, 7.5] };
export const OPEN_LID = 84;
export const LOWEST_LID = 30;

const SCATTER = { columns: 3, row: 21, jitter: 5 };
/** A frame in which nothing moves farther than this ends the motion. */
const AT_REST = 0.03;
/** A lid that stands this far above the hand is held up by the pile. */
const SQUEEZED = 0.1;
/** The hand stays this far under a jammed lid, so that a pile that is pulled at jams again. */
const KEPT_PRESSED = 1;
/** How long the overlaps stay to be seen before the spheres harden. */
const LINGER_MILLISECONDS = 450;

export class Pile {
  readonly frame = signal<Pushed>({ centres: [], height: OPEN_LID, dents: [], travel: 0 });
  readonly hand = signal<Hand>({ lid: OPEN_LID });
  readonly jam = signal<Jam | null>(null);
  /** The different heights at which it has jammed, in the order found. */
  readonly minima = signal<readonly number[]>([]);
  readonly error = signal<string | undefined>(undefined);
  private readonly random = seededRandom(1);
  private isHeld = false;
  private isMoving = false;
  /** Counts the reader's acts, so that an answer to an older one is dropped. */
  private acts = 0;
  private shakes = 0;

  /** Opens the lid and throws the spheres in anew. */
  shake(): void {
    const { columns, row, jitter } = SCATTER;
    const aside = () => jitter * (2 * this.random() - 1);
    const centres = sortedBy(asGiven(TRAY.radii), this.random).map(
      (slot): Point => [
        (((slot % columns) + 0.5) * TRAY.length) / columns + aside(),
        TRAY.width / 2 + 0.1 * aside(),
        (Math.floor(slot / columns) + 0.5) * row,
      ],
    );
    this.shakes += 1;
    this.frame.value = { centres, height: OPEN_LID, dents: [], travel: 0 };
    this.act({ lid: OPEN_LID }, false);
  }

  moveLid(height: number): void {
    this.act({ lid: clamp(height, LOWEST_LID, OPEN_LID) }, true);
  }

  moveSphere(sphere: number, x: number, z: number): void {
    this.act({ lid: this.hand.peek().lid, sphere: [sphere, [x, TRAY.width / 2, z]] }, true);
  }

  release(): void {
    this.act({ lid: this.hand.peek().lid }, false);
  }

  private act(hand: Hand, isHeld: boolean): void {
    this.acts += 1;
    this.isHeld = isHeld;
    batch(() => {
      this.hand.value = hand;
      this.jam.value = null;
      this.error.value = undefined;
    });
    if (!this.isMoving) void this.move();
  }

  private async move(): Promise<void> {
    this.isMoving = true;
    try {
      for (let handled = -1; handled !== this.acts; ) {
        handled = this.acts;
        if ((await this.advance()) > AT_REST) handled = -1;
        else if (this.isSqueezed()) await this.harden(handled);
      }
    } catch (error) {
      this.error.value = describeFailure(error);
    }
    this.isMoving = false;
  }

  /** Shows the next frame, and says how far things moved. */
  private async advance(): Promise<number> {
    const shakes = this.shakes;
    const [pushed] = await Promise.all([
      solver.pushPile({ ...TRAY, ...this.frame.peek() }, this.hand.peek()),
      new Promise(requestAnimationFrame),
    ]);
    if (shakes === this.shakes) this.frame.value = pushed;
    return pushed.travel;
  }

  private isSqueezed(): boolean {
    return !this.isHeld && this.frame.peek().height > this.hand.peek().lid + SQUEEZED;
  }

  private async harden(act: number): Promise<void> {
    const [jam] = await Promise.all([
      solver.hardenPile({ ...TRAY, ...this.frame.peek() }),
      new Promise((resolve) => setTimeout(resolve, LINGER_MILLISECONDS)),
    ]);
    if (act !== this.acts) return;
    const { height } = jam.settled;
    const centres = TRAY.radii.map((_, sphere) => pointAt(jam.settled.centres, sphere));
    const isNew = this.minima.peek().every((known) => leader(known, height) !== null);
    batch(() => {
      this.frame.value = { centres, height, dents: [], travel: 0 };
      this.hand.value = { lid: height - KEPT_PRESSED };
      this.jam.value = jam;
      if (isNew) this.minima.value = [...this.minima.peek(), height];
    });
  }
}
