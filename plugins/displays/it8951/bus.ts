/** A SCSI command, with data going out, coming in, or neither. */
export interface Command {
  /** The 16-byte command descriptor block. */
  cdb: Uint8Array;
  send?: Uint8Array;
  /** How many bytes to read at most. */
  receive?: number;
}

/** A way to the board. Its native calls run on another thread, and must come one at a time. */
export interface Bus {
  /** Gives the bytes that came in. */
  run(command: Command): Promise<Uint8Array>;
  close(): Promise<void>;
}

export const USB_ID = "048d:8951";

export const TRANSFER_TIMEOUT_MS = 10_000;

export const UDEV_ADVICE = "Install the udev rule deploy/70-inkblock.rules";

/** Loads the first library of a list that is there. */
export function loadLibrary<const S extends Deno.ForeignLibraryInterface>(
  files: string[],
  symbols: S,
): Deno.DynamicLibrary<S> | undefined {
  for (const file of files) {
    try {
      return Deno.dlopen(file, symbols);
    } catch (error) {
      if (error instanceof Deno.errors.NotCapable) throw error;
    }
  }
}
