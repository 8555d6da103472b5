import { element } from "../base/dom";

const THEMED = /^(red|orange|yellow|green|teal|blue|purple|pink|accent|muted|surface)$/;

export function cssColor(color: string): string {
  if (color === "text") return "var(--r-main-color)";
  return THEMED.test(color) ? `var(--ld-${color})` : color;
}

let pixel: CanvasRenderingContext2D | null = null;

/** Colours as numbers, for what CSS does not paint. */
export class Palette {
  /** Counts the changes of theme. */
  version = 0;
  private known = new Map<string, number>();

  constructor(private within: HTMLElement) {}

  /** 0xRRGGBB, as the colour looks on a picture's card. */
  rgb = (color: string): number => {
    let found = this.known.get(color);
    if (found === undefined) {
      // An animation may ask for a new colour in every frame.
      if (this.known.size > 500) this.known.clear();
      found = this.flattened(["white", "var(--r-background-color)", "surface", color]);
      // Outside the page nothing has a colour.
      if (this.within.isConnected) this.known.set(color, found);
    }
    return found;
  };

  forget(): void {
    this.version++;
    this.known.clear();
  }

  /** Painting is the one way to turn every form of CSS colour into sRGB. */
  private flattened(layers: string[]): number {
    pixel ??= element("canvas").getContext("2d", { willReadFrequently: true });
    if (!pixel) return 0x888888;
    // On the element itself, since a new child would have the whole slide restyled.
    const { style } = this.within;
    for (const layer of layers) {
      style.floodColor = "transparent";
      style.floodColor = cssColor(layer);
      pixel.fillStyle = getComputedStyle(this.within).floodColor;
      pixel.fillRect(0, 0, 1, 1);
    }
    style.floodColor = "";
    const [red = 0, green = 0, blue = 0] = pixel.getImageData(0, 0, 1, 1).data;
    return (red << 16) | (green << 8) | blue;
  }
}
