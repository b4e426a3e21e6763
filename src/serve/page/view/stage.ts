// The canvas, its camera and its lights. It draws only when something has changed.

import {
  Box3, DirectionalLight, Group, HemisphereLight, Mesh, Object3D, OrthographicCamera, Plane, Raycaster, Scene, Vector2, Vector3,
  WebGLRenderer, type Intersection,
} from "three";
import { OrbitControls } from "three/addons/controls/OrbitControls.js";

export const LOOKS = { Corner: new Vector3(0.5, -1, 0.95), Top: new Vector3(0, -1e-4, 1), Front: new Vector3(0, -1, 0) };

export class Stage {
  readonly controls: OrbitControls;
  private readonly renderer: WebGLRenderer;
  private readonly scene = new Scene();
  private readonly camera = new OrthographicCamera();
  private readonly layers = new Map<string, Object3D>();
  private readonly bounds = new Box3();
  private frame = 0;

  /** It throws if the browser has no WebGL. */
  constructor(private readonly canvas: HTMLCanvasElement) {
    this.renderer = new WebGLRenderer({ canvas, antialias: true, alpha: true });
    this.renderer.setPixelRatio(Math.min(devicePixelRatio, 2));
    this.camera.up.set(0, 0, 1);
    this.camera.position.copy(LOOKS.Corner);
    const [sky, lamp] = [new HemisphereLight(0xffffff, 0x6f7784, 1.7), new DirectionalLight(0xffffff, 1.5)];
    sky.position.set(0, 0, 1);
    lamp.position.set(-0.5, 0.7, 1);
    this.scene.add(sky, this.camera.add(lamp, lamp.target));
    this.controls = new OrbitControls(this.camera, canvas);
    this.controls.zoomToCursor = true;
    this.controls.addEventListener("change", () => this.redraw());
    new ResizeObserver(() => this.resize()).observe(canvas);
  }

  /** Puts `objects` in the place of those that had this name. */
  show(name: string, ...objects: Object3D[]): void {
    // Materials are shared, so that none is compiled twice.
    this.layers.get(name)?.removeFromParent().traverse((it) => (it as Partial<Mesh>).geometry?.dispose());
    const layer = new Group();
    objects.forEach((it) => layer.add(it));
    this.layers.set(name, layer);
    this.scene.add(layer);
    this.redraw();
  }

  /** Looks at `bounds`, unless it does so already. */
  frameOn(bounds: Box3): void {
    if (bounds.equals(this.bounds)) return;
    this.bounds.copy(bounds);
    this.look(this.camera.position.clone().sub(this.controls.target));
  }

  look(from: Vector3): void {
    const size = this.bounds.getSize(new Vector3()).length() || 100;
    this.bounds.getCenter(this.controls.target);
    this.camera.position.copy(this.controls.target).addScaledVector(from.clone().normalize(), 3 * size + 200);
    Object.assign(this.camera, { near: 1, far: 6 * size + 400, zoom: 1 });
    this.controls.update();
    this.resize();
  }

  /** By so many radians round and up, and so many times nearer. */
  turn(round: number, up: number, nearer: number): void {
    this.camera.zoom *= nearer;
    this.controls.rotateLeft(round);
    this.controls.rotateUp(up);
    this.resize();
  }

  private resize(): void {
    const { clientWidth: width, clientHeight: height } = this.canvas;
    if (width === 0 || height === 0) return;
    const half = (0.64 * (this.bounds.getSize(new Vector3()).length() || 100)) / Math.min(width, 1.25 * height);
    Object.assign(this.camera, { left: -half * width, right: half * width, top: half * height, bottom: -half * height });
    this.camera.updateProjectionMatrix();
    if (!this.renderer.getSize(new Vector2()).equals(new Vector2(width, height))) this.renderer.setSize(width, height, false);
    this.redraw();
  }

  redraw(): void {
    this.frame ||= requestAnimationFrame(() => {
      this.frame = 0;
      this.renderer.render(this.scene, this.camera);
    });
  }

  private ray({ clientX, clientY }: PointerEvent): Raycaster {
    const [{ left, top, width, height }, caster] = [this.canvas.getBoundingClientRect(), new Raycaster()];
    // The camera may have turned since it last drew.
    this.camera.updateMatrixWorld();
    caster.setFromCamera(new Vector2((2 * (clientX - left)) / width - 1, 1 - (2 * (clientY - top)) / height), this.camera);
    return caster;
  }

  /** What lies under the pointer, of the meshes that have this name. */
  pick(name: string, event: PointerEvent): Intersection | undefined {
    return this.ray(event).intersectObjects(this.layers.get(name)?.children.filter((it) => it instanceof Mesh) ?? [], false)[0];
  }

  /** Where the pointer is on a plane, unless that is seen edge on. */
  onPlane(plane: Plane, event: PointerEvent): Vector3 | null {
    const { ray } = this.ray(event);
    return Math.abs(ray.direction.dot(plane.normal)) < 0.1 ? null : ray.intersectPlane(plane, new Vector3());
  }
}
