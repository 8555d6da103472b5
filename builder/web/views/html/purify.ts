// The one way by which the markup of a result enters the deck's page.

import DOMPurify, { type Config } from "dompurify";
import { all, element, setAttributes } from "../../base/dom";

export interface Purified {
  content: DocumentFragment;
  /** Whether it has lost something that acts, and so shows in full only in a sandbox. */
  isActive: boolean;
}

const CONFIG = {
  // Matplotlib draws text as outlines, and gives its words only in comments.
  ADD_TAGS: ["iframe", "embed", "use", "#comment"],
  ADD_ATTR: ["allow", "allowfullscreen", "frameborder", "scrolling", "target", "from", "to"],
  ADD_DATA_URI_TAGS: ["a"],
  // Else a `<style>` at the start would be lost.
  FORCE_BODY: true,
  RETURN_DOM_FRAGMENT: true,
} satisfies Config;

// These only choose between the page and a sandbox. What they miss is gone all the same.
const ACTING_ELEMENTS =
  "script:not([type*=json]), link, base, meta[http-equiv], object, animate, set, " +
  "foreignObject";
const ACTING_ATTRIBUTES = /^(?:on|srcdoc$|src$|(?:xlink:)?href$)/;
const ADDRESSES = ["src", "href", "xlink:href", "poster"];
/** reveal.js would make addresses or markup of these. */
const FOR_REVEAL = /^data-(?:src|background|preview|notes)/;

DOMPurify.addHook("uponSanitizeAttribute", (_, attribute) => {
  if (FOR_REVEAL.test(attribute.attrName)) attribute.keepAttr = false;
});

export function purify(markup: string): Purified {
  const content = DOMPurify.sanitize(markup, CONFIG) ?? new DocumentFragment();
  const isActive = DOMPurify.removed.some((each) =>
    "element" in each
      ? each.element.nodeType === Node.ELEMENT_NODE &&
        (each.element as Element).matches(ACTING_ELEMENTS)
      : ACTING_ATTRIBUTES.test(each.attribute?.name ?? ""),
  );
  // In a file of its own, what `<use>` draws would not be purified.
  for (const use of all(content, "use")) {
    const isWithin = (name: string) => use.getAttribute(name)?.startsWith("#") ?? true;
    if (!ADDRESSES.every(isWithin)) use.remove();
  }
  for (const embed of all(content, "embed")) embed.replaceWith(asFrame(embed));
  for (const frame of all(content, "iframe")) confine(frame);
  leadToOwnFiles(content);
  return { content, isActive };
}

/** Only a frame can have a sandbox. */
function asFrame(embed: HTMLElement): HTMLElement {
  const attributes = [...embed.attributes].map(({ name, value }) => [name, value]);
  return setAttributes(element("iframe"), Object.fromEntries(attributes));
}

/** A page from the deck's own host could reach the deck. Browsers show no PDF in a sandbox. */
function confine(frame: HTMLElement): void {
  const address = frame.getAttribute("src") ?? "";
  const host = /^(?:https?:)?\/\/([\w.-]+)(?::\d+)?(?:[/?#]|$)/i.exec(address)?.[1];
  const isForeign = host !== undefined && host.toLowerCase() !== location.hostname;
  if (!isForeign && !/^[^?#]*\.pdf(?:#|$)/i.test(address)) {
    frame.setAttribute("sandbox", "allow-scripts");
  }
}

/** `livedeck/gather/assets/result_files.py` lists where the build has put them. */
function leadToOwnFiles(content: DocumentFragment): void {
  const lists = all<HTMLTemplateElement>(document, "template.live-files");
  if (!lists.length) return;
  const files = lists.flatMap((list) => all(list.content, "a"));
  const urls = new Map(files.map((file) => [file.title, file.getAttribute("href")]));
  for (const each of all(content, "a, img, image, video, audio, source, track, iframe")) {
    for (const name of ADDRESSES) {
      const written = each.getAttribute(name) ?? "";
      const url = urls.get(written);
      if (url) each.setAttribute(name, url);
      // From a single file, a browser saves what it would refuse to open.
      if (each.matches("a") && /^(data|blob):/.test(url ?? "")) {
        each.setAttribute("download", written.split("/").at(-1) ?? "");
      }
    }
  }
}
