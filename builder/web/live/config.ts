import { config } from "../resources/config";
import type { CellConfig, PythonConfig } from "../worker/protocol";

export const python = config.python as PythonConfig;

export function cellsIn(scope: ParentNode): HTMLElement[] {
  const found = scope.querySelectorAll<HTMLElement>(".slides .live[data-cell]");
  return [...found].filter((root) => !root.closest("aside.notes"));
}

/** Cells with the same source have the same id; their slide and their order tell them apart. */
export function configOf(root: HTMLElement, section: HTMLElement): CellConfig | undefined {
  const id = root.dataset.cell;
  const alike = python.cells.filter((cell) => cell.id === id && cell.mode !== "setup");
  const onSlide = alike.filter((cell) => section.id && cell.slide === section.id);
  const [candidates, scope] = onSlide.length ? [onSlide, section] : [alike, document];
  const elements = cellsIn(scope).filter((each) => each.dataset.cell === id);
  return candidates[elements.indexOf(root)] ?? candidates[0];
}
