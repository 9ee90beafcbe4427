type Child = Node | string | false | undefined;

/** Strings become text nodes, so no name is ever parsed as markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children.filter((child) => child !== false && child !== undefined));
  return node;
}

export function button(
  label: string,
  onclick: () => void,
  properties: Partial<HTMLButtonElement> = {},
): HTMLButtonElement {
  return element('button', { type: 'button', onclick, ...properties }, label);
}

export function muted(text: string): HTMLElement {
  return element('p', { className: 'muted' }, text);
}

export function count(value: number): string {
  return value.toLocaleString('en-US');
}
