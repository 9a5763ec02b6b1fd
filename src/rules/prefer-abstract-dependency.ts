import ts from 'typescript';
import { annotationsOf } from '../checker/annotations';
import { classNamedBy } from '../checker/natures';
import { outlineOf } from '../checker/outline';
import { rolesCovering } from '../checker/roles';
import { nameOf } from '../checker/symbols';
import { isDecorated, isPrivate } from '../checker/syntax';
import { neededBy, type Uses, usesOf } from '../checker/uses';
import { applyRetypings, toRole } from '../fixes/retype';
import { mayKnowInfrastructure, serviceOf } from '../layers/consumers';
import { createRule } from './support/create-rule';
import { fixWith, onFile } from './support/on-file';
import { code, codeList, evidenceOf } from './support/wording';

/** The base class asks for the concrete type, so the choice is not this class's. */
function isOnlyForBase({ keys, handovers, field }: Uses): boolean {
  const toBase = handovers.filter(({ call }) => call.expression.kind === ts.SyntaxKind.SuperKeyword);
  return keys.size === 0 && !field && toBase.length > 0;
}

export default createRule<[], 'usePort' | 'declarePort' | 'switchToPort'>({
  name: 'prefer-abstract-dependency',
  meta: {
    type: 'suggestion',
    docs: {
      description: 'Require constructors to take abstractions in place of concrete infrastructure',
      principle: 'D',
      recommended: 'strict',
      requiresTypeChecking: true,
    },
    hasSuggestions: true,
    schema: [],
    messages: {
      usePort:
        '{{parameter}} is typed as `{{name}}`, which {{evidence}}. `{{port}}` covers every use of it here: depend on that.',
      declarePort:
        '{{parameter}} is typed as `{{name}}`, which {{evidence}}. Declare an interface {{needs}}, and depend on that.',
      switchToPort: 'Change the type to `{{port}}`.',
    },
  },
  create(context) {
    return onFile(context, ({ program, project, file, locOf }) => {
      const constructors = outlineOf(file).classes.flatMap(({ members }) =>
        members.filter(ts.isConstructorDeclaration).filter(({ body }) => body),
      );
      if (constructors.length === 0 || mayKnowInfrastructure(project, file)) return;
      for (const constructor of constructors) {
        for (const parameter of constructor.parameters) {
          const dependency = parameter.type && classNamedBy(program, parameter.type);
          const found = dependency && serviceOf(project, constructor.parent, dependency);
          if (!parameter.type || !found) continue;
          const uses = usesOf(program, parameter, true);
          if (uses && isOnlyForBase(uses)) continue;

          const type = program.getTypeChecker().getTypeFromTypeNode(parameter.type).getNonNullableType();
          const needed = uses && neededBy(program, uses, type);
          const annotations = uses && annotationsOf(program, parameter, uses.field);
          const [annotation] = annotations ?? [];
          const roles = needed && annotation ? rolesCovering(program, annotation.whole, needed) : [];
          const [role] = needed?.size ? roles : roles.toReversed();
          const loc = locOf(parameter.name);
          const data = {
            parameter: code(parameter.name.getText()),
            name: dependency.name,
            evidence: evidenceOf(program, found),
          };
          if (!role) {
            const isPart =
              needed && needed.size > 0 && (needed.size < type.getProperties().length || uses.handovers.length === 0);
            const needs = isPart ? `with ${codeList([...needed])}` : 'for what this class needs of it';
            context.report({ loc, messageId: 'declarePort', data: { ...data, needs } });
            continue;
          }
          // Under decorators the class is the injection token, and other classes may use more of a visible field.
          const maySwitch = !isDecorated(constructor) && (!uses?.field || isPrivate(uses.field));
          const retyping = maySwitch ? toRole(program, annotations?.map(({ node }) => node) ?? [], role) : undefined;
          const port = nameOf(role.symbol);
          context.report({
            loc,
            messageId: 'usePort',
            data: { ...data, port },
            suggest: retyping
              ? [{ messageId: 'switchToPort', data: { port }, fix: fixWith(applyRetypings(program, file, [retyping])) }]
              : [],
          });
        }
      }
    });
  },
});
