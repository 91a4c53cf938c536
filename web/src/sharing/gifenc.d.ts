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
}
