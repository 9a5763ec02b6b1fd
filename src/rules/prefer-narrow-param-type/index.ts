import { callableOf, ownerName, qualifiedName } from '../../checker/callables';
import { outlineOf } from '../../checker/outline';
import { applyRetypings, fixesFor, type Retyping } from '../../fixes/retype';
import { createRule } from '../support/create-rule';
import { isDisabledAt } from '../support/disabled';
import { fixWith, onFile } from '../support/on-file';
import { count, flag, names } from '../support/options';
import { code, codeList, plural } from '../support/wording';
import { type Candidate, candidateFor, type Options } from './candidates';
import { obstacleOf } from './obstacles';

function userOf({ callable, field }: Candidate): string {
  const name = field && callable.owner ? ownerName(callable.owner) : qualifiedName(callable);
  return name ? code(name) : `This ${field ? 'class' : 'function'}`;
}

export default createRule<[Options], 'narrow' | 'unusedKeys' | 'missingKeys' | 'changeType'>({
  name: 'prefer-narrow-param-type',
  meta: {
    type: 'suggestion',
    docs: {
      description: 'Require parameters to ask for no more than the function uses',
      principle: 'I',
      recommended: 'recommended',
      requiresTypeChecking: true,
    },
    fixable: 'code',
    hasSuggestions: true,
    schema: [
      {
        type: 'object',
        properties: {
          minMembers: count('The fewest methods that a type must have to be narrowed.', 1),
          ignoreTypes: names('Names of types to leave alone; `*` is a wildcard.'),
          checkClasses: flag('Also `Pick` from concrete classes.'),
          checkDataTypes: flag('Count data members as methods are counted.'),
          autofix: flag('Fix on `--fix`; otherwise only suggest.'),
          fixExported: flag('Fix exported functions, whose callers in other packages cannot be seen.'),
        },
        additionalProperties: false,
      },
    ],
    defaultOptions: [
      {
        minMembers: 4,
        ignoreTypes: ['*Logger'],
        checkClasses: false,
        checkDataTypes: false,
        autofix: true,
        fixExported: true,
      },
    ],
    messages: {
      narrow: '{{user}} {{uses}} only {{used}} of the {{total}} of `{{type}}`. Ask for {{narrow}} instead.{{obstacle}}',
      unusedKeys:
        '{{user}} picks {{unused}} from `{{type}}` and does not use {{them}}. Ask for {{narrow}} instead.{{obstacle}}',
      missingKeys:
        '{{user}} uses {{missing}} of `{{type}}`, which its `Pick` leaves out. Ask for {{narrow}}, if its callers can supply that.',
      changeType: 'Change the type to {{narrow}}.',
    },
  },
  create(context, [options]) {
    return onFile(context, ({ program, file, locOf }) => {
      const candidates = outlineOf(file).functions.flatMap((fn) =>
        fn.parameters.flatMap(
          (parameter) => (parameter.type && candidateFor(program, callableOf(fn), parameter, options)) ?? [],
        ),
      );
      const accepted: Retyping[] = [];
      const obstacles = new Map<Candidate, string>();
      for (const candidate of candidates) {
        // More keys tighten the parameter, which is the author's decision.
        if (!options.autofix || candidate.missing.length > 0) continue;
        if (isDisabledAt(context.sourceCode, context.id, locOf(candidate.parameter.name).start)) continue;
        const obstacle = obstacleOf(program, candidate, accepted, options);
        if (obstacle) obstacles.set(candidate, obstacle);
        else accepted.push(candidate.retyping);
      }
      const fixes = fixesFor(program, file, accepted);

      for (const candidate of candidates) {
        const { parameter, retyping, unused, missing } = candidate;
        const [fix, obstacle, narrow] = [fixes.get(retyping), obstacles.get(candidate), code(retyping.text, 400)];
        context.report({
          loc: locOf(parameter.name),
          messageId: missing.length > 0 ? 'missingKeys' : unused.length > 0 ? 'unusedKeys' : 'narrow',
          data: {
            user: userOf(candidate),
            // A callee may do more with the value than its parameter's type shows.
            uses: candidate.isHandedOn ? 'needs' : 'uses',
            used: codeList(candidate.used),
            total: plural(candidate.total, 'member'),
            type: candidate.typeName,
            unused: codeList(unused),
            them: unused.length > 1 ? 'them' : 'it',
            missing: codeList(missing),
            narrow,
            obstacle: obstacle ? ` Not fixed automatically: ${obstacle}.` : '',
          },
          fix: fix && fixWith(fix),
          suggest: fix
            ? []
            : [{ messageId: 'changeType', data: { narrow }, fix: fixWith(applyRetypings(program, file, [retyping])) }],
        });
      }
    });
  },
});
