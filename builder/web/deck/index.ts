import "reveal.js/reset.css";
import "reveal.js/reveal.css";
import "./deck.css";
import Reveal from "reveal.js";
import { loadTypesetter, typeset, typesetWithin } from "../formulas/formulas";
import { config } from "../resources/config";
import { loadModule } from "../resources/load";
import { followOldThemeLinks } from "../theme/old-links";
import { onThemeChange, startThemes } from "../theme/themes";
import { connectWindows, windows } from "../windows/windows";

Object.assign(window, { Reveal });
connectWindows();
startThemes();
followOldThemeLinks();
const started = new Promise((resolve) => document.addEventListener("DOMContentLoaded", resolve)).then(async () => {
  await loadTypesetter();
  typesetWithin(document.body);
  await Reveal.initialize({ width: 1280, height: 720, hash: true, scrollActivationWidth: 0, ...config.reveal });
  if (!config.python) return;
  const live = await loadModule("live");
  live.start({ reveal: Reveal, typeset, onThemeChange, windows });
  return live;
});
globalThis.livedeckStage = {
  async show(column, row, fragment, cellTimeoutMs = 60_000) {
    const live = await started;
    Reveal.configure({ transition: "none", controls: false, progress: false });
    Reveal.slide(column, row, fragment ?? 9999);
    await live?.settle(Reveal.getCurrentSlide(), cellTimeoutMs);
    await document.fonts.ready;
  },
};
