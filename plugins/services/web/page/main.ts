/// <reference lib="dom" />
import { h, render } from "preact";

// A kiosk is often a slow machine, and is spared the rest of the page.
const { Root } = await import(location.pathname.endsWith("/kiosk") ? "./kiosk.ts" : "./app.ts");
render(h(Root, null), document.getElementById("root")!);
