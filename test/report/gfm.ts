import { micromark } from 'micromark';
import { gfm, gfmHtml } from 'micromark-extension-gfm';
import { type DefaultTreeAdapterTypes, parseFragment } from 'parse5';

/** What a reader gets from Markdown that went through a GFM renderer and an HTML parser. */
export function rendered(markdown: string) {
  const html = micromark(markdown, { allowDangerousHtml: true, extensions: [gfm()], htmlExtensions: [gfmHtml()] });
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
