import "reveal.js/reset.css";
import "reveal.js/reveal.css";
import Reveal from "reveal.js";
import { config } from "../resources/config";
import { loadModule } from "../resources/load";

Object.assign(window, { Reveal });
document.addEventListener("DOMContentLoaded", async () => {
  await Reveal.initialize({ width: 1280, height: 720, hash: true, ...config.reveal });
  if (!config.python) return;
  (await loadModule("live")).start({
    reveal: Reveal,
    typeset: async (element, tex, displayMode) =>
      (await loadModule("katex")).render(tex, element, { displayMode, throwOnError: false }),
    onThemeChange: () => () => {},
    windows: { role: "audience", publish() {}, subscribe: () => () => {} },
  });
});
