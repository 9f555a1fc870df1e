/** What a process has used so far. A figure that the system does not give is 0. */
export interface Usage {
  residentBytes: number;
  cpuMs: number;
  /** How long its main thread has been ready to run but left waiting for a core. */
  starvedMs: number;
}

const MS_PER_TICK = 10;

export async function usageOf(pid: number): Promise<Usage> {
  try {
    return Deno.build.os === "linux" ? fromProc(pid) : await fromPs(pid);
  } catch {
    return { residentBytes: 0, cpuMs: 0, starvedMs: 0 };
  }
}

function fromProc(pid: number): Usage {
  const read = (name: string): string => Deno.readTextFileSync(`/proc/${pid}/${name}`);
  const afterName = read("stat").replace(/^.*\) /s, "").split(" ");
  const usage = {
    residentBytes: Number(read("status").match(/^VmRSS:\s*(\d+)/m)?.[1] ?? 0) * 1024,
    cpuMs: (Number(afterName[11]) + Number(afterName[12])) * MS_PER_TICK,
  };
  try {
    return { ...usage, starvedMs: Number(read("schedstat").split(" ")[1]) / 1e6 };
  } catch {
    return { ...usage, starvedMs: 0 };
  }
}

async function fromPs(pid: number): Promise<Usage> {
  const { stdout } = await new Deno.Command("ps", { args: ["-o", "rss=", "-p", `${pid}`] })
    .output();
  return { residentBytes: Number(new TextDecoder().decode(stdout)) * 1024, cpuMs: 0, starvedMs: 0 };
}

/** Asks Linux to pick this process first, should memory run out before the watchdog acts. */
export function offerToOomKiller(pid: number): void {
  Deno.writeTextFile(`/proc/${pid}/oom_score_adj`, "1000", { create: false }).catch(() => {});
}
