import {
  BufferAttribute,
  BufferGeometry,
  Camera,
  DataTexture,
  DoubleSide,
  FloatType,
  GLSL3,
  LinearFilter,
  Mesh,
  RawShaderMaterial,
  RedFormat,
  RGBAFormat,
  Scene,
  WebGLRenderer,
} from "three";
import type { RadiusScale } from "./colours";
import { colourOf, keptOf, type Layout, Look, planeNormal } from "./layout";
import { Occluders } from "./occluders";
import { at, pointAt } from "./picture";
import * as shaders from "./shaders";
import { castShadow, SHADOW_TEXELS } from "./shadow";
import { hasFloor } from "./shapes";

const FLOATS_PER_SPHERE = 4 * shaders.TEXELS_PER_SPHERE;
/** In a hurry, this many spheres get one shade each instead of their neighbours' shadows. */
const MOST_SHADED_IN_A_HURRY = 4000;
const ROUGH_SHADE = { exposed: 0.93, sunken: 0.62 };
/** In radii: a floor this far below gives no shade. */
const FAR_FROM_FLOOR = 1000;
/** The room for the spheres' records, over what they need: when it is made, and at most. */
const ROOM = { fresh: 1.25, most: 4 };
const POLL_MILLISECONDS = 2;
const SOFTWARE_RENDERERS = /swiftshader|llvmpipe|softpipe|software|basic render/i;

/** Plain indexed squares: software renderers make a draw call of each instance of a mesh. */
function squares(count: number): BufferGeometry {
  const corners = new Float32Array(12 * count);
  const indices = new Uint32Array(6 * count);
  for (let square = 0; square < count; square++) {
    const first = 4 * square;
    corners.set([-1, -1, square, 1, -1, square, -1, 1, square, 1, 1, square], 12 * square);
    indices.set([first, first + 1, first + 2, first + 2, first + 1, first + 3], 6 * square);
  }
  return new BufferGeometry()
    .setAttribute("position", new BufferAttribute(corners, 3))
    .setIndex(new BufferAttribute(indices, 1));
}

function isSoftware(context: WebGL2RenderingContext): boolean {
  const name = String(context.getParameter(context.RENDERER));
  // Firefox names its renderer directly, and warns when asked for the extension.
  const details = /webkit/i.test(name) && context.getExtension("WEBGL_debug_renderer_info");
  return SOFTWARE_RENDERERS.test(
    details ? context.getParameter(details.UNMASKED_RENDERER_WEBGL) : name,
  );
}

/**
 * Ray-casts the spheres with WebGL, on a canvas that is not in the page. The page then never waits
 * for a slow frame: the picture is copied across once it is finished.
 */
export class SolidPainter {
  /** Whether drawing takes processor time from the solver. */
  readonly software: boolean;
  private readonly context: WebGL2RenderingContext;
  private readonly renderer: WebGLRenderer;
  private readonly scene = new Scene();
  private readonly camera = new Camera();
  private readonly shadowMap = new Uint8Array(SHADOW_TEXELS * SHADOW_TEXELS);
  private records = new Float32Array(0);
  private readonly uniforms = {
    screen: { value: [1, 1, 0, 0] },
    convergence: { value: 0 },
    pixel: { value: 1 },
    depthRange: { value: 1 },
    upwards: { value: [0, 0, 1] },
    cutNormal: { value: [0, 0, 1] },
    corners: { value: [0] },
    records: { value: new DataTexture() },
    shadow: { value: new DataTexture(this.shadowMap, SHADOW_TEXELS, SHADOW_TEXELS, RedFormat) },
  };
  private readonly floor = this.mesh(shaders.SHADOW_VERTEX, shaders.SHADOW_FRAGMENT);
  private readonly spheres = this.mesh(shaders.SPHERE_VERTEX, shaders.SPHERE_FRAGMENT);

  /** Null without WebGL 2. `onChange` is called when the context is lost and when it is back. */
  static create(onChange: () => void, signal: AbortSignal): SolidPainter | null {
    const canvas = document.createElement("canvas");
    // Asking first keeps three from logging an error where there is no WebGL.
    const context = canvas.getContext("webgl2", { antialias: false, preserveDrawingBuffer: true });
    if (!context || context.isContextLost()) return null;
    const painter = new SolidPainter(canvas, context);
    canvas.addEventListener("webglcontextlost", onChange, { signal });
    canvas.addEventListener("webglcontextrestored", onChange, { signal });
    signal.addEventListener("abort", () => painter.dispose());
    return painter;
  }

  private constructor(canvas: HTMLCanvasElement, context: WebGL2RenderingContext) {
    this.context = context;
    this.software = isSoftware(context);
    this.renderer = new WebGLRenderer({ canvas, context });
    this.renderer.sortObjects = false;
    this.renderer.setClearColor(0, 0);
    this.floor.material.depthTest = false;
    this.uniforms.shadow.value.magFilter = LinearFilter;
    this.uniforms.shadow.value.minFilter = LinearFilter;
  }

