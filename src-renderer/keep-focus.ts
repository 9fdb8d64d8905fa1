/**
 * When the control that has the focus goes, the keyboard should not have to start again from the top of the page. The
 * focus moves to what was round that control, or to anything in there that is marked `data-next`.
 */
export function keepFocus(root: Element): void {
  let around: HTMLElement[] = [];
  root.addEventListener('focusin', (event) => {
    around = event.composedPath().filter((each) => each instanceof HTMLElement);
  });
  new MutationObserver(() => {
    if (document.activeElement !== document.body || around[0]?.isConnected !== false) return;
    const kept = around.find(({ isConnected }) => isConnected);
    const next = kept?.querySelector<HTMLElement>('[data-next]') ?? (kept === root ? kept.querySelector('main') : kept);
    if (next) focusOn(next);
  }).observe(root, { childList: true, subtree: true });
}

/** It need not be a control. */
export function focusOn(element: HTMLElement): void {
  if (element.tabIndex < 0) element.tabIndex = -1;
  element.focus({ preventScroll: true });
}
