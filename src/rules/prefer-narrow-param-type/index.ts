import { ownerName, qualifiedName } from '../../checker/types/callables';
import { editsFor, fixesFor, type Retyping } from '../../fixes/retype';
import { doubtsAbout } from '../../fixes/safety/doubts';
import { count, flag, names } from '../support/options';
import { defineRule } from '../support/rule';
import { code, codeList, placeOf, plural } from '../support/wording';
import { type Candidate, candidatesIn, mayBeFixed, type Options } from './candidates';
import { describeDoubt } from './reasons';

function userOf({ callable, field }: Candidate): string {
  const name = field && callable.owner ? ownerName(callable.owner) : qualifiedName(callable);
  return name ? code(name) : `This ${field ? 'class' : 'function'}`;
}

function messageIdOf({
  partialCallers,
  missing,
  unused,
}: Candidate): 'narrow' | 'unusedKeys' | 'missingKeys' | 'partialCaller' {
  if (partialCallers.length > 0) return 'partialCaller';
  return missing.length > 0 ? 'missingKeys' : unused.length > 0 ? 'unusedKeys' : 'narrow';
}

export default defineRule<Options, 'narrow' | 'unusedKeys' | 'missingKeys' | 'partialCaller' | 'changeType'>({
  name: 'prefer-narrow-param-type',
  description: 'Require parameters to ask for no more than the function uses',
  type: 'suggestion',
  principle: 'I',
  level: 'recommended',
  fixable: true,
  hasSuggestions: true,
  options: {
    schema: {
      minMembers: count('The fewest methods that a type must have to be narrowed.', 1),
      ignoreTypes: names('Names of types to leave alone; `*` is a wildcard.'),
      checkClasses: flag('Also `Pick` from concrete classes.'),
      checkDataTypes: flag('Count data members as methods are counted.'),
      checkCallers: flag('Report any object type of which a caller has only the part in use.'),
      checkInjected: flag('Check the parameters of constructors.'),
      autofix: flag('Fix on `--fix`; otherwise only suggest.'),
      fixExported: flag('Fix exported functions, whose callers outside the workspace cannot be seen.'),
    },
    defaults: {
      minMembers: 4,
      ignoreTypes: ['*Logger'],
      checkClasses: false,
      checkDataTypes: false,
      checkCallers: false,
      checkInjected: true,
      autofix: true,
      fixExported: true,
    },
    presets: { strict: { checkCallers: true } },
  },
  messages: {
    narrow: '{{user}} {{uses}} only {{used}} of the {{total}} of `{{type}}`. Ask for {{narrow}} instead.{{obstacle}}',
    unusedKeys:
      '{{user}} picks {{unused}} from `{{type}}` and does not use {{them}}. Ask for {{narrow}} instead.{{obstacle}}',
    missingKeys:
      '{{user}} uses {{missing}} of `{{type}}`, which its `Pick` leaves out. Ask for {{narrow}}, if its callers can supply that.',
    partialCaller:
      '{{user}} {{uses}} only {{used}} of `{{type}}`, and the call at {{caller}} {{trouble}}. Ask for {{narrow}} instead.{{obstacle}}',
    changeType: 'Change the type to {{narrow}}.',
  },
  *check({ program, file, isDisabledAt }, options) {
    const candidates = candidatesIn(program, file, options);
    const fixable = candidates.filter((each) => mayBeFixed(each, options) && !isDisabledAt(each.parameter.name));
    const doubts = doubtsAbout(program, fixable, options.fixExported);
    const accepted = new Set(fixable.filter((each) => !doubts.has(each)));
    const retypingsOf = (list: Candidate[]): Retyping[] => list.map(({ retyping }) => retyping);
    const fixes = fixesFor(program, file, retypingsOf([...accepted]));
    const edits = editsFor(program, file, retypingsOf(candidates.filter((each) => !accepted.has(each))));

    for (const candidate of candidates) {
      const {
        parameter,
        retyping,
        unused,
        partialCallers: [caller],
      } = candidate;
      const [edit, doubt, narrow] = [edits.get(retyping), doubts.get(candidate), code(retyping.text, 400)];
      yield {
        at: parameter.name,
        cause: parameter,
        messageId: messageIdOf(candidate),
        data: {
          user: userOf(candidate),
          // A callee may do more with the value than its parameter's type shows.
          uses: candidate.isHandedOn ? 'needs' : 'uses',
          used: codeList(candidate.used),
          total: plural(candidate.total, 'member'),
          type: candidate.typeName,
          unused: codeList(unused),
          them: unused.length > 1 ? 'them' : 'it',
          missing: codeList(candidate.missing),
          caller: caller && placeOf(program, caller.call),
          trouble: caller?.cast ? 'casts a value that has only a part of it' : 'fails for want of other members',
          narrow,
          obstacle: doubt ? ` Not fixed automatically: ${describeDoubt(program, doubt)}.` : '',
        },
        fix: fixes.get(retyping),
        suggestions: edit ? [{ messageId: 'changeType', data: { narrow }, edit }] : [],
      };
    }
  },
});
