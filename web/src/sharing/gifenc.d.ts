declare module "gifenc" {
  export type Colour = readonly number[];
  export interface FrameOptions {
    palette?: readonly Colour[] | undefined;
    delay: number;
    transparent: boolean;
    transparentIndex: number;
    dispose: number;
  }
  export function GIFEncoder(): {
    writeFrame(indices: Uint8Array, width: number, height: number, options: FrameOptions): void;
    finish(): void;
    bytes(): Uint8Array<ArrayBuffer>;
  };
  export function nearestColorIndex(palette: readonly Colour[], colour: Colour): number;
  /** Node sees the package as CommonJS, with only a default export. */
  const gifenc: {
    GIFEncoder: typeof GIFEncoder;
    quantize(rgba: Uint8Array, colours: number): Colour[];
    applyPalette(rgba: Uint8Array, palette: readonly Colour[]): Uint8Array;
  };
  export default gifenc;
}
