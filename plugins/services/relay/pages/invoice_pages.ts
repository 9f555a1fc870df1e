import { npubEncode } from "@nostr/tools/nip19";
import { encode } from "uqr";
import { admissionPrice, formatSats } from "../payments/fees.ts";
import type { HttpRefusal } from "../server/http.ts";
import type { Settings } from "../settings/schema.ts";
import { toHexPubkey } from "../settings/values.ts";
import type { Invoice } from "../store/ledger.ts";
import { type Html, html, link, page } from "./html.ts";

const SCRIPT = await Deno.readTextFile(new URL("./invoice.js", import.meta.url));

/** A form that was sent and refused. */
export interface Retry {
  typed: string;
  refusal: HttpRefusal;
}

/** Asks for the key that is to be admitted. */
export function formPage(settings: Settings, retry?: Retry): Response {
  const { name = "Nostr relay", terms_of_service: terms } = settings.info;
  // What is not a public key may be a private one, and is not sent back.
  const typed = retry && toHexPubkey(retry.typed.trim()) && retry.typed;
  const body = html`
    <h1>${name}</h1>
    <p>Reading is free. To publish, pay <b>${formatSats(admissionPrice(settings))}</b> once.</p>
    <form method="post">
      ${retry && html`<p class="problem" role="alert">${retry.refusal.message}</p>`}
      <label for="pubkey">Your public key</label>
      <input id="pubkey" name="pubkey" value="${typed}" placeholder="npub1…" required
        autocomplete="off" autocapitalize="none" spellcheck="false">
      <label>
        <input type="checkbox" name="tosAccepted" value="yes" required>
        I accept the ${terms ? link(terms, "terms of service") : "relay's terms"}
      </label>
      <input type="hidden" name="feeSchedule" value="admission">
      <button>Get an invoice</button>
    </form>
  `;
  return page(`Join ${name}`, body, { status: retry?.refusal.status });
}

/** Shows an invoice, and then what became of it. */
export function invoicePage({ info }: Settings, { id, pubkey, bolt11, amount }: Invoice): Response {
  const { name = "Nostr relay" } = info;
  const body = html`
    <h1>${name}</h1>
    <section id="pending" data-invoice="${id}" data-pubkey="${pubkey}">
      <p>Pay <b>${formatSats(amount)}</b> to admit <code>${npubEncode(pubkey)}</code></p>
      ${qrCode(`lightning:${bolt11}`.toUpperCase())}
      <p><a class="button" href="lightning:${bolt11}">Open in a wallet</a></p>
      <p><code class="invoice">${bolt11}</code></p>
      <noscript>Once you have paid, see <a href="invoices/${id}/status">the status</a>.</noscript>
    </section>
    <div role="status">
      <p id="completed" hidden><b>Paid.</b> Thank you: you can now publish to this relay.</p>
      <p id="short"
        hidden>Paid, but it takes more to publish here. <a href="invoices">Pay again</a>.</p>
      <p id="expired" hidden>This invoice has expired. <a href="invoices">Get another</a>.</p>
    </div>
  `;
  return page(`Join ${name}`, body, { script: SCRIPT });
}

/** Text in capitals makes a smaller code. */
function qrCode(text: string): Html {
  const { size, data } = encode(text, { border: 4 });
  const squares = data.flatMap((row, y) => row.map((dark, x) => dark ? `M${x} ${y}h1v1h-1z` : ""));
  return html`
    <svg viewBox="0 0 ${size} ${size}" role="img" aria-label="The invoice as a QR code">
      <path d="${squares.join("")}" />
    </svg>
  `;
}
