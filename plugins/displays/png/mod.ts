import { basename, dirname, join } from "node:path";
import { defineDisplay, type Depth, encodePng, fileErrorOf, Queue } from "inkblock";

/** Outlives a restart, so that a picture that a slow reader holds up is never cut into. */
const stdout = new Queue();

export default defineDisplay<{ depth: Depth }>({
  async open({ target, options: { depth } }) {
    const explain = (error: unknown): never => {
      throw new Error(`Cannot write ${target}: ${fileErrorOf(error)}`);
    };
    const isStdout = target === "-";
    if (!isStdout) await checkWritable(target).catch(explain);
    return {
      // A reader of the pipe may pause for as long as it likes, and then gets the newest picture.
      timeoutMs: isStdout ? Infinity : undefined,
      async show({ bitmap }): Promise<void> {
        const png = await encodePng(bitmap, depth);
        await (isStdout ? stdout.run(() => print(png)) : replaceFile(target, png)).catch(explain);
      },
    };
  },
});

async function print(bytes: Uint8Array): Promise<void> {
  for (let sent = 0; sent < bytes.length;) sent += await Deno.stdout.write(bytes.subarray(sent));
}

/** By trying, since permission bits say nothing of a read-only disk. The picture is left alone. */
async function checkWritable(target: string): Promise<void> {
  const { path } = await locate(target);
  await Deno.remove(await Deno.makeTempFile({ dir: dirname(path), prefix: ".inkblock-" }));
}

/** By a rename, so that a reader finds the old picture or the new one, and never half of either. */
async function replaceFile(target: string, bytes: Uint8Array): Promise<void> {
  const { path, mode } = await locate(target);
  const draft = join(dirname(path), `.${basename(path)}.new`);
  const discard = (): Promise<void> => Deno.remove(draft).catch(() => {});
  // Made afresh, since in a shared folder the name may be someone else's link.
  await discard();
  try {
    await Deno.writeFile(draft, bytes, { createNew: true, mode });
    await Deno.rename(draft, path);
  } catch (error) {
    await discard();
    throw error;
  }
}

/** The file behind any link, which is to stay a link, and the permissions that it is to keep. */
async function locate(target: string): Promise<{ path: string; mode?: number }> {
  const existing = await Deno.stat(target).catch(() => undefined);
  if (!existing) return { path: target };
  if (!existing.isFile) throw new Error("it is not a plain file");
  return { path: await Deno.realPath(target), mode: existing.mode ?? undefined };
}
