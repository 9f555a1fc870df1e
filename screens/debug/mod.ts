import { defineScreen, type OverlayHandle } from "inkblock";
import { debugCells, type Diagnostics } from "./panels.ts";

const PRIORITY = 30;

export default defineScreen<{ diagnostics: Diagnostics }>({
  render: ({ facts }) => debugCells(facts.diagnostics ?? {}),

  start({ director, events, routes, host, readReport }) {
    let overlay: OverlayHandle | undefined;
    events.on("debugToggle", () => {
      if (overlay?.isOpen) return overlay.close();
      overlay = director.overlay({
        priority: PRIORITY,
        until: "closed",
        fullRefresh: true,
        tickSeconds: 10,
        render: () =>
          debugCells({
            ...readReport("settings"),
            ...readReport("status"),
            port: host.listen.port,
          }),
      });
    });
    routes.add({
      method: "POST",
      path: "/api/action/debug",
      summary: "Show the clock's address, memory and uptime on its panels, or stop showing them",
      async handle(): Promise<void> {
        events.emit("debugToggle");
        await director.settled();
      },
    });
  },
});
