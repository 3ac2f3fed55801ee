import { select, type Selection } from 'd3-selection';
import { zoom, zoomIdentity, zoomTransform, type D3ZoomEvent } from 'd3-zoom';

/** Below this scale the code in the nodes cannot be read. */
const readableScale = 0.55;
const comfortableScale = 0.8;
const zoomFactor = 1.3;
const panPixels = 60;
const marginPixels = 12;

/** The part of the drawing that the canvas shows. The wheel zooms and dragging pans. */
export class Viewport {
  private readonly behavior = zoom<HTMLElement, unknown>().scaleExtent([0.005, 4]).clickDistance(4);
  private readonly selection: Selection<HTMLElement, unknown, null, undefined>;

  constructor(
    private readonly canvas: HTMLElement,
    private readonly drawing: HTMLElement,
  ) {
    this.behavior.on('zoom', ({ transform: { x, y, k } }: D3ZoomEvent<HTMLElement, unknown>) => {
      drawing.style.transform = `translate(${x}px, ${y}px) scale(${k})`;
    });
    this.selection = select(canvas).call(this.behavior).on('dblclick.zoom', null);
  }

  /** For a new graph: all of it if that can be read, and else the part around a node. */
  frame(node: Element | null): void {
    this.fit();
    if (zoomTransform(this.canvas).k >= readableScale) return;
    this.behavior.scaleTo(this.selection, comfortableScale);
    if (node) this.center(node);
  }

  fit(): void {
    const { clientWidth, clientHeight } = this.canvas;
    const { offsetWidth, offsetHeight } = this.drawing;
    const scale = Math.min(
      (clientWidth - 2 * marginPixels) / offsetWidth,
      (clientHeight - 2 * marginPixels) / offsetHeight,
      1,
    );
    if (!(scale > 0)) return;
    const left = (clientWidth - scale * offsetWidth) / 2;
    this.behavior.transform(
      this.selection,
      zoomIdentity.translate(left, marginPixels).scale(scale),
    );
  }

  /** Moves only if the node is out of sight. */
  reveal(node: Element | null): void {
    if (!node) return;
    const box = node.getBoundingClientRect();
    const view = this.canvas.getBoundingClientRect();
    const fits = box.width < view.width && box.height < view.height;
    const isInside =
      box.left >= view.left &&
      box.right <= view.right &&
      box.top >= view.top &&
      box.bottom <= view.bottom;
    const overlaps =
      box.right > view.left &&
      box.left < view.right &&
      box.bottom > view.top &&
      box.top < view.bottom;
    if (!(fits ? isInside : overlaps)) this.center(node);
  }

  zoom(steps: number): void {
    this.behavior.scaleBy(this.selection, zoomFactor ** steps);
  }

  pan(across: number, down: number): void {
    this.move(across * panPixels, down * panPixels);
  }

  /** Leaves no empty space above the drawing. */
  private center(node: Element): void {
    const box = node.getBoundingClientRect();
    const view = this.canvas.getBoundingClientRect();
    const across = view.left + view.width / 2 - (box.left + box.width / 2);
    const down = view.top + view.height / 2 - (box.top + box.height / 2);
    this.move(across, Math.min(down, marginPixels - zoomTransform(this.canvas).y));
  }

  private move(across: number, down: number): void {
    const { k } = zoomTransform(this.canvas);
    this.behavior.translateBy(this.selection, across / k, down / k);
  }
}
