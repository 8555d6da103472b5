// Asks the service worker to keep this page, once that no longer slows anything that shows.

const QUIET_MS = 500;
/** A running cell may never end. */
const RUNNING_ROUNDS = 6;
const script = document.currentScript as HTMLScriptElement;

async function keepWhenQuiet(): Promise<void> {
  const busy = (state: string) => document.querySelector(`.live[data-state="${state}"]`);
  let patience = RUNNING_ROUNDS;
  do await new Promise((resolve) => setTimeout(resolve, QUIET_MS));
  while (busy("loading") || (busy("running") && patience-- > 0));
  await navigator.serviceWorker.register(new URL("../livedeck-offline.js", script.src));
  (await navigator.serviceWorker.ready).active?.postMessage("keep");
}

if (location.protocol.startsWith("http") && "serviceWorker" in navigator) {
  // Private windows refuse service workers; the deck works without one.
  const start = () => keepWhenQuiet().catch(() => {});
  if (document.readyState === "complete") start();
  else addEventListener("load", start);
}
