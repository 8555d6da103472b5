// The options of reveal.js: our defaults, the author's, and what each kind of window needs.

import type { RevealApi, RevealConfig } from "reveal.js";
import { isForDeck } from "../chrome/keys";
import { config } from "../resources/config";
import { windows } from "../windows/windows";

const WIDE = { width: 1280, height: 720 };
const UPRIGHT_WIDTH = 720;

const upright = matchMedia("screen and (orientation: portrait) and (max-width: 700px)");
const reducedMotion = matchMedia("(prefers-reduced-motion: reduce)");

export const printing = /print-pdf|view=print/i.test(location.search);

export function revealOptions(): RevealConfig {
  return {
    ...slideSize(),
    hash: true,
    minScale: 0.05,
    maxScale: 10,
    transitionSpeed: "fast",
    controlsTutorial: false,
    pdfSeparateFragments: false,
    // The scroll view rebuilds the slides' elements, which would lose the state of demos.
    scrollActivationWidth: 0,
    ...config.reveal,
    // Slides are centred and kept to one page by `fit/`.
    center: false,
    pdfMaxPagesPerSlide: 1,
    keyboardCondition: isForDeck,
    ...(reducedMotion.matches && { autoAnimate: false }),
    ...(windows.role !== "audience" && { autoSlide: 0, transition: "none", showNotes: false }),
    ...(windows.role === "upcoming" && { controls: false, progress: false, hash: false }),
  };
}

export function followOrientation(reveal: RevealApi): void {
  upright.addEventListener("change", () => reveal.configure(slideSize()));
}

/** On an upright phone slides are upright too, so that their text stays readable. */
function slideSize(): RevealConfig {
  const { width, height } = config.reveal;
  const turn = upright.matches && !printing && !width && !height && windows.role === "audience";
  document.documentElement.classList.toggle("livedeck-upright", turn);
  if (!turn) return { width: width ?? WIDE.width, height: height ?? WIDE.height };
  return { width: UPRIGHT_WIDTH, height: Math.round((UPRIGHT_WIDTH * innerHeight) / innerWidth) };
}
