import type { CanvasKit } from "canvaskit-wasm";

let loading: Promise<CanvasKit> | undefined;

/** Skia, loaded on first use: it is most of the runtime's memory and start-up time. */
export function loadSkia(): Promise<CanvasKit> {
  return loading ??= import("canvaskit-wasm").then((module) => {
    // The package's types describe an ES module, but it is CommonJS and exports the function itself.
    return (module.default as unknown as () => Promise<CanvasKit>)();
  });
}
