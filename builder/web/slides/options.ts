// The options of reveal.js: our defaults, the author's, and what each kind of window needs.

import type { RevealApi, RevealConfig } from "reveal.js";
import { config } from "../base/config";
import { all } from "../base/dom";
import { windows } from "../base/windows";

const WIDE = { width: 1280, height: 720 };
const UPRIGHT_WIDTH = 720;
const DOCK = 48;

const upright = matchMedia("screen and (orientation: portrait) and (max-width: 700px)");
/** Where a floating toolbar would be in the way, or could not be called up by a pointer. */
const cramped = matchMedia("(pointer: coarse), (max-width: 700px), (max-height: 440px)");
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
    ...ownNumbers(),
    // Slides are centred and kept to one page by `fit/`.
    center: false,
    pdfMaxPagesPerSlide: 1,
    ...(reducedMotion.matches && { autoAnimate: false }),
    ...(windows.role !== "audience" && { autoSlide: 0, transition: "none", showNotes: false }),
    ...(windows.role === "upcoming" && { controls: false, progress: false, hash: false }),
  };
}

export function followOrientation(reveal: RevealApi): void {
  let size = JSON.stringify(slideSize());
  // Before reveal.js lays the slides out in the room that the dock leaves.
  const resized = () => {
    const now = slideSize();
    if (JSON.stringify(now) !== size) reveal.configure(now);
    else reveal.layout();
    size = JSON.stringify(now);
  };
  addEventListener("resize", resized, { capture: true });
  // WebKit's media queries may change only after that event.
  for (const query of [upright, cramped]) query.addEventListener("change", resized);
}

/** Marp can leave slides out of the count. */
function ownNumbers(): RevealConfig {
  if (!config.reveal.slideNumber || !document.querySelector("section[data-number]")) return {};
  const slides = all(document, ".slides > section");
  // reveal.js also asks before there is a slide.
  const slideNumber = (slide?: HTMLElement): [string, string, string] => [
    slide ? (slide.dataset.number ?? `${slides.indexOf(slide) + 1}`) : "",
    "",
    "",
  ];
  return { slideNumber };
}

/** On an upright phone slides are upright too, so that their text stays readable. */
function slideSize(): RevealConfig {
  const { classList, style } = document.documentElement;
  const { width, height } = config.reveal;
  const isAudience = windows.role === "audience" && !printing;
  const docks = isAudience && cramped.matches && !classList.contains("livedeck-staged");
  const isSlidevs = document.querySelector(".livedeck-slidev") !== null;
  const turns = isAudience && upright.matches && (isSlidevs || !(width || height));
  classList.toggle("livedeck-docked", docks || windows.role === "speaker");
  classList.toggle("livedeck-upright", turns);
  style.setProperty("--ld-dock", `${DOCK}px`);
  if (!turns) return { width: width ?? WIDE.width, height: height ?? WIDE.height };
  const shape = (innerHeight - (docks ? DOCK : 0)) / innerWidth;
  return { width: UPRIGHT_WIDTH, height: Math.round(UPRIGHT_WIDTH * shape) };
}
