import { defineService } from "inkblock";

export default defineService(({ plugins, report }) => {
  report("status", () => {
    const sources = plugins.list().filter(({ kind, state }) =>
      kind === "source" && state !== "off"
    );
    const isUp = (fact: string): boolean =>
      sources.some(({ health, manifest }) => health?.up && manifest?.provides.includes(fact));
    return {
      connectionStatus: { price: isUp("prices"), blocks: isUp("blockHeight") },
      sources: sources.map(({ id, manifest, health, error }) => ({
        id,
        name: manifest?.name ?? id,
        connected: health?.up ?? false,
        error: error ?? health?.error,
      })),
    };
  });
});
