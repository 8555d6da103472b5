// Asks the service worker to keep this page, once that no longer slows anything that shows.

const QUIET_MS = 500;
const script = document.currentScript as HTMLScriptElement;

async function keepWhenQuiet(): Promise<void> {
  do await new Promise((resolve) => setTimeout(resolve, QUIET_MS));
  while (document.querySelector('.live[data-state="loading"]'));
  await navigator.serviceWorker.register(new URL("../livedeck-offline.js", script.src));
  (await navigator.serviceWorker.ready).active?.postMessage("keep");
}

if (location.protocol.startsWith("http") && "serviceWorker" in navigator) {
  // Private windows refuse service workers; the deck works without one.
  const start = () => keepWhenQuiet().catch(() => {});
  if (document.readyState === "complete") start();
  else addEventListener("load", start);
}
