import { useEffect, useEffectEvent } from 'react';

/** By the key in lower case, with "ctrl+" before it for Ctrl or Command. */
export type Shortcuts = Record<string, (() => unknown) | false | undefined>;

/** These work in a text box too. */
const ANYWHERE = ['escape', 'ctrl+z', 'ctrl+y', 'ctrl+shift+z', 'ctrl+enter', 'ctrl+s'];

export function useShortcuts(shortcuts: Shortcuts): void {
  const onKeyDown = useEffectEvent((event: KeyboardEvent): void => {
    const { key, ctrlKey, metaKey, shiftKey, altKey, target } = event;
    const name = `${ctrlKey || metaKey ? `ctrl+${shiftKey ? 'shift+' : ''}` : ''}${key.toLowerCase()}`;
    const within = (selector: string): boolean => target instanceof Element && target.closest(selector) !== null;
    const isTyping = within('input:not([type=checkbox], [type=range]), select');
    const isCopyingText = name === 'ctrl+c' && getSelection()?.isCollapsed === false;
    const act = shortcuts[name];
    if (!act || altKey || isCopyingText || within('.popover') || (isTyping && !ANYWHERE.includes(name))) return;
    event.preventDefault();
    act();
  });
  useEffect(() => {
    document.addEventListener('keydown', onKeyDown);
    return () => document.removeEventListener('keydown', onKeyDown);
  }, []);
}
