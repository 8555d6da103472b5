// Brings the cells of the slide that shows to life.

import "./styles/cell.css";
import "./styles/bar.css";
import "./styles/output.css";
import "./styles/demo.css";
import "./styles/phone.css";
import "./styles/corner.css";
import "./styles/asking.css";
import type { CellFault, Host } from "../base/host";
import { loadModule } from "../base/load";
import { INTERPRETER, type PythonConfig } from "../python/protocol";
import { sourcesAhead } from "./ahead";
import { cellsIn, hasEditor, python } from "./config";
import { download } from "./downloads";
import { interpreter } from "./interpreter";
import { takeBuild } from "./renewal";
import { Slide } from "./slide";

let host: Host;
const slides = new Map<HTMLElement, Slide>();
/** The slide that `settle` or `rehearse` works on, which need not be the current one. */
let visited: HTMLElement | null = null;
let visits: Promise<unknown> = Promise.resolve();

export function start(given: Host): void {
  host = given;
  const { reveal } = host;
  if (host.windows.leads && python.cells.some(hasEditor)) warmUp();
  host.windows.onLeadChange(() => {
    for (const slide of slides.values()) slide.start();
  });
  if (isPrinting()) {
    // No slide is current: the deck settles each in turn.
    showStoredResults();
    return;
  }
  reveal.on("overviewshown", showStoredResults);
  reveal.on("slidechanged", update);
  // Leaving the scroll view, reveal.js replaces every slide by a copy.
  new MutationObserver(update).observe(reveal.getSlidesElement() as Node, { childList: true });
  update();
}

export function settle(section: HTMLElement, timeoutMs: number): Promise<void> {
  return visit(section, (slide) => slide.settle(timeoutMs));
}

export function renew(later: unknown, keepsCells: boolean, hasNewFiles: boolean): void {
  forgetGoneSlides();
  takeBuild(later as PythonConfig, keepsCells, hasNewFiles);
}

export function rehearse(section: HTMLElement, timeoutMs: number): Promise<CellFault[]> {
  return visit(section, (slide) => slide.rehearse(timeoutMs));
}

function warmUp(): void {
  interpreter.warmUp();
  // Only a guess, which spares the first scene a download; a scene loads the module in any case.
  if (python.cells.some(({ source }) => /\b(Scene|Orientation)\(/.test(source))) {
    download(INTERPRETER.snapshot)
      .then(() => loadModule("scene"))
      .catch(() => {});
  }
}

function showStoredResults(): void {
  if (!python.cells.some((cell) => cell.stored)) return;
  for (const root of cellsIn(document)) slideOf(root.closest("section") as HTMLElement);
}

function isPrinting(): boolean {
  return host.reveal.getConfig().view === "print";
}

function slideOf(section: HTMLElement): Slide {
  const slide = slides.get(section) ?? new Slide(section, host);
  slides.set(section, slide);
  return slide;
}

function forgetGoneSlides(): void {
  for (const [section, slide] of slides) {
    if (section.isConnected) continue;
    slide.destroy();
    slides.delete(section);
  }
}

function update(): void {
  const current = isPrinting() ? null : host.reveal.getCurrentSlide();
  forgetGoneSlides();
  for (const [section, slide] of slides) {
    if (section !== current && section !== visited) slide.setActive(false);
  }
  if (current?.isConnected) {
    slideOf(current).setActive(true);
    slideOf(current).showEditors();
    void workAhead(current);
  }
}

async function workAhead(current: HTMLElement): Promise<void> {
  if (!(Object.keys(python.packages.wheels).length && host.windows.leads)) return;
  interpreter.process?.workAhead([]);
  await slideOf(current).work();
  const process = interpreter.process;
  await process?.started;
  if (process && host.reveal.getCurrentSlide() === current) {
    process.workAhead(sourcesAhead(current, process));
  }
}

function visit<Result>(section: HTMLElement, work: (slide: Slide) => Promise<Result>) {
  const result = visits.then(async () => {
    visited = section;
    slideOf(section).setActive(true);
    try {
      return await work(slideOf(section));
    } finally {
      visited = null;
      update();
    }
  });
  visits = result.catch(() => {});
  return result;
}
