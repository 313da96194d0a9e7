import { POSES, type Pose, type PoseName, poseBetween, View, type Viewport } from "./camera";
import { radiusScale } from "./colours";
import { sphereAt, touchesOf } from "./contacts";
import { listen } from "./gestures";
import { ease, Glide, isSameProblem } from "./glide";
import { hullOf, withFixed, withImages } from "./images";
import { layOut } from "./layout";
import { nextFrame, Pacer, timed } from "./pacer";
import { type Painting, paint, paintSurroundings } from "./paint";
import { themeOf } from "./pen";
import { figure, type Picture, type Spotlight, topOf } from "./picture";
import { watchScreen } from "./screen";
import { shapeOf, wrapsAlong } from "./shapes";
import { DIAMETER_SIGN } from "./shapes/round";
import { SolidPainter } from "./solid";

const TURN_MILLISECONDS = 420;
/** How long a coarse picture must stand before it is drawn again in full. */
const SHARPEN_MILLISECONDS = 180;
/** During a search the camera keeps its frame until the box has shrunk to this share of it. */
const REFRAME_BELOW = 0.85;
const MOST_PIXEL_RATIO = 2;
const CAPTURE_PIXELS = 2400;
/** The room round the container, in ems. That on the right grows with the height's label. */
const MARGIN_EMS = { top: 1.2, right: 1.8, bottom: 2.6, left: 0.8 };
const CHARACTER_EMS = 0.62;
const LEAST_LABEL_CHARACTERS = 6;
/** A number that needs every digit of a label. */
const FULL_DIGITS = 1.2345;
/** A canvas this many times as wide as it is high has room to keep the container in its middle. */
const CENTRED_ASPECT = 1.2;

/** What the next frame must do; each includes those before it. */
const Need = { nothing: 0, overlay: 1, sharpen: 2, frame: 3, urgent: 4 } as const;

function pixelRatio(): number {
  return Math.min(devicePixelRatio, MOST_PIXEL_RATIO);
}

/** Shows pictures on a canvas. It draws only when something has changed. */
export class Stage {
  /** Told the rank of a space that is clicked, among those that a mesh has. */
  onSpace: ((rank: number) => void) | undefined;
  private readonly canvas: HTMLCanvasElement;
  private readonly onPoint: (sphere: Spotlight | null) => void;
  private readonly lifetime = new AbortController();
  private readonly calm = matchMedia("(prefers-reduced-motion: reduce)");
  private readonly solid: SolidPainter | null;
  private readonly glide = new Glide();
  private readonly pacer = new Pacer();
  private picture: Picture | null = null;
  private colours = radiusScale([]);
  private ceiling = 0;
  private pose: Pose = POSES.home;
  private turn: { from: Pose; began: number } | null = null;
  private pointed: Spotlight | null = null;
  private painted: Painting | null = null;
  private need: number = Need.nothing;
  private coarse = false;
  private showsLid = false;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private drawing: Promise<unknown> | null = null;

  constructor(canvas: HTMLCanvasElement, onPoint: (sphere: Spotlight | null) => void) {
    const { signal } = this.lifetime;
    const redraw = (): void => this.request(Need.urgent);
    this.canvas = canvas;
    this.onPoint = onPoint;
    this.solid = SolidPainter.create(redraw, signal);
    const move = (change: (pose: Pose) => Pose): void => {
      [this.pose, this.turn] = [change(this.pose), null];
      redraw();
    };
    const point = (place: [number, number] | null): void =>
      this.pointAt(place && this.painted && sphereAt(this.painted.layout, ...place));
    const tap = (x: number, y: number): void => {
      const layout = this.painted?.layout;
      const space = layout && shapeOf(layout.still).spaceAt?.(layout, x, y);
      if (space !== undefined && space >= 0) this.onSpace?.(space);
    };
    listen(canvas, { move, point, tap }, signal);
    const restyle = (): void => {
      // At once, or the old colours would stand on the new page until the next frame is due.
      if (this.painted) this.present(this.painted);
      redraw();
    };
    watchScreen(canvas, { redraw, restyle }, signal);
  }

