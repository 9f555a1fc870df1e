/** What the benchmarks share. The figures of a process come from Linux's /proc. */

/** The value below which a share of the samples lie. */
export function percentile(samples: number[], share: number): number {
  return samples.toSorted((a, b) => a - b)[Math.ceil(samples.length * share) - 1];
}

export const median = (samples: number[]): number => percentile(samples, 0.5);

/** Three significant digits. */
export const rounded = (value: number): number => Number(value.toPrecision(3));

/** `own` leaves out the pages of Deno's executable, which the system can drop and read again. */
export function memoryMib(pid: number): { resident: number; own: number; peak: number } {
  const status = Deno.readTextFileSync(`/proc/${pid}/status`);
  const mib = (name: string): number =>
    rounded(Number(status.match(new RegExp(`${name}:\\s*(\\d+)`))![1]) / 1024);
  return { resident: mib("VmRSS"), own: mib("RssAnon"), peak: mib("VmHWM") };
}

/** The processor time of all its living threads. */
export function cpuMs(pid: number): number {
  return [...Deno.readDirSync(`/proc/${pid}/task`)]
    .map(({ name }) => parseInt(Deno.readTextFileSync(`/proc/${pid}/task/${name}/schedstat`)))
    .reduce((sum, nanoseconds) => sum + nanoseconds / 1e6, 0);
}
