// Under the name `html`, `deno fmt` would lay templates out as HTML, which components are not.
export { html as ui } from "htm/preact";
export type { ComponentChildren, VNode } from "preact";
