// Runs in the payer's browser. It follows the invoice until that is paid or has expired.
const pending = document.getElementById("pending");
const { invoice, pubkey } = pending.dataset;

async function ask(path) {
  const response = await fetch(path);
  if (!response.ok) throw new Error(response.statusText);
  return await response.json();
}

async function outcome() {
  const { status } = await ask(`invoices/${invoice}/status`);
  if (status !== "completed") return status;
  return (await ask(`admissions/check/${pubkey}`)).userAdmitted ? status : "short";
}

let shown = "pending";
while (shown === "pending") {
  await new Promise((resolve) => setTimeout(resolve, 3000));
  shown = await outcome().catch(() => "pending");
}
pending.hidden = true;
document.getElementById(shown).hidden = false;