  show(picture: Picture): void {
    const last = this.picture;
    const changed = (...keys: (keyof Picture)[]): boolean =>
      keys.some((key) => last?.[key] !== picture[key]);
    this.picture = picture;
    this.pacer.busy = Boolean(picture.busy && !picture.falling);
    if (last && !isSameProblem(last, picture)) this.withdraw();
    if (changed("radii")) {
      this.colours = radiusScale(picture.radii);
      this.pointAt(null);
    }
    if (changed("radii", "centres", "lid", "vessel", "length", "width", "headroom", "busy")) {
      // Only a container with a base and a lid can be open, or have spheres above it.
      const canOverflow = shapeOf(picture).hasBase && !wrapsAlong(picture, 2);
      const top = canOverflow ? topOf(picture) : 0;
      const needed = Math.max(
        picture.lid ?? 0,
        picture.headroom ?? 0,
        top,
        shapeOf(picture).top ?? 0,
      );
      const fits = canOverflow && needed <= this.ceiling && needed > REFRAME_BELOW * this.ceiling;
      if (!(picture.busy && fits)) this.ceiling = needed || 2 * this.colours.largest;
      this.glide.aim({ ...picture, ceiling: this.ceiling });
      if (this.pointed) this.spot(this.pointed.sphere);
    }
    this.request(changed("radii", "cut", "forces", "images") ? Need.urgent : Need.frame);
  }

  lookFrom(name: PoseName): void {
    const smooth = !this.calm.matches;
    this.turn = smooth ? { from: this.pose, began: performance.now() } : null;
    this.pose = POSES[name];
    this.request(Need.urgent);
  }

  pointAt(sphere: number | null): void {
    if (sphere === (this.pointed?.sphere ?? null)) return;
    this.spot(sphere);
    this.request(Need.overlay);
  }

  /** The present view as a PNG, on the page's background and with a legend. */
  async capture(): Promise<Blob> {
    while (this.drawing) await this.drawing;
    const copy = document.createElement("canvas");
    const ratio = CAPTURE_PIXELS / Math.max(this.canvas.clientWidth, this.canvas.clientHeight, 1);
    await this.alone(async () => {
      const painting = this.compose(ratio, false);
      if (!painting) throw new Error("There is no picture to save: the view is hidden.");
      await this.solid?.finished();
      const pen = paint(copy, ratio, { ...painting, pointed: null });
      if (pen) paintSurroundings(pen, painting);
      this.need = Need.urgent;
    });
    const blob = await new Promise<Blob | null>((resolve) => copy.toBlob(resolve, "image/png"));
    if (!blob) throw new Error("The browser could not make a PNG of the picture.");
    return blob;
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.pacer.busy = false;
    this.lifetime.abort();
  }

  /**
   * The next frame may be slow to come, and a packing must not stand meanwhile beside other spheres'
   * text. A waiting pile may, so that typing does not flicker.
   */
  private withdraw(): void {
    this.painted = null;
    // A canvas is emptied by a change of size, and the next painting gives it its own again.
    if (this.showsLid) this.canvas.width = 0;
    this.showsLid = false;
  }

  private spot(sphere: number | null): void {
    const { picture } = this;
    const known = picture && sphere !== null && sphere < picture.radii.length;
    this.pointed = known ? { sphere, touches: touchesOf(picture, sphere) } : null;
    this.onPoint(this.pointed);
  }

  private request(need: number): void {
    this.need = Math.max(this.need, need);
    const settled = this.need === Need.nothing && !this.coarse && !this.drawing;
    this.canvas.dataset.settled = String(settled);
    if (this.drawing || this.lifetime.signal.aborted) return;
    clearTimeout(this.timer);
    const start = (need: number) => (): void => {
      this.need = Need.nothing;
      void this.alone(() => this.draw(need));
    };
    const rest = this.pacer.delay(performance.now(), this.need === Need.urgent);
    if (this.need !== Need.nothing) {
      this.timer = setTimeout(start(this.need), this.need === Need.overlay ? 0 : rest);
    } else if (this.coarse) {
      this.timer = setTimeout(start(Need.sharpen), rest + SHARPEN_MILLISECONDS);
    }
  }

  /** Runs one drawing at a time, since they share the WebGL canvas. */
  private async alone(work: () => Promise<void>): Promise<void> {
    clearTimeout(this.timer);
    const running = work();
    this.drawing = running.catch(() => {});
    try {
      await running;
    } finally {
      this.drawing = null;
      this.request(Need.nothing);
    }
  }

