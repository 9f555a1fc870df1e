import { alignRight, type Cell, defineScreen, digits, icon, isRecord, label } from "inkblock";
import { SATS_SIGN } from "../_shared/cells.ts";
import { amount, brief, inUnit } from "../_shared/numbers.ts";

interface Zap {
  sats?: number;
  message?: string;
}

interface Settings {
  scrnRestoreZap: boolean;
  useSatsSymbol?: boolean;
}

const PRIORITY = 20;
const SHOWN_MS = 8000;
const BOLT = icon("M15 1 5.5 13.5H11L9 23l9.5-12.5H13z");
const ALL_SATS = 21e14;
const TEST_ZAP = { sats: 21_000, message: "test zap" };

export default defineScreen<{ zap: Zap }, Settings>({
  render: ({ facts, settings, panels }) => zapRow(facts.zap?.sats, settings, panels),

  start({ events, director, settings, routes }) {
    /** The event `zap` follows the paint, so that the lights flash beside the amount. */
    const show = async (zap: Zap): Promise<void> => {
      director.overlay({
        priority: PRIORITY,
        until: "navigation",
        durationMs: settings.scrnRestoreZap ? SHOWN_MS : undefined,
        render: ({ panels }) => zapRow(zap.sats, settings, panels),
      });
      await director.settled();
      events.emit("zap", zap);
    };
    events.on<Zap>("zapReceived", show);
    routes.add({
      method: "POST",
      path: "/api/action/simulate_zap",
      summary: "Show a made-up zap, whether or not zaps are switched on",
      bodySchema: {
        type: "object",
        properties: {
          amount_sats: { type: "number", default: TEST_ZAP.sats },
          message: { type: "string", default: TEST_ZAP.message },
        },
      },
      maxBodyBytes: 16 * 1024,
      handle: ({ json }) => show(simulatedZap(isRecord(json) ? json : {})),
    });
  },
});

function simulatedZap({ amount_sats: sats, message }: Record<string, unknown>): Zap {
  return {
    sats: typeof sats === "number" ? Math.min(Math.max(sats, 0), ALL_SATS) : TEST_ZAP.sats,
    message: typeof message === "string" ? message.slice(0, 256) : TEST_ZAP.message,
  };
}

function zapRow(sats: unknown, { useSatsSymbol }: Settings, panels: number): Cell[] {
  const cells = [
    ...useSatsSymbol ? [SATS_SIGN] : [],
    ...digits(amountText(amount(sats), panels - 2)),
  ];
  return [label("ZAP"), BOLT, ...alignRight(cells, panels - 2)];
}

function amountText(sats: number | undefined, room: number): string {
  if (sats === undefined) return "?";
  const whole = String(BigInt(Math.floor(sats)));
  const { value, letter } = inUnit(sats, "KMBTQ");
  return whole.length <= room ? whole : brief(value) + letter;
}
