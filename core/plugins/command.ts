import type { Command } from "commander";
import type { Manifest } from "./manifest.ts";

/** What the command line lends to a plugin's command. */
export interface CommandTools {
  /** The data folder, from `--data-dir` or the default. */
  dataDir(): string;
  /**
   * Runs some plugins until the process is told to stop. They see the clock's stored settings,
   * even while a clock is running, but whatever they store is not kept.
   */
  serve(options: {
    only(manifest: Manifest): boolean;
    /** Switches to count as given, without their dashes. */
    flags?: string[];
  }): Promise<void>;
}

export type CommandSetup = (command: Command, tools: CommandTools) => void;

/**
 * A command named under `commands` in a manifest, and imported only when it is typed.
 * Add options and actions to `command`; the options of the clock itself are there already.
 */
export function defineCommand(setup: CommandSetup): CommandSetup {
  return setup;
}
