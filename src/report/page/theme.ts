import { button } from './dom.ts';

const systemIsDark = matchMedia('(prefers-color-scheme: dark)');
const listeners: (() => void)[] = [];

/** A canvas cannot use CSS variables, so the charts look them up. */
export function colour(name: string): string {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
}

export function onThemeChange(listener: () => void): void {
  listeners.push(listener);
}

/** Follows the system until it is pressed. */
export function themeButton(): HTMLElement {
  const { dataset } = document.documentElement;
  const toggle = button('', () => apply(dataset.theme !== 'dark'));
  function apply(dark: boolean): void {
    dataset.theme = dark ? 'dark' : 'light';
    toggle.textContent = dark ? 'Light theme' : 'Dark theme';
    for (const listener of listeners) listener();
  }
  systemIsDark.addEventListener('change', () => apply(systemIsDark.matches));
  apply(systemIsDark.matches);
  return toggle;
}
