// One WebGL context, which draws a world when it is told to and does nothing in between.
import {
  DepthTexture,
  MathUtils,
  Matrix4,
  Mesh,
  PlaneGeometry,
  Vector3,
  WebGLRenderer,
  WebGLRenderTarget,
} from "three";
import type { Camera } from "./camera.ts";
import type { World } from "./world.ts";

const MOST_PIXELS = 24e6;
/** Larger pictures are fine enough without several samples a pixel, which they would have no memory for. */
const MOST_SAMPLED_PIXELS = 8e6;
const FULL_DOTS_HEIGHT = 400;
/** Above the eye and to its left, in the camera's axes. */
const LIGHT = new Vector3(-0.45, 0.65, 0.6).normalize();

export class Stage {
  readonly canvas: HTMLCanvasElement;
  readonly #renderer: WebGLRenderer;
  readonly #screen = new Mesh(new PlaneGeometry(2, 2));
  #target: WebGLRenderTarget | null = null;
  /** What the target holds a picture of. */
  #drawn = "";

  /** Throws if there is no WebGL 2. */
  constructor(canvas: HTMLCanvasElement) {
    this.canvas = canvas;
    this.#renderer = new WebGLRenderer({ canvas, depth: false, preserveDrawingBuffer: true });
    this.#screen.frustumCulled = false;
    canvas.addEventListener("webglcontextrestored", () => (this.#drawn = ""));
  }

  /** `ratio` is the number of pixels for each CSS pixel. It is lowered to what the graphics card can do. */
  draw(world: World, camera: Camera, ratio: number): void {
    const renderer = this.#renderer;
    const { width, height, footer } = camera.view;
    const largest = renderer.capabilities.maxTextureSize / Math.max(width, height);
    const scale = Math.min(ratio, largest, Math.sqrt(MOST_PIXELS / (width * height)));
    const target = this.#targetOf(Math.max(1, Math.floor(width * scale)), Math.max(1, Math.floor(height * scale)));
    const lens = camera.lens();
    world.root.matrixAutoUpdate = false;
    const fromWorld = new Matrix4().makeTranslation(...world.origin);
    const toWorld = fromWorld.clone().invert();
    world.root.matrix.multiplyMatrices(camera.toSpace, fromWorld);
    world.root.matrixWorldNeedsUpdate = true;
    // In a small panel, dots of their usual size would bury the room.
    world.uniforms.pixelRatio.value = scale * MathUtils.clamp((height - footer) / FULL_DOTS_HEIGHT, 0.55, 1);
    world.uniforms.toEye.value.set(0, 0, 1).applyQuaternion(lens.quaternion);
    world.uniforms.toLight.value.copy(LIGHT).applyQuaternion(lens.quaternion);
    // While only the smoke changes, a building's half a million triangles need not be drawn again.
    const wanted = JSON.stringify([world.partsVersion, world.uniforms, camera.toRun, target.width, target.height]);
    if (wanted !== this.#drawn) {
      renderer.setRenderTarget(target);
      renderer.setClearColor(0, 0);
      renderer.render(world.root, lens);
      this.#drawn = wanted;
    }

    const { uniforms, material } = world.smoke;
    uniforms.picture.value = target.texture;
    uniforms.depths.value = target.depthTexture;
    uniforms.toWorld.value.multiplyMatrices(toWorld, camera.toRun);
    uniforms.eye.value.fromArray(camera.eye).applyMatrix4(toWorld);
    uniforms.isParallel.value = camera.orthographic;
    this.#screen.material = material;
    renderer.setRenderTarget(null);
    renderer.render(this.#screen, lens);
  }

  dispose(): void {
    this.#target?.dispose();
    this.#screen.geometry.dispose();
    this.#renderer.dispose();
    // A page may have only a few contexts, and the garbage collector is slow to give them back.
    if (!this.#renderer.getContext().isContextLost()) this.#renderer.forceContextLoss();
  }

  #targetOf(width: number, height: number): WebGLRenderTarget {
    if (this.#target?.width === width && this.#target.height === height) return this.#target;
    this.#target?.dispose();
    this.#renderer.setSize(width, height, false);
    const samples = width * height > MOST_SAMPLED_PIXELS ? 0 : 4;
    return (this.#target = new WebGLRenderTarget(width, height, {
      samples,
      depthTexture: new DepthTexture(width, height),
    }));
  }
}
