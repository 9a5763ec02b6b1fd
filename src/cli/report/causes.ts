import { inWords, plural } from '../../rules/support/wording';
import { type Cause, describeReach, listPlaces, rankCauses } from '../run/causes';
import type { Context } from './context';
import { markup, type Markup } from './html';
import { sentence } from './sentence';

/** The page opens with this many causes, and folds as many more as still fit a first look. */
const [MAX_OPEN, MAX_FOLDED] = [5, 20];

function renderCause(context: Context, cause: Cause): Markup {
  const [{ rule, message }] = cause.findings;
  return markup`
    <li class="cause">
      <p>
        <a href="#${context.idOf(message)}"><code>${rule}</code></a>
        <span class="count${cause.isProblem && ' bad'}">${describeReach(cause)}</span>
      </p>
      <p>${sentence(message.message, context.root)}</p>
      <p class="path quiet">${inWords(listPlaces(cause, context.nameOf), 5)}</p>
    </li>`;
}

export function renderCauses(context: Context): Markup | false {
  const causes = rankCauses(context.findings);
  const items = causes.slice(0, MAX_OPEN + MAX_FOLDED).map((cause) => renderCause(context, cause));
  const more = items.slice(MAX_OPEN);
  return (
    causes.length > 0 &&
    markup`
      <section id="first">
        <h2>Mend first <span class="quiet">${plural(causes.length, 'cause')}: problems before policy, then by how much they touch</span></h2>
        <div class="card">
          <ol>${items.slice(0, MAX_OPEN)}</ol>
          ${more.length > 0 && markup`<details><summary>The next ${more.length}</summary><ol start="${MAX_OPEN + 1}">${more}</ol></details>`}
        </div>
      </section>`
  );
}
