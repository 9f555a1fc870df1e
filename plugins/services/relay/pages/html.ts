import { hash } from "node:crypto";

/** Markup that is safe to send. */
export class Html {
  constructor(readonly markup: string) {}
}

type Hole = Html | string | number | false | undefined;

/** Builds markup. Whatever is interpolated is escaped, unless it is itself `Html`. */
export function html(texts: TemplateStringsArray, ...holes: Hole[]): Html {
  return new Html(
    holes.reduce<string>((all, hole, i) => all + fill(hole) + texts[i + 1], texts[0]),
  );
}

/** A link, if the URL is of a kind that is safe to follow, and otherwise just its label. */
export function link(url: string, label: string): Html {
  return /^(https?|mailto):/i.test(url) ? html`<a href="${url}">${label}</a>` : html`${label}`;
}

const STYLE = await Deno.readTextFile(new URL("./page.css", import.meta.url));

/** A whole page. It loads nothing from elsewhere, and only its own style and script may run. */
export function page(title: string, body: Html, { script = "", status = 200 } = {}): Response {
  const allow = (source: string): string => `'sha256-${hash("sha256", source, "base64")}'`;
  const policy = `default-src 'none'; style-src ${allow(STYLE)}; script-src ${allow(script)}; ` +
    "connect-src 'self'; img-src data:; form-action 'self'; frame-ancestors 'none'";
  const document = [
    `<!doctype html><html lang="en"><meta charset="utf-8">`,
    `<meta name="viewport" content="width=device-width, initial-scale=1">`,
    `<link rel="icon" href="data:,"><title>${fill(title)}</title><style>${STYLE}</style>`,
    `<main>${body.markup}</main>`,
    script && `<script type="module">${script}</script>`,
  ];
  const headers = {
    "content-type": "text/html; charset=utf-8",
    "content-security-policy": policy,
    "cache-control": "no-store",
  };
  return new Response(document.join("\n"), { status, headers });
}

function fill(hole: Hole): string {
  if (hole instanceof Html) return hole.markup;
  if (hole === false || hole === undefined) return "";
  return String(hole).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
