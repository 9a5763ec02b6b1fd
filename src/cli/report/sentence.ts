import { pathFrom } from '../../checker/modules/workspace-roots';
import { markup, type Markup } from './html';

/** Code is fenced as in Markdown: a name that holds backticks has a longer run of them around it. */
const CODE = /(?<!`)(`+)(?!`)(.+?)(?<!`)\1(?!`)/;

/** The compiler spells some types as `import("/home/…/order").Order`. */
function withoutMachinePaths(text: string, root: string): string {
  return text.replace(/(?<=import\(")(?:[a-z]:)?\/[^"`]*/gi, (file) => pathFrom(root, file));
}

/** A finding's message, with its names set as code. */
export function sentence(message: string, root: string): Markup {
  const parts = withoutMachinePaths(message, root).split(CODE);
  const render = (part: string, index: number): Markup | string | false =>
    index % 3 === 0 ? part : index % 3 === 2 && markup`<code>${part.replace(/^ (.*) $/, '$1')}</code>`;
  return markup`${parts.map(render)}`;
}
