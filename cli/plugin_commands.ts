import type { Command } from "commander";
import { importDefault } from "../core/plugins/catalog.ts";
import type { CommandSetup, CommandTools } from "../core/plugins/command.ts";
import { addUnlessTaken, type ClockOptions } from "./options.ts";

/**
 * Adds the commands that manifests declare.
 * Only one that appears on the line has its code imported.
 */
export async function addPluginCommands(
  program: Command,
  args: string[],
  options: () => ClockOptions,
): Promise<void> {
  const tools: CommandTools = {
    dataDir: () => options().dataDir,
    serve: async (what) => (await import("./run.ts")).serve(options(), what),
  };
  for (const plugin of options().catalog.plugins) {
    for (const [name, { help, module }] of Object.entries(plugin.manifest.commands)) {
      const add = (): Command => program.command(name).description(help);
      const command = addUnlessTaken(plugin.manifest.id, name, add);
      if (!command || !args.includes(name)) continue;
      (await importDefault<CommandSetup>(plugin, module))(command, tools);
    }
  }
}
