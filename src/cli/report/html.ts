/** Text that is HTML already. Only this module makes it, so nothing reaches the page unescaped. */
export interface Markup {
  readonly markup: string;
}

type Content = Markup | string | number | false | undefined | readonly Content[];

function render(content: Content): string {
  if (content === false || content === undefined) return '';
  if (typeof content !== 'object') return String(content).replace(/[&<>"']/g, (c) => `&#${String(c.charCodeAt(0))};`);
  return 'markup' in content ? content.markup : content.map(render).join('');
}

/**
 * A template in which every value is escaped, unless it comes from another such template. Line breaks and the
 * indentation after them are dropped. Prettier would add its own white space to a tag that was called `html`.
 */
export function markup(parts: TemplateStringsArray, ...values: Content[]): Markup {
  return { markup: parts.map((part, index) => part.replace(/\n\s*/g, '') + render(values[index])).join('') };
}

/** The page's own style sheet or script. */
export function verbatim(text: string): Markup {
  return { markup: text };
}
