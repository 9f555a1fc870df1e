import { Display } from "../display/display.ts";
import type { DisplayModule } from "../display/panel.ts";
import type { Transport } from "../net/network.ts";
import type { Runtime } from "../runtime.ts";
import type { CoreSettings } from "../settings/core_settings.ts";
import { importDefault } from "./catalog.ts";
import { serviceContext, sourceContext, transportContext } from "./create_context.ts";
import type { Start } from "./define.ts";
import { loadScreen } from "./load_screen.ts";
import type { Kind } from "./manifest.ts";
import type { Run } from "./slot.ts";

/** Imports a plugin's code and sets it to work, in the way of its kind. */
export function launch(runtime: Runtime, run: Run): Promise<void> {
  return LAUNCHERS[run.plugin.manifest.kind](runtime, run);
}

const LAUNCHERS: Record<Kind, (runtime: Runtime, run: Run) => Promise<void>> = {
  async transport(runtime, run): Promise<void> {
    const transport = await callStart<Transport>(run, transportContext(runtime, run));
    if (typeof transport?.dial !== "function") throw new Error("A transport must return { dial }");
    if (!run.life.signal.aborted) runtime.network.use(transport, run.life.signal);
  },
  service: (runtime, run) => callStart(run, serviceContext(runtime, run)),
  async source(runtime, run): Promise<void> {
    if (!runtime.isSandboxed(run.plugin)) return await callStart(run, sourceContext(runtime, run));
    await (await import("../sandbox/source.ts")).startSandboxedSource(runtime, run);
  },
  screen: launchScreen,
  display: launchDisplays,
};

async function callStart<Result = void>({ plugin, life }: Run, context: unknown): Promise<Result> {
  const start = await importDefault<Start<unknown, Result>>(plugin, "mod.ts");
  if (typeof start !== "function") {
    throw new Error("The default export of mod.ts must be a function");
  }
  life.signal.throwIfAborted();
  return await start(context);
}

async function launchScreen(runtime: Runtime, run: Run): Promise<void> {
  const { director, facts } = runtime;
  const screen = await loadScreen(runtime, run);
  await screen.start?.(serviceContext(runtime, run));
  if (run.plugin.manifest.screen.overlay) return;
  // One that has failed must draw once before it is let back in.
  const variant = facts.get<string[]>(screen.variants ?? "")?.value[0] ?? "";
  if (run.isRetry) await director.stage.compose(screen, variant);
  if (!run.life.signal.aborted) director.addScreen(screen, run.life.signal);
}

async function launchDisplays(runtime: Runtime, { plugin, life }: Run): Promise<void> {
  const driver = await importDefault<DisplayModule>(plugin, "mod.ts");
  if (typeof driver.open !== "function") throw new Error("A display must export { open }");
  life.signal.throwIfAborted();
  const { displays, catalog } = runtime.options;
  for (const spec of displays.filter(({ kind }) => kind === plugin.manifest.id)) {
    // The runtime stops its displays itself, since each must outlive a failure of another.
    runtime.displays.getOrInsertComputed(spec, () =>
      new Display({
        spec,
        driver,
        stage: runtime.director.stage,
        policy: runtime.settings.view<CoreSettings>(catalog.coreKeys),
        state: runtime.stateOf(spec.kind),
        health: runtime.healthOf(spec.name),
        log: runtime.logOf(spec.name),
        time: runtime.time,
      }));
  }
}
