import { micromark } from 'micromark';
import { gfm, gfmHtml } from 'micromark-extension-gfm';
import { type DefaultTreeAdapterTypes, parseFragment } from 'parse5';

/** What a reader gets from Markdown that went through a GFM renderer and an HTML parser. */
export function rendered(markdown: string) {
  return pageOf(micromark(markdown, { allowDangerousHtml: true, extensions: [gfm()], htmlExtensions: [gfmHtml()] }));
}

export function pageOf(html: string) {
  const page = { tags: [] as string[], text: '', prose: '', unfolded: '', code: [] as string[] };
  function visit(node: DefaultTreeAdapterTypes.ChildNode, inside: string[]) {
    if (!('value' in node)) {
      page.tags.push([...inside, node.nodeName].join('>'));
      if ('childNodes' in node) for (const child of node.childNodes) visit(child, [...inside, node.nodeName]);
      return;
    }
    page.text += node.value;
    if (!inside.includes('details')) page.unfolded += node.value;
    if (inside.includes('code')) page.code.push(node.value);
    page.prose += inside.includes('code') ? ' ' : node.value;
  }
  for (const node of parseFragment(html).childNodes) visit(node, []);
  return page;
}

/** The lines of the Markdown that a reader sees before unfolding anything, the titles of the folds included. */
export function shownLines(markdown: string) {
  let depth = 0;
  return markdown.split('\n').filter((line) => {
    const isShown = depth === 0 && line.trim() !== '';
    depth += Number(line.startsWith('<details>')) - Number(line.startsWith('</details>'));
    return isShown;
  });
}
