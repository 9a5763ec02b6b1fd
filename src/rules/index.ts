import { type ESLintRule, toESLintRule } from './support/eslint-rule';
import type { Rule } from './support/rule';
import maxInterfaceMembers from './max-interface-members';
import noConcreteInfraImportInDomain from './no-concrete-infra-import-in-domain';
import noCoupledSetters from './no-coupled-setters';
import noDowncast from './no-downcast';
import noHiddenDependency from './no-hidden-dependency';
import noIgnoredInput from './no-ignored-input';
import noIoInDomain from './no-io-in-domain';
import noMixedResponsibilities from './no-mixed-responsibilities';
import noOutwardImport from './no-outward-import';
import noSkippedSuper from './no-skipped-super';
import noStricterOverrideParam from './no-stricter-override-param';
import noSwallowedFailure from './no-swallowed-failure';
import noThrowingSubstitute from './no-throwing-substitute';
import noTypeSwitch from './no-type-switch';
import noUnimplementedStub from './no-unimplemented-stub';
import preferAbstractDependency from './prefer-abstract-dependency';
import preferNarrowParamType from './prefer-narrow-param-type';

export const RULES: readonly Rule[] = [
  maxInterfaceMembers,
  noConcreteInfraImportInDomain,
  noCoupledSetters,
  noDowncast,
  noHiddenDependency,
  noIgnoredInput,
  noIoInDomain,
  noMixedResponsibilities,
  noOutwardImport,
  noSkippedSuper,
  noStricterOverrideParam,
  noSwallowedFailure,
  noThrowingSubstitute,
  noTypeSwitch,
  noUnimplementedStub,
  preferAbstractDependency,
  preferNarrowParamType,
];

export const rules: Record<string, ESLintRule> = Object.fromEntries(
  RULES.map((rule) => [rule.name, toESLintRule(rule)]),
);
