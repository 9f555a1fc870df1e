import { html } from "htm/preact";
import type { VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { causeOf, logIn, Refused } from "./link/server.ts";
import { onSubmit } from "./parts.ts";

/** Asks for the clock's password. */
export function Login({ onDone }: { onDone(): void }): VNode {
  const [error, setError] = useState("");
  const password = useRef<HTMLInputElement>(null);
  useEffect(() => password.current?.focus(), []);
  const submit = onSubmit((form) => {
    const given = new FormData(form);
    setError("");
    logIn(`${given.get("user")}`, `${given.get("password")}`, given.has("stay")).then(
      onDone,
      (error) => {
        const isWrong = error instanceof Refused && error.status === 401;
        setError(isWrong ? "That user name or password is wrong." : causeOf(error));
        password.current?.select();
      },
    );
  });
  return html`
    <main class="login">
      <form class="card" onSubmit=${submit}>
        <img src="web/icon.svg" alt="" width="48" height="48" />
        <h1>This clock has a password</h1>
        <label>User name<input name="user" defaultValue="btclock" autocomplete="username" autocapitalize="none" required /></label>
        <label>Password<input name="password" type="password" autocomplete="current-password" ref=${password} required /></label>
        <label class="line">Stay logged in on this device<input name="stay" type="checkbox" role="switch" /></label>
        ${error && html`<p class="error" role="alert">${error}</p>`}
        <button class="primary">Log in</button>
        <p class="note">Lost it? Stop the clock, and run this on its host:<code>settings set httpAuthEnabled=false</code></p>
      </form>
    </main>
  `;
}