  private viewport(picture: Picture, em: number): Viewport {
    const { clientWidth: width, clientHeight: height } = this.canvas;
    // Room for the longest height, so that the box stays still as the digits change.
    const longest = figure(FULL_DIGITS * 10 ** Math.floor(Math.log10(this.ceiling)));
    const digits = Math.max(LEAST_LABEL_CHARACTERS, longest.length);
    const sign = shapeOf(picture).curved ? DIAMETER_SIGN.length : 0;
    const characters = digits + sign + (picture.unit ? picture.unit.length + 1 : 0);
    const right = em * (MARGIN_EMS.right + CHARACTER_EMS * characters);
    const left = width > CENTRED_ASPECT * height ? right : MARGIN_EMS.left * em;
    const [top, bottom] = [MARGIN_EMS.top * em, MARGIN_EMS.bottom * em];
    return { width, height, margin: { top, right, bottom, left } };
  }

  /** Lays out what is to be seen now, and sets WebGL drawing its spheres. */
  private compose(resolution: number, moving: boolean): Painting | null {
    const { picture, colours, turn } = this;
    const now = performance.now();
    const smooth = moving && !this.calm.matches && this.pacer.canGlide;
    this.coarse = false;
    const still = this.glide.stillAt(now, smooth && !picture?.falling);
    const turned = turn ? (now - turn.began) / TURN_MILLISECONDS : 1;
    if (turned >= 1) this.turn = null;
    if (!picture || !still || !this.canvas.clientWidth || !this.canvas.clientHeight) return null;
    const pose = turn && turned < 1 ? poseBetween(turn.from, this.pose, ease(turned)) : this.pose;
    const theme = themeOf(this.canvas);
    const viewport = this.viewport(picture, theme.fontSize);
    const hull = hullOf(still, colours.largest, picture.images ?? false);
    const view = View.framing(pose, [still.length, still.width, still.ceiling], viewport, hull);
    const drawn = withFixed(picture.images ? withImages(still, colours.largest) : still);
    const layout = layOut(picture, drawn, view, viewport);
    this.coarse = this.solid?.draw(layout, colours, resolution, moving) ?? false;
    const spheres = this.solid?.image ?? null;
    return { picture, layout, colours, spheres, theme, pointed: null };
  }

  /** Puts a painting on the page's canvas, in the colours that the page has now. */
  private present(painting: Painting): void {
    const { canvas, pointed } = this;
    const spheres = painting.spheres && (this.solid?.image ?? null);
    this.showsLid = painting.layout.still.lid !== null;
    paint(canvas, pixelRatio(), { ...painting, spheres, pointed, theme: themeOf(canvas) });
  }

  private async draw(need: number): Promise<void> {
    const { canvas, solid } = this;
    const moving = need !== Need.sharpen;
    const share = moving ? this.pacer.resolution : 1;
    const cost = { page: 0, drawing: 0, presenting: 0 };
    if (need !== Need.overlay) {
      cost.page = await timed(() => {
        this.painted = this.compose(share * pixelRatio(), moving);
      });
      this.coarse ||= share < 1 && Boolean(this.painted?.spheres);
      cost.drawing = await timed(() => solid?.finished());
    }
    const { painted } = this;
    if (!painted) return;
    // A hidden tab gets no animation frame, so it stops drawing here.
    await nextFrame();
    if (this.lifetime.signal.aborted || painted !== this.painted) return;
    const isSolid = Boolean(painted.spheres && solid?.image);
    cost.page += await timed(() => {
      this.present(painted);
      // The browser rasterises the canvas before the next task.
      return new Promise((resolve) => setTimeout(resolve));
    });
    const software = !isSolid || Boolean(solid?.software);
    // A software compositor can cost more than the spheres. It shares WebGL's queue.
    if (software) cost.presenting = await timed(() => nextFrame().then(() => solid?.finished()));
    if (need !== Need.overlay) {
      this.pacer.record({ ...cost, software, moving }, share, performance.now());
    }
    if (this.turn) this.need = Need.urgent;
    else if (this.glide.moving) this.need = Math.max(this.need, Need.frame);
    canvas.dataset.drawn = isSolid ? "solid" : "flat";
  }
}
