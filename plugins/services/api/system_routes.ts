import { type ServiceContext, Timer } from "inkblock";

/** Long enough for the reply to leave. */
const RESTART_DELAY_MS = 500;

export function addSystemRoutes({ routes, restart, time, signal }: ServiceContext): void {
  const timer = new Timer(time, signal);
  routes.add({
    method: "POST",
    path: "/api/restart",
    summary: "Rebuild the runtime, so that settings which need a restart take effect",
    handle(): void {
      if (!timer.pending) timer.set(RESTART_DELAY_MS, () => restart());
    },
  });
}