  private mesh(vertex: string, fragment: string): Mesh<BufferGeometry, RawShaderMaterial> {
    const material = new RawShaderMaterial({
      glslVersion: GLSL3,
      vertexShader: vertex,
      fragmentShader: fragment,
      uniforms: this.uniforms,
      transparent: true,
      premultipliedAlpha: true,
      side: DoubleSide,
      forceSinglePass: true,
    });
    const mesh = new Mesh(squares(1), material);
    mesh.frustumCulled = false;
    this.scene.add(mesh);
    return mesh;
  }

  /** The last picture drawn, or null while the context is lost. */
  get image(): HTMLCanvasElement | null {
    return this.context.isContextLost() ? null : this.renderer.domElement;
  }

  /**
   * Starts a frame with `resolution` drawn pixels to a CSS pixel, and tells whether it saved
   * time on the shading, as it may when `hurried`.
   */
  draw(layout: Layout, colours: RadiusScale, resolution: number, hurried: boolean): boolean {
    if (!this.image) return false;
    const { view, viewport, plane } = layout;
    const { uniforms, renderer } = this;
    const width = Math.ceil(viewport.width * resolution);
    const height = Math.ceil(viewport.height * resolution);
    if (this.image.width !== width || this.image.height !== height) {
      renderer.setSize(width, height, false);
    }
    const [perX, perY] = [2 / viewport.width, 2 / viewport.height];
    uniforms.screen.value = [perX, perY, view.originX * perX - 1, 1 - view.originY * perY];
    uniforms.convergence.value = view.convergence;
    uniforms.pixel.value = 1 / resolution;
    uniforms.depthRange.value = 4 * Math.hypot(...view.size) * view.scale;
    uniforms.upwards.value = view.turn(0, 0, 1);
    if (plane) uniforms.cutNormal.value = view.turn(...planeNormal(plane));
    uniforms.corners.value = castShadow(layout, colours.largest, this.shadowMap).flat();
    uniforms.shadow.value.needsUpdate = true;
    this.floor.visible = hasFloor(layout.still) && view.faces([0, 0, 0], [0, 0, 1]);
    const rough = hurried && layout.visible.length > MOST_SHADED_IN_A_HURRY;
    this.writeRecords(layout, colours, rough);
    renderer.render(this.scene, this.camera);
    return rough;
  }

  /** Resolves when the frame is really drawn, without blocking the page. */
  async finished(): Promise<void> {
    const { context } = this;
    const fence = this.image && context.fenceSync(context.SYNC_GPU_COMMANDS_COMPLETE, 0);
    if (!fence) return;
    context.flush();
    do await new Promise((resolve) => setTimeout(resolve, POLL_MILLISECONDS));
    while (context.getSyncParameter(fence, context.SYNC_STATUS) === context.UNSIGNALED);
    if (this.image) context.deleteSync(fence);
  }

  private reserve(count: number): void {
    const needed = Math.max(1, count / shaders.SPHERES_PER_ROW);
    const held = this.records.length / FLOATS_PER_SPHERE / shaders.SPHERES_PER_ROW;
    if (needed <= held && held <= ROOM.most * needed) return;
    const rows = Math.ceil(ROOM.fresh * needed);
    const columns = shaders.SPHERES_PER_ROW * shaders.TEXELS_PER_SPHERE;
    this.records = new Float32Array(4 * columns * rows);
    this.uniforms.records.value.dispose();
    this.uniforms.records.value = new DataTexture(
      this.records,
      columns,
      rows,
      RGBAFormat,
      FloatType,
    );
    this.spheres.geometry.dispose();
    this.spheres.geometry = squares(rows * shaders.SPHERES_PER_ROW);
  }

  private writeRecords(layout: Layout, colours: RadiusScale, rough: boolean): void {
    const { still, view, visible, looks, placed } = layout;
    this.reserve(visible.length);
    const records = this.records.fill(0);
    const occluders = rough ? null : new Occluders(layout, colours.largest);
    const isOnFloor = hasFloor(still);
    visible.forEach((sphere, slot) => {
      const offset = slot * FLOATS_PER_SPHERE;
      const [radius, look] = [at(still.radii, sphere), at(looks, sphere)];
      const colour = colourOf(layout, sphere, colours);
      const shade = rough ? ROUGH_SHADE[layout.sunken[sphere] ? "sunken" : "exposed"] : 1;
      records.set(pointAt(placed, sphere), offset);
      records[offset + 3] = radius * view.scale;
      for (let channel = 0; channel < 3; channel++) {
        records[offset + 4 + channel] = (shade * at(colour, channel)) / 255;
      }
      records[offset + 7] = look;
      records[offset + 8] = keptOf(layout, sphere);
      records[offset + 9] = isOnFloor ? at(still.centres, 3 * sphere + 2) / radius : FAR_FROM_FLOOR;
      if (look !== Look.glass)
        occluders?.write(sphere, records, offset + 4 * shaders.HEADER_TEXELS);
    });
    this.uniforms.records.value.needsUpdate = true;
    this.spheres.geometry.setDrawRange(0, 6 * visible.length);
  }

  private dispose(): void {
    for (const mesh of [this.floor, this.spheres]) {
      mesh.geometry.dispose();
      mesh.material.dispose();
    }
    this.uniforms.records.value.dispose();
    this.uniforms.shadow.value.dispose();
    this.renderer.dispose();
    // A browser keeps only so many contexts, and would otherwise drop one that is in use.
    if (this.image) this.renderer.forceContextLoss();
  }
}
