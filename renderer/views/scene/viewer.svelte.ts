// The camera and the canvases: moving, drawing on demand, and surviving the loss of the graphics card.
import { OrbitControls } from "three/addons/controls/OrbitControls.js";
import { type Camera, type Direction, homeDirection } from "./draw/camera.ts";
import { footerHeight } from "./draw/legends.ts";
import { drawOverlay, type Overlay } from "./draw/overlay.ts";
import { Stage } from "./draw/stage.ts";
import { diagonalOf, measuredFrom } from "./model/boxes.ts";
import type { Probe } from "./model/pick.ts";
import { sidesFacing } from "./model/shell.ts";
import type { Scene } from "./scene.svelte.ts";

const TURN = Math.PI / 18;
const PAN_PIXELS = 40;
const ZOOM = 0.8;
/** The eye comes this near to what it looks at: a share of the run's size, or so many metres if that is less. */
const NEAREST = { share: 0.01, metres: 1 };

export class Viewer {
  readonly camera: Camera;
  width = $state(0);
  height = $state(0);
  fault = $state<"lost" | "unavailable" | null>(null);
  /** True from a change until it is drawn. */
  pending = $state(false);
  readonly #scene: Scene;
  readonly #overlay: () => Overlay;
  #stage: Stage | null = null;
  #pen: CanvasRenderingContext2D | null = null;
  #controls: OrbitControls | null = null;
  #frame = 0;
  #isStale = true;

  constructor(scene: Scene, camera: Camera, overlay: () => Overlay) {
    this.camera = camera;
    this.#scene = scene;
    this.#overlay = overlay;
    const legends = $derived(overlay().legends.length);
    $effect(() => {
      const { width, height } = this;
      const { pose, orthographic } = scene.state;
      camera.view = { width: width || 1, height: height || 1, footer: footerHeight(legends, width) };
      camera.bounds = scene.bounds;
      camera.orthographic = orthographic;
      camera.pose = pose ?? camera.fitted(homeDirection(scene.bounds));
      this.#request(true);
    });
    $effect(() => {
      void [scene.version, scene.setting];
      this.#request(true);
    });
    $effect(() => {
      overlay();
      this.#request(false);
    });
    $effect(() => () => cancelAnimationFrame(this.#frame));
    void document.fonts.ready.then(() => this.#request(false));
  }

  /** For `{@attach}`, as are the next two. */
  readonly attachStage = (canvas: HTMLCanvasElement): (() => void) | undefined => {
    try {
      this.#stage = new Stage(canvas);
    } catch {
      this.fault = "unavailable";
      return;
    }
    const listening = new AbortController();
    const show = (fault: "lost" | null) => (): void => {
      this.fault = fault;
      this.#request(true);
    };
    canvas.addEventListener("webglcontextlost", show("lost"), listening);
    canvas.addEventListener("webglcontextrestored", show(null), listening);
    show(null)();
    const stage = this.#stage;
    return () => {
      listening.abort();
      stage.dispose();
      if (this.#stage === stage) this.#stage = null;
    };
  };

  readonly attachOverlay = (canvas: HTMLCanvasElement): void => {
    this.#pen = canvas.getContext("2d");
  };

  readonly attachControls = (element: HTMLElement): (() => void) => {
    const controls = (this.#controls = new OrbitControls(this.camera.rig, element));
    const minDistance = Math.min(NEAREST.share, NEAREST.metres / diagonalOf(this.#scene.bounds));
    Object.assign(controls, { target: this.camera.target, minDistance, maxDistance: 40, rotateSpeed: 0.7 });
    controls.addEventListener("change", () => (this.#scene.state.pose = this.camera.pose));
    return () => controls.dispose();
  };

  look(direction: Direction | null): void {
    this.#scene.state.pose = direction && this.camera.fitted(direction);
  }

  /** False for a key that does not move the camera. */
  press({ key, shiftKey }: KeyboardEvent): boolean {
    const controls = this.#controls;
    const [right, up] = [
      Number(key === "ArrowRight") - Number(key === "ArrowLeft"),
      Number(key === "ArrowUp") - Number(key === "ArrowDown"),
    ];
    if (key === "0") this.look(null);
    else if (key === "+" || key === "=") controls?.dollyIn(ZOOM);
    else if (key === "-") controls?.dollyOut(ZOOM);
    else if (right === 0 && up === 0) return false;
    else if (shiftKey) controls?.pan(PAN_PIXELS * right, -PAN_PIXELS * up);
    else if (right === 0) controls?.rotateUp(TURN * up);
    else controls?.rotateLeft(-TURN * right);
    return true;
  }

  probe(x: number, y: number): Probe {
    this.camera.lens();
    const { clip, shell } = this.#scene.setting;
    return { ...this.camera.rayThrough(x, y), clip, hiddenSides: sidesFacing(shell, this.camera.eye) };
  }

  /** The view as one picture, with `scale` pixels for each CSS pixel, less the selection. */
  picture(scale: number): HTMLCanvasElement {
    const stage = this.#stage;
    const pen = document.createElement("canvas").getContext("2d");
    if (!stage || !pen || this.fault) throw new Error("The scene cannot be saved while it cannot be drawn.");
    this.#drawWorld(stage, scale);
    this.#drawOverlay(pen, scale, { ...this.#overlay(), selected: null }, stage.canvas);
    this.#drawWorld(stage, devicePixelRatio);
    return pen.canvas;
  }

  /** However much changes, it is drawn once, before the next frame of the screen. */
  #request(worldChanged: boolean): void {
    this.#isStale ||= worldChanged;
    this.pending = true;
    this.#frame ||= requestAnimationFrame(() => {
      this.#frame = 0;
      this.pending = false;
      if (!this.#stage || !this.#pen || this.width * this.height === 0) return;
      if (this.#isStale) this.#drawWorld(this.#stage, devicePixelRatio);
      this.#isStale = false;
      // On screen, the panel's foot tells the time.
      this.#drawOverlay(this.#pen, devicePixelRatio, { ...this.#overlay(), time: "" });
    });
  }

  #drawWorld(stage: Stage, scale: number): void {
    const { world, setting } = this.#scene;
    world.uniforms.clipMin.value.fromArray(measuredFrom(world.origin, setting.clip.min));
    world.uniforms.clipMax.value.fromArray(measuredFrom(world.origin, setting.clip.max));
    world.uniforms.hiddenSides.value = sidesFacing(setting.shell, this.camera.eye);
    stage.draw(world, this.camera, scale);
  }

  #drawOverlay(pen: CanvasRenderingContext2D, scale: number, overlay: Overlay, under?: HTMLCanvasElement): void {
    const { width, height } = this.camera.view;
    Object.assign(pen.canvas, { width: Math.round(width * scale), height: Math.round(height * scale) });
    pen.scale(scale, scale);
    if (under) pen.drawImage(under, 0, 0, width, height);
    drawOverlay(pen, this.camera, overlay);
  }
}
