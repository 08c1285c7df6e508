/** A ref for the pane's middle. It shrinks when a trial or a notice appears, which must not hide the control that was just used. */
export function keepFocusInView(middle: HTMLElement): () => void {
  let edge = middle.getBoundingClientRect().bottom;
  const observer = new ResizeObserver(() => {
    const focused = document.activeElement;
    if (focused && middle.contains(focused)) {
      const { top, bottom } = focused.getBoundingClientRect();
      if (top >= 0 && bottom <= edge + 1) focused.scrollIntoView({ block: "nearest" });
    }
    edge = middle.getBoundingClientRect().bottom;
  });
  observer.observe(middle);
  return () => observer.disconnect();
}
