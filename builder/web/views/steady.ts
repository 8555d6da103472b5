/**
 * Keeps a read-out still and whole: its room only ever grows, so changing digits move nothing,
 * and it is scaled down where its box is too small.
 */
export function holdSteady(box: HTMLElement, content: HTMLElement): () => void {
  let [width, height, boxWidth] = [0, 0, 0];
  const observer = new ResizeObserver((entries) => {
    const size = entries.find((entry) => entry.target === content)?.borderBoxSize[0];
    if (size?.inlineSize) {
      [width, height] = [size.inlineSize, size.blockSize];
      Object.assign(content.style, { minWidth: `${width}px`, minHeight: `${height}px` });
    }
    if (!(box.clientWidth && width)) return;
    // In a new width it starts afresh; not at once, which would resize what is being observed.
    if (boxWidth && boxWidth !== box.clientWidth) {
      requestAnimationFrame(() => Object.assign(content.style, { minWidth: "", minHeight: "" }));
    }
    boxWidth = box.clientWidth;
    const scale = Math.min(boxWidth / width, (box.clientHeight + 1) / height);
    content.style.scale = scale < 0.995 ? String(scale) : "";
  });
  observer.observe(box);
  observer.observe(content);
  return () => observer.disconnect();
}
