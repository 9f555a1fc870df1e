import { html, render } from "htm/preact";

// A kiosk is often a slow machine, and is spared the rest of the page.
const { Root } = await import(location.pathname.endsWith("/kiosk") ? "./kiosk.ts" : "./app.ts");
render(html`<${Root} />`, document.getElementById("root")!);
