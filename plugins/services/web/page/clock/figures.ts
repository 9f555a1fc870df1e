import { html } from "htm/preact";
import type { Reading } from "inkblock";
import type { VNode } from "preact";
import type { Clock } from "../link/clock.ts";
import { ago, figure, scaled } from "../words.ts";

interface Tile {
  label: string;
  reading?: Reading;
  digits: string;
  unit: string;
}

/** The figures behind the screens, each with its source and age. */
export function Figures({ clock }: { clock: Clock }): VNode {
  const { plugins, now, link } = clock;
  const origin = ({ source, at }: Reading): string => {
    const plugin = plugins.find(({ id }) => id === source);
    return `${plugin?.kind === "service" ? "Remembered" : plugin?.name ?? source}, ${
      ago(now - at)
    }`;
  };
  return html`
    <ul class="figures" aria-label="Figures">
      ${tilesOf(clock).map(({ label, reading, digits, unit }) =>
        html`
          <li class="card ${!reading || reading.stale || link === "lost" ? "old" : ""}">
            <h2>${label}${reading?.stale && html`<span class="tag warn">Stale</span>`}</h2>
            <p class="digits">${reading ? digits : "–"}<small>${unit}</small></p>
            <p class="note">${reading ? origin(reading) : "Not known yet"}</p>
          </li>
        `
      )}
    </ul>
  `;
}

function tilesOf({ facts, currencies, status }: Clock): Tile[] {
  const plain = (label: string, reading: Reading | undefined, unit = ""): Tile => (
    { label, reading, unit, digits: figure(Number(reading?.value)) }
  );
  const hashrate = (label: string, reading: Reading, hashes: number): Tile[] => {
    const [digits, prefix] = scaled(hashes);
    return Number.isFinite(hashes) ? [{ label, reading, digits, unit: `${prefix}H/s` }] : [];
  };
  const { blockHeight, feeRate, prices, pool, bitaxe } = facts;
  const currency = status.currency || currencies[0];
  return [
    plain("Block height", blockHeight),
    plain("Price", prices?.parts?.[currency], currency),
    plain("Fee rate", feeRate, "sat/vB"),
    ...hashrate("Pool", pool, Number(Object(pool?.value).hashrate)),
    ...hashrate("Miners", bitaxe, Object(bitaxe?.value).hashrateGhs * 1e9),
  ];
}
