import type { Screen, ScreenInput } from "../director/screen.ts";
import { Bitmap } from "../epd/bitmap.ts";
import type { Picture } from "../epd/frame.ts";
import type { Runtime } from "../runtime.ts";
import type { Values } from "../settings/values.ts";
import { importDefault } from "./catalog.ts";
import { settingKeysOf } from "./create_context.ts";
import type { ScreenPlugin } from "./define.ts";
import { type ScreenCode, screenCodeOf } from "./screen_code.ts";
import type { Run } from "./slot.ts";

type ScreenRun = Pick<Run, "plugin" | "life" | "log" | "fail">;

/** Sizes kept of one drawing. */
const MAX_SIZES = 8;

/** A screen plugin as the director sees it. */
export async function loadScreen(
  runtime: Runtime,
  run: ScreenRun,
): Promise<Screen & Pick<ScreenPlugin, "start">> {
  const { plugin: { manifest, dir }, fail } = run;
  const module = runtime.isSandboxed(run.plugin)
    ? undefined
    : await importDefault<ScreenPlugin>(run.plugin, "mod.ts");
  const code = module
    ? screenCodeOf(module, { dir, dither: manifest.screen.dither })
    : await (await import("../sandbox/screen.ts")).sandboxedScreen(run);
  const settings = runtime.settings.view<Values>(settingKeysOf(manifest));
  return {
    ...manifest.screen,
    needs: manifest.needs,
    settings: () => structuredClone({ ...settings }),
    async picture(input): Promise<Picture> {
      return {
        cells: await code.cells(input),
        drawing: code.draws ? drawingOf(code, input, run) : undefined,
      };
    },
    start: module?.start,
    fail,
  };
}

/**
 * It keeps what it has painted, so that the last picture can still be marked stale
 * once the code has stopped.
 */
function drawingOf(
  code: ScreenCode,
  input: ScreenInput,
  { plugin, fail }: ScreenRun,
): Picture["drawing"] {
  const painted = new Map<string, Bitmap>();
  return {
    key: JSON.stringify([plugin.manifest.id, input]),
    async paint({ width, height }, font): Promise<Bitmap> {
      try {
        const bitmap = painted.get(`${width}x${height}`) ??
          await code.paint(input, { width, height, font });
        if (painted.size < MAX_SIZES) painted.set(`${width}x${height}`, bitmap);
        return bitmap.clone();
      } catch (error) {
        fail(error);
        return new Bitmap({ width, height });
      }
    },
  };
}
