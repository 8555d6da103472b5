import { all, element } from "../deck/dom";

const CONFIRMATION_MS = 1500;

export function addCopyButtons(slide: HTMLElement): void {
  // Browsers offer the clipboard on secure origins and `file://` only.
  if (!navigator.clipboard) return;
  for (const code of all(slide, "pre > code")) {
    const block = code.parentElement;
    if (code.closest(".live, aside.notes") || block?.querySelector(".livedeck-copy")) continue;
    // Its label comes from CSS, so that it is no part of the slide's text.
    const button = element("button", "livedeck-ui livedeck-copy", { ariaLabel: "Copy the code" });
    button.dataset.label = "Copy";
    button.onclick = async (event) => {
      if (event.detail) button.blur();
      button.dataset.label = await navigator.clipboard.writeText(code.textContent).then(
        () => "Copied",
        () => "Not allowed",
      );
      setTimeout(() => Object.assign(button.dataset, { label: "Copy" }), CONFIRMATION_MS);
    };
    block?.append(button);
  }
}
